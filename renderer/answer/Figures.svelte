<!-- A row of named numbers, the first of them large unless it is `plain`. What follows shares their last line. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Figure } from './figures.ts';

  let { figures, plain = false, children }: { figures: Figure[]; plain?: boolean; children?: Snippet } = $props();
</script>

<div class="row">
  <dl class:led={!plain}>
    {#each figures as { label, value, help } (label)}
      <div title={help}>
        <dt>{label}</dt>
        <dd>{value}</dd>
      </div>
    {/each}
  </dl>
  {@render children?.()}
</div>

<style>
  .row {
    display: flex;
    flex-wrap: wrap;
    align-items: end;
    gap: 6px 18px;
  }
  dl {
    display: contents;
  }
  dl div {
    min-width: 44px;
  }
  [title] {
    cursor: help;
  }
  .led div:first-child {
    min-width: 122px;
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
