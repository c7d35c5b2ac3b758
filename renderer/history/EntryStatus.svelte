<script lang="ts">
  import type { HistoryEntry } from '../../main/api.ts';
  import StatusBadge from '../answer/StatusBadge.svelte';
  import Verdict from '../controls/Verdict.svelte';
  import { sweepStatusText } from './entries.ts';

  let { entry, isBrief = false }: { entry: HistoryEntry; isBrief?: boolean } = $props();
</script>

{#if entry.type === 'run'}
  <StatusBadge status={entry.status} {isBrief} />
{:else}
  <Verdict isGood={entry.status === 'converged'} text={sweepStatusText(entry)} />
{/if}
