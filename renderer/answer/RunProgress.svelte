<!-- A long run, as far as it has got. -->
<script lang="ts">
  import { onMount } from 'svelte';
  import { labelsOf } from '../../solver/problem/labels.ts';
  import { withholdFigures } from '../figures/scope.ts';
  import MapCard from '../maps/MapCard.svelte';
  import { sketcherFor } from '../plate/sketch.ts';
  import PlotGrid from '../plots/PlotGrid.svelte';
  import type { Running } from '../workspace/solving.ts';
  import { getWorkspace } from '../workspace/workspace.ts';
  import { progressFigures } from './figures.ts';
  import Figures from './Figures.svelte';
  import { convergencePlots, historyOf } from './convergence.ts';

  let { running, isPreview = false }: { running: Running; isPreview?: boolean } = $props();

  const workspace = getWorkspace();
  withholdFigures();

  /** A quicker run comes and goes without a trace. */
  const QUIET_MS = 250;
  /** Longer, so that the page holds still under a slider. */
  const PREVIEW_QUIET_MS = 800;
  const TICK_MS = 125;

  // Progress can arrive faster than it is worth drawing.
  let seen = $state.raw<(Running & { milliseconds: number }) | null>(null);
  onMount(() => {
    const timer = setInterval(() => {
      const milliseconds = Date.now() - running.startedAt;
      if (seen || milliseconds >= (isPreview ? PREVIEW_QUIET_MS : QUIET_MS)) seen = { ...running, milliseconds };
    }, TICK_MS);
    return () => clearInterval(timer);
  });

  const sketch = $derived(seen?.sketch);
  const source = $derived(seen?.source);
  const labels = $derived(labelsOf(source?.text ?? ''));
  const sketcher = $derived(source && sketcherFor(source));
  const map = $derived(sketch && sketcher?.(sketch));
</script>

{#if seen}
  <section
    class="card headline"
    class:pinned={isPreview}
    aria-label="Progress"
    {@attach (card) => void (isPreview || card.scrollIntoView({ block: 'end' }))}
  >
    <header>
      <h2 role="status">
        {running.stopping ? 'Stopping…' : running.refine ? 'Solving on ever finer grids…' : 'Solving…'}
      </h2>
      {#if isPreview}<button class="small" onclick={() => workspace.run('stop')}>Stop</button>{/if}
    </header>
    <Figures figures={progressFigures(seen.trace.at(-1), seen.milliseconds / 1000, labels)} />
  </section>
  <!-- A study counts its iterations afresh on each grid. -->
  {#if !running.refine}
    <PlotGrid plots={convergencePlots(historyOf(seen.trace), labels)}>
      {#if map}<MapCard {map} />{/if}
    </PlotGrid>
  {/if}
{/if}

<style>
  /* A preview does not scroll the page, so its Stop comes to the reader. */
  .pinned {
    position: sticky;
    z-index: 6;
    top: 0;
    box-shadow: 0 1px 6px #0002;
  }
</style>
