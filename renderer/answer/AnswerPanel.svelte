<!-- The centre of the window: the answer, or what stands in its way. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import Extremal from '../assurance/Extremal.svelte';
  import Minima from '../assurance/Minima.svelte';
  import Quality from '../assurance/Quality.svelte';
  import RefinementStudy from '../assurance/RefinementStudy.svelte';
  import { watchInView } from '../controls/in-view.ts';
  import { provideFigures } from '../figures/scope.ts';
  import Microstructure from '../microstructure/Microstructure.svelte';
  import PlateDashboard from '../plate/PlateDashboard.svelte';
  import type { Plot } from '../plots/plot.ts';
  import PlotGrid from '../plots/PlotGrid.svelte';
  import type { View } from '../plots/zoom.ts';
  import RodDashboard from '../rod/RodDashboard.svelte';
  import { originOf } from '../workspace/exports.ts';
  import { getWorkspace } from '../workspace/workspace.ts';
  import AnswerTabs from './AnswerTabs.svelte';
  import { convergencePlots } from './convergence.ts';
  import Hindrance from './Hindrance.svelte';
  import IntervalTable from './IntervalTable.svelte';
  import { labeller } from './labels.ts';
  import { plotsOf } from './plots.ts';
  import Reminder from './Reminder.svelte';
  import RunProgress from './RunProgress.svelte';
  import Summary from './Summary.svelte';

  let { onshowfault }: { onshowfault: () => void } = $props();

  const workspace = getWorkspace();
  const { solving, drafts, tab } = workspace;

  // Each on its own, so that a keystroke or a report of progress redraws no plot.
  const { answer, stale, hindrance, running, preview, busy } = $derived($solving);
  const result = $derived(answer?.result);
  const labelsFor = labeller();
  const labels = $derived(labelsFor(answer && stale ? answer.source : $drafts.source));
  const subject = $derived($drafts.id);

  provideFigures('problem', () => answer && originOf({ answer, stale, draft: $drafts.source }));

  // Zoom is shared between the tabs, and lasts from one answer to the next until another problem is opened.
  let views = $derived.by((): Record<string, View> => {
    void subject;
    return {};
  });

  let panel: HTMLElement;
  let isSummaryInView = $state(true);

  // Another problem's answer is read from its first line.
  $effect(() => {
    void subject;
    panel.scrollTop = 0;
  });

  // The study's findings are at the top, wherever its shortcut was pressed.
  const isRefining = $derived(running?.refine);
  $effect(() => {
    if (isRefining) panel.scrollTop = 0;
  });

  export function focus(): void {
    panel.focus();
  }
</script>

{#snippet grid(plots: Plot[], children?: Snippet)}<PlotGrid {plots} bind:views {children} />{/snippet}

<section class="panel" aria-label="Answer" aria-busy={busy} tabindex="-1" bind:this={panel}>
  {#if result && !isSummaryInView && !hindrance && !running && !preview}<Reminder {result} {labels} />{/if}
  {#if hindrance && !(running && hindrance.kind === 'slow')}<Hindrance {hindrance} {stale} {onshowfault} />{/if}
  {#if running}<RunProgress {running} />{:else if preview}<RunProgress running={preview} isPreview />{/if}
  {#if stale && !hindrance && !running && !preview}<p class="updating">Updating…</p>{/if}
  {#if answer && result}
    <div class="answer" class:faded={stale || running} data-stale={stale}>
      <div {@attach watchInView((seen) => (isSummaryInView = seen))}>
        <Summary {answer} {labels} outdated={stale && (hindrance ?? running ?? preview) !== null} />
      </div>
      <AnswerTabs {result}>
        {#if result.kind && $tab === 'quality'}
          <Quality {result} {labels} />
        {:else if result.kind === 'plate'}
          {#key subject}<PlateDashboard {result} {labels} {grid} />{/key}
        {:else if result.kind === 'rod'}
          {#key subject}<RodDashboard {result} {labels} {grid} />{/key}
        {:else if $tab === 'solution'}
          <div class="cards">
            <Minima {result} {labels} />
            {#if result.extremal}<Extremal {result} {labels} extremal={result.extremal} />{/if}
            {#if result.intervals.length > 0}<IntervalTable {result} {labels} />{/if}
          </div>
          {@render grid(plotsOf(result, labels))}
          {#if !result.extremal}{@render grid(convergencePlots(result.history, labels))}{/if}
        {:else if $tab === 'microstructure'}
          <Microstructure answer={{ ...answer, result }} {labels} {grid} />
        {:else}
          <Quality {result} {labels} />
          <RefinementStudy {result} {labels} {grid} />
        {/if}
      </AnswerTabs>
    </div>
  {:else if !running}
    <p class="empty">{hindrance ? 'There is no answer yet.' : 'Solving…'}</p>
  {/if}
</section>

<style>
  .panel,
  .answer {
    display: flex;
    flex-direction: column;
    gap: var(--gap);
  }
  .panel {
    position: relative;
    padding: var(--gap) 4px var(--gap) 14px;
    overflow-y: scroll;
    outline: none;
    scroll-padding: 110px 0 60px;
  }
  /* Side by side where they fit, to keep the plots in view. */
  .cards {
    display: flex;
    flex-wrap: wrap;
    gap: var(--gap);
  }
  .cards > :global(*) {
    flex: auto;
  }
  .cards:not(:has(:global(*))) {
    display: none;
  }
  /* Grey and flat, but legible. */
  .faded {
    color: var(--muted);
    filter: grayscale(1);
  }
  .faded :global(:is(.card, th)) {
    background-color: var(--page);
  }
  .faded :global(canvas) {
    opacity: 0.35;
  }
  /* Late, so that an answer which follows the typing closely never flickers. */
  .faded,
  .faded :global(:is(.card, th, canvas)) {
    transition: 0.15s 0.25s;
    transition-property: filter, background-color, opacity;
  }
  .answer.faded {
    transition-property: filter, color;
  }
  .updating {
    position: fixed;
    z-index: 6;
    top: 54px;
    left: 60%;
    padding: 4px 14px;
    border: 1px solid var(--edge);
    border-radius: 14px;
    background: var(--surface);
    box-shadow: var(--shadow);
    animation: appear 0.15s 0.5s backwards;
  }
  @keyframes appear {
    from {
      opacity: 0;
    }
  }
</style>
