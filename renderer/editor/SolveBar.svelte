<script lang="ts">
  import Play from '@lucide/svelte/icons/play';
  import Square from '@lucide/svelte/icons/square';
  import { withKeys } from '../shell/shortcuts.ts';
  import { getWorkspace } from '../workspace/workspace.ts';

  const workspace = getWorkspace();
  const { solving } = workspace;

  const command = $derived($solving.running ? 'stop' : 'solve');
  const label = $derived($solving.running ? 'Stop' : 'Solve');
  const Icon = $derived($solving.running ? Square : Play);
</script>

<footer>
  <!-- One button, so that the focus stays on it. The second click of a double click must not stop what the first began. -->
  <button
    class:primary={!$solving.running}
    title={withKeys(label, command)}
    onclick={({ detail }) => detail < 2 && workspace.run(command)}
  >
    <Icon size={13} fill="currentColor" />
    {label}
  </button>
  <p class="hint">
    {#if $solving.running}
      Stopping keeps what the run has reached.
    {:else}
      Small problems update as you edit. Solve stores the run in History.
    {/if}
  </p>
</footer>

<style>
  footer {
    display: flex;
    align-items: center;
    gap: 12px;
    height: 54px;
    padding: 0 16px;
    border-top: 1px solid var(--line);
  }
  button {
    width: 104px;
    height: 34px;
  }
  p {
    max-width: 220px;
  }
</style>
