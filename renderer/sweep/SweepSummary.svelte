<!-- A sweep's progress, and all that the user must know before trusting its plots. -->
<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import Play from '@lucide/svelte/icons/play';
  import { countOf } from '../../solver/sweep/axes.ts';
  import { idleWarning } from '../../solver/sweep/plan.ts';
  import { convergedAmong, doubtsOf, pointsText, progressText, tiesText } from '../../solver/sweep/standing.ts';
  import Callout from '../controls/Callout.svelte';
  import Verdict from '../controls/Verdict.svelte';
  import { getWorkspace } from '../workspace/workspace.ts';
  import { failuresOf, isOf, overText } from './heading.ts';
  import type { ShownSweep } from './sweeps.ts';

  let { sweep }: { sweep: ShownSweep } = $props();
  const { sweeps, figures, drafts, page } = getWorkspace();

  const { source, axes, points } = $derived(sweep);
  const total = $derived(countOf(axes));
  const running = $derived($sweeps.running?.sweep === sweep ? $sweeps.running : null);
  const left = $derived(running?.left ?? total - points.length);
  const doubts = $derived(doubtsOf(points, points.length));
  const failures = $derived(failuresOf(sweep));
  const idle = $derived(idleWarning(source.text, axes));
  const isSound = $derived(convergedAmong(points) === points.length);
  const ties = $derived(tiesText(points));
  const isUnstored = $derived(sweep.id !== null && points.some(({ summary, run }) => summary && run === null));
  const isOfDraft = $derived($page !== 'sweep' || isOf({ source, axes }, $drafts.source));
</script>

<section class="card headline" aria-label="Sweep summary">
  <header>
    <div>
      <h2>{sweep.name} {overText(sweep)}</h2>
      <p class="hint">
        {sweep.id === null ? '' : `Sweep ${sweep.id} · `}{left > 0
          ? progressText(total, left, running?.rate ?? 0)
          : pointsText(total)}
        · Click a point to open its run
      </p>
      {#if ties}<p class="hint">{ties}</p>{/if}
    </div>
    <div class="actions">
      <span role="status">
        {#if running}<span class="badge running">Running</span>
        {:else if left > 0}<Verdict isGood={false} text="Stopped" />
        {:else}<Verdict isGood={isSound} text={isSound ? 'All converged' : 'Not all converged'} />{/if}
      </span>
      {#if !$sweeps.running && (left > 0 || isUnstored || failures.length > 0)}
        <button class:primary={left > 0} onclick={() => sweeps.resume()}>
          <Play size={13} fill="currentColor" />{left > 0 || isUnstored ? 'Resume' : 'Retry failed'}
        </button>
      {/if}
      <button onclick={() => figures.exportTable('sweep')}><Download size={14} /> Export CSV</button>
    </div>
  </header>
  {#if left > 0}<progress aria-label="Points done" max={total} value={total - left}></progress>{/if}
  {#if sweep.saveError}
    <Callout tone="bad">
      This sweep is not stored in full yet. {sweep.saveError} Twinwell keeps trying while it is open, and you can export the
      sweep now.
    </Callout>
  {/if}
  {#if idle}<Callout tone="caution">{idle}</Callout>{/if}
  {#if doubts.length > 0}
    <Callout tone="caution">
      {doubts.join(' ')} The plots mark each.
      {#each failures as { position, setting, error } (position)}
        <br /><button class="link" onclick={() => sweeps.openPoint(position)}>{setting}</button>: {error}
      {/each}
    </Callout>
  {/if}
  {#if $sweeps.running && !running}
    <Callout tone="plain">
      Another sweep is running. <button class="link" onclick={() => sweeps.showRunning()}>Show it</button>
    </Callout>
  {:else if !isOfDraft}
    <Callout tone="plain">
      This is not a sweep of the problem as it now stands.
      <button class="link" onclick={() => sweeps.edit()}>Open its problem and ranges</button>
    </Callout>
  {/if}
</section>

<style>
  h2 {
    overflow-wrap: anywhere;
  }
  .actions {
    display: flex;
    flex: none;
    align-items: center;
    gap: 8px;
  }
  .running {
    padding: 0 9px;
    background: var(--selection);
  }
  progress {
    width: 100%;
    height: 4px;
    overflow: hidden;
    border-radius: 2px;
    appearance: none;
  }
  progress::-webkit-progress-bar {
    background: var(--sunken);
  }
  progress::-webkit-progress-value {
    background: var(--accent);
  }
</style>
