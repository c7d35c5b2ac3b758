<script lang="ts">
  import type { Fact } from './facts.ts';

  let { title, facts }: { title?: string; facts: Fact[] } = $props();
</script>

{#if facts.length > 0}
  {#if title}<h4>{title}</h4>{/if}
  <dl>
    {#each facts as [term, value, help] (term)}
      <dt title={help}>{term}</dt>
      <dd>{value}</dd>
    {/each}
  </dl>
{/if}

<style>
  h4 {
    margin: 2px 0 -4px;
    padding-top: 8px;
    border-top: 1px solid var(--line);
    font-size: 12.5px;
    font-weight: 600;
  }
  dl {
    display: grid;
    grid-template-columns: fit-content(50%) minmax(0, 1fr);
    gap: 3px 12px;
    font-size: 12.5px;
    overflow-wrap: anywhere;
  }
  dt {
    color: var(--muted);
  }
  dd {
    font-variant-numeric: tabular-nums;
    text-align: right;
  }
</style>
