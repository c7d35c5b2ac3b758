<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import Callout from '../controls/Callout.svelte';
  import Choice from '../controls/Choice.svelte';
  import { provideFigures } from '../figures/scope.ts';
  import PlotGrid from '../plots/PlotGrid.svelte';
  import type { View } from '../plots/zoom.ts';
  import { getWorkspace } from '../workspace/workspace.ts';
  import { holds, MOST_COMPARED } from './comparing.ts';
  import InputsCard from './InputsCard.svelte';
  import Plates from './Plates.svelte';
  import { convergencePlots, differencePlots, overlayPlots } from './plots.ts';
  import RunsCard from './RunsCard.svelte';
  import { shownOf } from './shown.ts';
  import { tablesOf } from './tables.ts';
  import { doubtsOn, headlineOf, obstaclesOf, originOf } from './wording.ts';

  const workspace = getWorkspace();
  const { comparing, solving, page } = workspace;

  let root: HTMLElement;
  let byShare = $state(false);
  let views = $state.raw<Record<string, View>>({});

  const shown = $derived($comparing.runs.length > 0 ? shownOf($comparing, byShare) : null);
  const differences = $derived(shown ? differencePlots(shown) : []);
  const canAdd = $derived($solving.answer !== null && !holds($comparing, $solving.answer));

  provideFigures(
    'compare',
    () => shown && originOf(shown),
    () => (shown ? tablesOf(shown) : []),
  );

  $effect(() => {
    if ($page !== 'compare') return;
    root.focus({ preventScroll: true });
    void comparing.refreshNames();
  });

  const begun = $derived($comparing.begun);
  $effect(() => {
    if (begun > 0) [root.scrollTop, views, byShare] = [0, {}, false];
  });

  function keepingFocus(action: () => unknown): void {
    root.focus({ preventScroll: true });
    action();
  }
</script>

{#snippet ways()}
  <button
    title={canAdd ? 'The answer on the Problem page, stored or not' : 'Change the problem, and add its new answer here'}
    disabled={!canAdd}
    onclick={() => keepingFocus(() => workspace.compareAnswer())}
  >
    <Plus size={15} /> Add the current answer
  </button>
  <button onclick={() => workspace.run('show-history')}>Pick runs in History</button>
{/snippet}

<section aria-label="Compare" tabindex="-1" bind:this={root}>
  {#if shown}
    <div class="sheet">
      <header>
        <h2>Compare</h2>
        <p aria-live="polite">{headlineOf(shown)}</p>
        {@render ways()}
        <button class="quiet" onclick={() => keepingFocus(() => comparing.clear())}>Clear</button>
      </header>
      <RunsCard {shown} />
      {#if shown.members.length > 1}<InputsCard {shown} />{/if}
      {#each obstaclesOf(shown) as obstacle (obstacle)}<Callout tone="caution">{obstacle}</Callout>{/each}
      {#if shown.domainsDiffer}
        <div class="line">
          <span>The domains differ. Line the runs up</span>
          <Choice
            label="Line the runs up"
            options={{ place: 'By position', share: 'End to end' }}
            value={byShare ? 'share' : 'place'}
            onchange={(way) => (byShare = way === 'share')}
          />
          <span class="hint">End to end stretches each domain to run from 0 to 1. The values stay as they are.</span>
        </div>
      {/if}
      {#if shown.lines.length > 0}<PlotGrid plots={overlayPlots(shown)} bind:views />{/if}
      {#if differences.length > 0}
        {@const doubts = doubtsOn(shown, shown.lines)}
        <h3>Differences from the reference</h3>
        {#if doubts.length > 0}<Callout tone="plain">{doubts.join(' ')}</Callout>{/if}
        <PlotGrid plots={differences} bind:views />
      {/if}
      {#if shown.plates}{#key begun}<Plates {shown} plates={shown.plates} />{/key}{/if}
      <h3>Convergence</h3>
      <PlotGrid plots={convergencePlots(shown)} bind:views />
    </div>
  {:else}
    <div class="empty">
      <strong>Nothing to compare yet</strong>
      <p>
        Tick 2 to {MOST_COMPARED} runs in History and press Compare.<br />
        Or add the answer that is on the Problem page, change the problem, and add that answer too.
      </p>
      <div class="line">{@render ways()}</div>
    </div>
  {/if}
</section>

<style>
  section {
    display: flex;
    height: 100%;
    overflow-y: auto;
    outline: none;
  }
  .sheet {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: var(--gap);
    width: 100%;
    max-width: 1680px;
    height: fit-content;
    margin: 0 auto;
    padding: 16px 20px 24px;
  }
  header,
  .line {
    display: flex;
    align-items: center;
    gap: 8px;
  }
  h2 {
    font-size: 20px;
    letter-spacing: -0.01em;
  }
  header p {
    flex: 1;
    padding: 3px 6px 0;
    color: var(--muted);
    overflow-wrap: anywhere;
  }
  h3 {
    margin-top: 8px;
  }
</style>
