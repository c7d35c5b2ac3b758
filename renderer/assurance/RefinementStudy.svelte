<!-- How much the grid matters: the study's findings, or the offer of one. -->
<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import type { Snippet } from 'svelte';
  import type { Labels } from '../../solver/problem/labels.ts';
  import { describeRefinement } from '../../solver/report/refinement.ts';
  import type { Result } from '../../solver/result.ts';
  import Callout from '../controls/Callout.svelte';
  import Card from '../controls/Card.svelte';
  import TableCard from '../controls/TableCard.svelte';
  import type { Plot } from '../plots/plot.ts';
  import { getWorkspace } from '../workspace/workspace.ts';
  import { refinementPlots } from './refinement-plots.ts';
  import { endsText, gridColumns, gridRows } from './refinement-rows.ts';

  let { result, grid, labels }: { result: Result; grid: Snippet<[Plot[]]>; labels: Labels } = $props();

  const workspace = getWorkspace();
  const { refinement, status, extremal } = $derived(result);
  const { x } = $derived(result.fields);

  const HELP =
    'The same minimum is followed through grids that each double the last, by the method “auto”, and its energy is extrapolated to infinitely many cells. The error is an estimate from how the energy settles, not a bound.';
</script>

<Card title="Refinement study" help={HELP}>
  {#snippet actions()}
    {#if refinement}
      <button class="small" aria-label="Export as CSV" onclick={() => workspace.run('export-refinement')}>
        <Download size={13} /> CSV
      </button>
    {/if}
  {/snippet}
  <div>
    {#if refinement}
      <p class="finding">{describeRefinement(refinement, labels)}</p>
      {#if refinement.intervals.length > 0}<p>{endsText(refinement, labels).replaceAll(' ± ', '\u00a0±\u00a0')}</p>{/if}
      {#each refinement.doubts as doubt, i (i)}<Callout tone="caution">{doubt}</Callout>{/each}
    {:else if status === 'converged'}
      <p class="offer">
        {extremal
          ? 'The extremal needs no grid, but one can confirm it.'
          : 'The checks do not tell how much the grid matters.'} A study solves on ever finer grids, gives the energy with
        an estimate of its error, and stores the run.
        <button class="link" onclick={() => workspace.run('refine')}>Run it</button>
      </p>
    {:else}
      <p class="offer">A study starts from a converged answer, and this run did not converge.</p>
    {/if}
  </div>
</Card>
{#if refinement}
  {@render grid(refinementPlots(refinement, labels))}
  <TableCard
    title="Grids"
    help="Each grid of the study, with the change in energy from the one before."
    columns={gridColumns(labels)}
    rows={gridRows(refinement, x[x.length - 1] - x[0])}
    mostHeight={400}
  />
{/if}

<style>
  div {
    display: grid;
    gap: 6px;
    margin: 0 6px 6px 0;
  }
  .finding {
    font-size: 14px;
    font-weight: 550;
  }
  .offer {
    color: var(--muted);
  }
</style>
