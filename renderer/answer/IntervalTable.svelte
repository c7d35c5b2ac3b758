<script lang="ts">
  import type { Result } from '../../solver/result.ts';
  import Card from '../controls/Card.svelte';
  import { countText, intervalCells } from './figures.ts';

  let { result }: { result: Result } = $props();

  const MOST_ROWS = 200;
  const COLUMNS = ['From x', 'To x', 'Low phase', 'High phase', 'Low fraction', 'High fraction', 'Stress'];
  const HELP =
    'In each interval the slope flips between two phases, in these mean fractions, at their Maxwell stress. The ends are good to a cell or two.';

  const rows = $derived(result.intervals.slice(0, MOST_ROWS));
  const hasRemarks = $derived(rows.some(({ unique }) => !unique));
</script>

<Card title="Intervals of microstructure" help={HELP}>
  {#snippet actions()}
    {#if rows.length < result.intervals.length}
      <span class="hint">The first {MOST_ROWS} of {countText(result.intervals.length)}; the export has them all</span>
    {/if}
  {/snippet}
  <!-- It scrolls, so the keyboard must be able to reach it. -->
  <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
  <div tabindex="0" role="group" aria-label="Intervals">
    <table>
      <thead>
        <tr>
          {#each COLUMNS as column (column)}<th scope="col">{column}</th>{/each}
          {#if hasRemarks}<th scope="col">Mixture</th>{/if}
        </tr>
      </thead>
      <tbody>
        {#each rows as interval, row (row)}
          <tr>
            {#each intervalCells(interval, result) as cell, column (column)}<td>{cell}</td>{/each}
            {#if hasRemarks}<td>{interval.unique ? 'unique' : 'not unique'}</td>{/if}
          </tr>
        {/each}
      </tbody>
    </table>
  </div>
</Card>

<style>
  div {
    max-height: 176px;
    margin-right: 6px;
    overflow: auto;
  }
</style>
