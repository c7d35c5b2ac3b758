<!-- Enters its card in the page's figures, and opens the dialog on it. Outside such a page there is no button. -->
<script lang="ts">
  import ImageDown from '@lucide/svelte/icons/image-down';
  import type { Panel } from './figure.ts';
  import { figureScope } from './scope.ts';

  let { panel }: { panel: () => Panel } = $props();

  const scope = figureScope();
</script>

{#if scope}
  <button
    class="quiet icon"
    title="Export as a figure"
    aria-label="Export as a figure"
    onclick={({ currentTarget }) => scope.open(currentTarget)}
    {@attach (button) => scope.add(button, () => panel())}
  >
    <ImageDown size={15} />
  </button>
{/if}
