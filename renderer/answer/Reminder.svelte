<!-- The summary in one line, for when it has scrolled away. A slider can turn a sound answer into a doubtful one. -->
<script lang="ts">
  import type { Labels } from '../../solver/problem/labels.ts';
  import { summarise } from '../../solver/report/sentence.ts';
  import type { AnyResult } from '../../solver/vector/result.ts';
  import { counted, energyText } from './figures.ts';
  import StatusBadge from './StatusBadge.svelte';

  let { result, labels }: { result: AnyResult; labels: Labels } = $props();

  const warnings = $derived(result.warnings.filter(({ kind }) => kind !== 'input').length);
</script>

<div class="anchor" aria-hidden="true">
  <div class="card" data-reminder>
    <p title={summarise(result, labels)}>{summarise(result, labels)}</p>
    <strong title="Relaxed energy">{energyText(result.energy, labels)}</strong>
    {#if warnings > 0}<span class="badge caution">{counted(warnings, 'warning')}</span>{/if}
    <StatusBadge status={result.status} />
  </div>
</div>

<style>
  /* It takes no room, so that nothing moves when it appears. */
  .anchor {
    position: sticky;
    z-index: 6;
    top: calc(-1 * var(--gap));
    height: 0;
    margin-bottom: calc(-1 * var(--gap));
  }
  .card {
    display: flex;
    align-items: center;
    gap: 10px;
    padding: 6px 10px 6px 14px;
    border-top: 0;
    border-radius: 0 0 10px 10px;
    box-shadow: 0 2px 8px #0002;
    font-variant-numeric: tabular-nums;
  }
  p {
    flex: 1;
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
</style>
