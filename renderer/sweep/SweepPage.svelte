<script lang="ts">
  import { sweepCsv } from '../../solver/sweep/csv.ts';
  import { provideFigures } from '../figures/scope.ts';
  import { getWorkspace } from '../workspace/workspace.ts';
  import { originOf } from './heading.ts';
  import RecentSweeps from './RecentSweeps.svelte';
  import SweepForm from './SweepForm.svelte';
  import SweepPlots from './SweepPlots.svelte';
  import SweepSummary from './SweepSummary.svelte';

  const { sweeps, page } = getWorkspace();
  const shown = $derived($sweeps.shown);

  let root: HTMLElement;
  $effect(() => {
    if ($page === 'sweep') root.focus({ preventScroll: true });
  });

  provideFigures(
    'sweep',
    () => shown && originOf(shown),
    () => {
      const sweep = shown;
      const detail = 'A row for each point, with its status and every result';
      return sweep ? [{ part: 'sweep', title: 'Sweep', detail, table: () => sweepCsv(sweep, sweep.points) }] : [];
    },
  );
</script>

<div class="page" tabindex="-1" bind:this={root}>
  <aside aria-label="New sweep">
    <SweepForm />
    <RecentSweeps />
  </aside>
  <section aria-label="Sweep" aria-busy={shown !== null && $sweeps.running?.sweep === shown}>
    {#if shown}
      <SweepSummary sweep={shown} />
      <!-- Another sweep starts afresh, without this one's zoom and choices. -->
      {#key shown.axes}<SweepPlots sweep={shown} />{/key}
    {:else}
      <div class="empty">
        <strong>See how the answer changes</strong>
        <p>
          Choose a parameter and its range, then start the sweep.<br />One parameter gives curves, and two give a phase
          map.
        </p>
      </div>
    {/if}
  </section>
</div>

<style>
  .page {
    display: grid;
    grid-template: 100% / 300px minmax(0, 1fr);
    height: 100%;
    outline: none;
  }
  aside {
    overflow-y: auto;
    border-right: 1px solid var(--line);
    background: var(--surface);
  }
  section {
    display: flex;
    flex-direction: column;
    gap: var(--gap);
    padding: var(--gap);
    overflow-y: scroll;
  }
</style>
