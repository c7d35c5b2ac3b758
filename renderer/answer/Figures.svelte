<!-- A row of named numbers, the first of them large unless it is `plain`. -->
<script lang="ts">
  import type { Figure } from './figures.ts';

  let { figures, plain = false }: { figures: Figure[]; plain?: boolean } = $props();
</script>

<dl class:led={!plain}>
  {#each figures as { label, value, help } (label)}
    <div title={help}>
      <dt>{label}</dt>
      <dd>{value}</dd>
    </div>
  {/each}
</dl>

<style>
  dl {
    display: flex;
    flex-wrap: wrap;
    gap: 6px 0;
  }
  div {
    min-width: 72px;
    padding-right: 20px;
  }
  .led div:first-child {
    min-width: 140px;
  }
  dt {
    color: var(--muted);
    font-size: 11.5px;
  }
  dd {
    font-size: 14px;
    font-variant-numeric: tabular-nums;
    line-height: 22px;
  }
  .led div:first-child dd {
    font-size: 17px;
    font-weight: 600;
  }
</style>
