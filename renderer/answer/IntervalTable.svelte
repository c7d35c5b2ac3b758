<script lang="ts">
  import type { Labels } from '../../solver/problem/labels.ts';
  import type { Result } from '../../solver/result.ts';
  import TableCard from '../controls/TableCard.svelte';
  import { countText, intervalCells, intervalColumns } from './figures.ts';

  let { result, labels }: { result: Result; labels: Labels } = $props();

  const MOST_ROWS = 200;
  const HELP =
    'In each interval the slope flips between two phases, in these mean fractions, at their Maxwell stress. From a grid, the ends are good to a cell or two.';

  const listed = $derived(result.intervals.slice(0, MOST_ROWS));
  const hasRemarks = $derived(listed.some(({ unique }) => !unique));
  const rows = $derived(
    listed.map((interval) => [
      ...intervalCells(interval, result),
      ...(hasRemarks ? [interval.unique ? 'unique' : 'not unique'] : []),
    ]),
  );
</script>

<TableCard
  title="Intervals of microstructure"
  help={HELP}
  columns={[...intervalColumns(labels), ...(hasRemarks ? ['Mixture'] : [])]}
  {rows}
>
  {#snippet actions()}
    {#if rows.length < result.intervals.length}
      <span class="hint">The first {MOST_ROWS} of {countText(result.intervals.length)}; the export has them all</span>
    {/if}
  {/snippet}
</TableCard>
