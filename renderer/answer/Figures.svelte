<!-- A row of named numbers, the first of them large. -->
<script lang="ts">
  import type { Figure } from './figures.ts';

  let { figures }: { figures: Figure[] } = $props();
</script>

<dl>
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
    font-variant-numeric: tabular-nums;
  }
  div {
    min-width: 72px;
    padding-right: 20px;
  }
  div:first-child {
    min-width: 140px;
  }
  dt {
    color: var(--muted);
    font-size: 11.5px;
  }
  dd {
    font-size: 14px;
    line-height: 22px;
  }
  div:first-child dd {
    font-size: 17px;
    font-weight: 600;
  }
</style>
