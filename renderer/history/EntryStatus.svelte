<script lang="ts">
  import Check from '@lucide/svelte/icons/check';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import type { HistoryEntry } from '../../main/api.ts';
  import StatusBadge from '../answer/StatusBadge.svelte';
  import { sweepStatusText } from './entries.ts';

  let { entry }: { entry: HistoryEntry } = $props();

  const Icon = $derived(entry.status === 'converged' ? Check : TriangleAlert);
</script>

{#if entry.type === 'run'}
  <StatusBadge status={entry.status} />
{:else}
  <span class={['badge', entry.status === 'converged' ? 'good' : 'caution']}>
    <Icon size={12} strokeWidth={2.5} />{sweepStatusText(entry)}
  </span>
{/if}
