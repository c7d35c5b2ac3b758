<script lang="ts">
  import type { Status } from '../../solver/result.ts';
  import Verdict from '../controls/Verdict.svelte';
  import { STATUS_HELP, STATUS_LABELS } from './status.ts';

  let { status, isBrief = false }: { status: Status; isBrief?: boolean } = $props();

  const isGood = $derived(status === 'converged');
</script>

<Verdict {isGood} text={isBrief && !isGood ? 'Not converged' : STATUS_LABELS[status]} help={STATUS_HELP[status]} />
