<!-- The stored runs, newest first. -->
<script lang="ts">
  import type { RunSummary } from '../../main/api.ts';
  import { countText } from '../answer/figures.ts';
  import Callout from '../controls/Callout.svelte';
  import { messageOf } from '../workspace/notices.ts';
  import { getWorkspace } from '../workspace/workspace.ts';
  import RunTable from './RunTable.svelte';

  const workspace = getWorkspace();
  const { bridge, stored, solving, page } = workspace;

  const PAGE = 200;

  let runs = $state.raw<RunSummary[] | null>(null);
  let archivePath = $state('');
  let failure = $state<string | null>(null);
  let listed = $state(PAGE);

  async function load(): Promise<void> {
    try {
      ({ archivePath } = await bridge.about());
      runs = await bridge.listRuns();
      failure = null;
    } catch (error) {
      failure = messageOf(error);
    }
  }

  $effect(() => stored.subscribe(() => void load()));
</script>

<!-- The command line may have stored a run while the window was behind another. -->
<svelte:window onfocus={load} />

<section aria-label="History">
  <header>
    <h2>History</h2>
    {#if runs?.length}
      <p>{countText(runs.length)} {runs.length === 1 ? 'run' : 'runs'}. Choose one to see it as it was stored.</p>
    {/if}
  </header>
  {#if failure !== null}<Callout tone="bad">The history cannot be read. {failure}</Callout>{/if}
  {#if runs && $page === 'history'}
    <div class="card">
      {#if runs.length > 0}
        <RunTable
          runs={runs.slice(0, listed)}
          shownId={$solving.answer?.saved?.id}
          onopen={(id) => workspace.openRun(id)}
        />
      {:else}
        <div class="empty">
          <strong>No runs yet</strong>
          <p>Press Solve on a problem, and the run is kept here with its whole answer.</p>
          <button onclick={() => workspace.run('show-problem')}>Back to the problem</button>
        </div>
      {/if}
      {#if runs.length > listed}
        <p class="more"><button onclick={() => (listed += 5 * PAGE)}>Show older runs</button></p>
      {/if}
    </div>
    <p class="hint">Kept in the SQLite file {archivePath}</p>
  {/if}
</section>

<style>
  section {
    position: absolute;
    inset: 0;
    display: flex;
    flex-direction: column;
    gap: var(--gap);
    max-width: 1360px;
    margin: 0 auto;
    padding: 20px 24px 14px;
  }
  header {
    display: flex;
    align-items: baseline;
    gap: 14px;
  }
  h2 {
    font-size: 20px;
    letter-spacing: -0.01em;
  }
  header p {
    color: var(--muted);
  }
  .card {
    overflow: auto;
  }
  .more {
    padding: 10px;
    border-top: 1px solid var(--line);
    text-align: center;
  }
  .hint {
    overflow-wrap: anywhere;
  }
</style>
