<script lang="ts">
  import ArrowDown from '@lucide/svelte/icons/arrow-down-wide-narrow';
  import ArrowUp from '@lucide/svelte/icons/arrow-up-narrow-wide';
  import type { HistorySort } from '../../main/api.ts';

  let { sort = $bindable(), parameters }: { sort: HistorySort; parameters: string[] } = $props();

  const KEYS = ['date', 'name', 'tag', 'status', 'energy'] as const;

  /** No parameter's name has a space. */
  const chosen = $derived(sort.by === 'parameter' ? `parameter ${sort.name}` : sort.by);

  function choose(value: string): void {
    const by = KEYS.find((key) => key === value);
    sort = by ? { by, descending: by === 'date' } : { by: 'parameter', name: value.split(' ')[1], descending: false };
  }
</script>

<select aria-label="Sort by" value={chosen} onchange={({ currentTarget }) => choose(currentTarget.value)}>
  {#each KEYS as key (key)}<option value={key}>By {key}</option>{/each}
  {#if parameters.length > 0}
    <optgroup label="Parameter">
      {#each parameters as name (name)}<option value="parameter {name}">By {name}</option>{/each}
    </optgroup>
  {/if}
</select>
<button
  class="quiet icon"
  aria-label="Reverse the order"
  title="{sort.descending ? 'Descending' : 'Ascending'}. Click to reverse."
  onclick={() => (sort = { ...sort, descending: !sort.descending })}
>
  {#if sort.descending}<ArrowDown size={16} />{:else}<ArrowUp size={16} />{/if}
</button>

<style>
  select {
    max-width: 130px;
  }
</style>
