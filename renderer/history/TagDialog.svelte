<!-- The tags of several runs at once. -->
<script lang="ts">
  import type { EntryRef, LabelChange } from '../../main/api.ts';
  import Dialog from '../controls/Dialog.svelte';
  import { getWorkspace } from '../workspace/workspace.ts';
  import { itemsText, refOf } from './entries.ts';
  import TagBox from './TagBox.svelte';

  let { items, known, onclose }: { items: EntryRef[]; known: string[]; onclose: () => void } = $props();

  const { keeping, bridge, notices } = getWorkspace();

  let tags = $state.raw<string[]>([]);

  const load = (): Promise<void> =>
    notices.attempt('read the tags', async () => {
      tags = [...new Set((await bridge.loadEntries(items.map(refOf))).flatMap((entry) => entry.tags))].sort();
    });

  const change = (labels: LabelChange): Promise<void> => keeping.label(items, labels).then(load);

  void load();
</script>

<Dialog title="Tag {itemsText(items)}" width={420} {onclose}>
  <TagBox {tags} {known} onchange={change} />
  <p class="hint">These are the tags that any of them has. A tag is added to all, or taken off all.</p>
  {#snippet buttons()}<button class="primary" onclick={onclose}>Done</button>{/snippet}
</Dialog>

<style>
  p {
    margin-top: 8px;
  }
</style>
