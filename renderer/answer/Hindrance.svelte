<!-- Why the answer is not the problem's, and what to do about it. -->
<script lang="ts">
  import Callout from '../controls/Callout.svelte';
  import type { Hindrance } from '../workspace/solving.ts';
  import { getWorkspace } from '../workspace/workspace.ts';

  let { hindrance, stale, onshowfault }: { hindrance: Hindrance; stale: boolean; onshowfault: () => void } = $props();

  const workspace = getWorkspace();
</script>

<section aria-label="Notice about the answer">
  <!-- The cause of bad input is given once, beside its field. -->
  <Callout tone={hindrance.kind === 'failed' ? 'bad' : 'caution'}>
    {#if stale}<strong>The answer below is out of date.</strong>{/if}
    {#if hindrance.kind === 'bad'}
      The problem has an error{hindrance.fault.place && ` in ${hindrance.fault.place}`}.
      <button class="link" onclick={onshowfault}>Show me</button>
    {:else if hindrance.kind === 'failed'}
      {hindrance.message}
      <button class="link" onclick={() => workspace.run('solve')}>Try again</button>
    {:else}
      This problem takes too long to solve as you edit.
      <button class="link" onclick={() => workspace.run('solve')}>Run it now</button>
    {/if}
  </Callout>
</section>

<style>
  section {
    position: sticky;
    z-index: 6;
    top: 0;
    border-radius: 6px;
    box-shadow: 0 1px 6px #0003;
  }
</style>
