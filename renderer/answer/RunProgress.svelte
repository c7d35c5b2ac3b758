<!-- A long run, as far as it has got. -->
<script lang="ts">
  import { onMount } from 'svelte';
  import PlotGrid from '../plots/PlotGrid.svelte';
  import type { Running } from '../workspace/solving.ts';
  import { progressFigures } from './figures.ts';
  import Figures from './Figures.svelte';
  import { convergencePlots, historyOf } from './convergence.ts';

  let { running }: { running: Running } = $props();

  /** A quicker run comes and goes without a trace. */
  const QUIET_MS = 250;
  const TICK_MS = 125;

  // Progress can arrive faster than it is worth drawing.
  let seen = $state.raw<{ trace: Running['trace']; milliseconds: number } | null>(null);
  onMount(() => {
    const timer = setInterval(() => {
      const milliseconds = Date.now() - running.startedAt;
      if (milliseconds >= QUIET_MS) seen = { trace: running.trace, milliseconds };
    }, TICK_MS);
    return () => clearInterval(timer);
  });
</script>

{#if seen}
  <section class="card headline" aria-label="Progress" {@attach (card) => card.scrollIntoView({ block: 'end' })}>
    <header>
      <h2 role="status">
        {running.stopping ? 'Stopping…' : running.refine ? 'Solving on ever finer grids…' : 'Solving…'}
      </h2>
    </header>
    <Figures figures={progressFigures(seen.trace.at(-1), seen.milliseconds / 1000)} />
  </section>
  <!-- A study counts its iterations afresh on each grid. -->
  {#if !running.refine}<PlotGrid plots={convergencePlots(historyOf(seen.trace))} />{/if}
{/if}
