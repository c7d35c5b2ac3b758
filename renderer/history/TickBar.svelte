<!-- What can be done with the rows that are ticked. -->
<script lang="ts">
  import { MOST_COMPARED } from '../compare/comparing.ts';
  import { getWorkspace } from '../workspace/workspace.ts';
  import { itemsText } from './entries.ts';
  import type { Ticked } from './ticks.ts';

  interface Props {
    items: Ticked[];
    areDeleted: boolean;
    onact: (action: 'compare' | 'star' | 'tag' | 'delete' | 'restore' | 'clear') => void;
  }
  let { items, areDeleted, onact }: Props = $props();

  const { keeping, comparing } = getWorkspace();

  const compared = $derived($comparing.runs.length);
  const hindrance = $derived.by(() => {
    if (items.some(({ type }) => type === 'sweep')) return 'To compare a sweep’s runs, unfold it.';
    return items.length > MOST_COMPARED ? `Compare takes up to ${MOST_COMPARED}.` : '';
  });
</script>

<div role="group" aria-label="Selection">
  <strong aria-live="polite">Selected: {itemsText(items)}</strong>
  {#if areDeleted}
    <button class="small primary" onclick={() => onact('restore')}>Restore</button>
    <button class="small" onclick={() => onact('delete')}>Remove for good…</button>
  {:else}
    <button
      class="small primary"
      title={hindrance || (items.length < 2 ? 'Tick another run' : '')}
      disabled={hindrance !== '' || items.length < 2}
      onclick={() => onact('compare')}
    >
      Compare
    </button>
    {#if compared > 0 && !hindrance && compared < MOST_COMPARED}
      <button class="small" onclick={() => comparing.add(items.map(({ id }) => id))}>
        Add to the {compared} compared
      </button>
    {/if}
    <button class="small" onclick={() => onact('star')}>Star</button>
    <button class="small" onclick={() => onact('tag')}>Tag…</button>
    <button class="small" onclick={() => keeping.export(items)}>Export…</button>
    <button class="small" onclick={() => onact('delete')}>Delete</button>
    <span class="hint">{hindrance}</span>
  {/if}
  <button class="small quiet last" onclick={() => onact('clear')}>Select none</button>
</div>

<style>
  div {
    display: flex;
    flex: 1;
    align-items: center;
    gap: 6px;
    min-width: 0;
    white-space: nowrap;
  }
  strong {
    margin-right: 6px;
  }
  span {
    overflow: hidden;
    text-overflow: ellipsis;
  }
  .last {
    margin-left: auto;
  }
</style>
