<!-- Where a plate or a rod has microstructure. -->
<script lang="ts">
  import type { Labels } from '../../solver/problem/labels.ts';
  import { partsOf } from '../../solver/report/extent.ts';
  import { countText } from '../answer/figures.ts';
  import TableCard from '../controls/TableCard.svelte';
  import type { VectorResult } from './mixture.ts';
  import { MOST_ROWS, partTable } from './parts.ts';

  let { result, labels }: { result: VectorResult; labels: Labels } = $props();

  const count = $derived(partsOf(result).length);
</script>

{#if count > 0}
  <TableCard {...partTable(result, labels)}>
    {#snippet actions()}
      {#if count > MOST_ROWS}<span class="hint">
          The first {MOST_ROWS} of {countText(count)}; the export has them all
        </span>{/if}
    {/snippet}
  </TableCard>
{/if}
