<script lang="ts">
  import type { Result } from '../../solver/result.ts';
  import TableCard from '../controls/TableCard.svelte';
  import { countText, intervalCells } from './figures.ts';

  let { result }: { result: Result } = $props();

  const MOST_ROWS = 200;
  const COLUMNS = ['From x', 'To x', 'Low phase', 'High phase', 'Low fraction', 'High fraction', 'Stress'];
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
  columns={hasRemarks ? [...COLUMNS, 'Mixture'] : COLUMNS}
  {rows}
>
  {#snippet actions()}
    {#if rows.length < result.intervals.length}
      <span class="hint">The first {MOST_ROWS} of {countText(result.intervals.length)}; the export has them all</span>
    {/if}
  {/snippet}
</TableCard>
