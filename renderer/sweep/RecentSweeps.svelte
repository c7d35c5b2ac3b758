<!-- The newest stored sweeps, so that one cut short by a restart is a click from being resumed. -->
<script lang="ts">
  import type { SweepEntry } from '../../main/api.ts';
  import { pointsText, progressText } from '../../solver/sweep/standing.ts';
  import { getWorkspace } from '../workspace/workspace.ts';
  import { overText } from './heading.ts';

  const MOST = 6;
  /** Sweeps are looked for among this many of the newest runs and sweeps. History has the rest. */
  const SEARCHED = 200;

  const { bridge, sweeps, stored, page } = getWorkspace();
  let entries = $state.raw<SweepEntry[]>([]);

  $effect(() => {
    void $stored;
    if ($page !== 'sweep') return;
    bridge.listHistory({ limit: SEARCHED }).then(
      (found) => (entries = found.entries.filter((entry) => entry.type === 'sweep').slice(0, MOST)),
      // History says why the archive cannot be read.
      () => (entries = []),
    );
  });

  function stateOf({ id, done, pointCount }: SweepEntry): string {
    if (id === $sweeps.running?.sweep.id) return 'running';
    return done < pointCount ? progressText(pointCount, pointCount - done, 0) : pointsText(pointCount);
  }
</script>

{#if entries.length > 0}
  <nav aria-label="Recent sweeps">
    <h3>Recent sweeps</h3>
    {#each entries as entry (entry.id)}
      <button class="quiet" aria-current={entry.id === $sweeps.shown?.id} onclick={() => sweeps.open(entry.id)}>
        <span>{entry.name || 'Untitled problem'}</span>
        <span class="hint">Sweep {entry.id} {overText(entry)} · {stateOf(entry)}</span>
      </button>
    {/each}
  </nav>
{/if}

<style>
  nav {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    padding: 12px 8px;
    border-top: 1px solid var(--line);
  }
  h3 {
    padding: 0 8px 4px;
  }
  button {
    display: block;
    height: auto;
    padding: 4px 7px;
    text-align: left;
  }
  button[aria-current='true'] {
    background: var(--selection);
  }
  span {
    display: block;
    overflow: hidden;
    text-overflow: ellipsis;
  }
  .hint {
    font-weight: 400;
  }
</style>
