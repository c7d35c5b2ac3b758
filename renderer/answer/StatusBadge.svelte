<script lang="ts">
  import Check from '@lucide/svelte/icons/check';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import type { Status } from '../../solver/result.ts';
  import { STATUS_LABELS } from './status.ts';

  let { status }: { status: Status } = $props();

  const Icon = $derived(status === 'converged' ? Check : TriangleAlert);
</script>

<span class={['badge', status === 'converged' ? 'good' : 'caution']}>
  <Icon size={12} strokeWidth={2.5} />{STATUS_LABELS[status]}
</span>
