<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import SearchIcon from '@lucide/svelte/icons/search';
  import Star from '@lucide/svelte/icons/star';
  import X from '@lucide/svelte/icons/x';
  import type { Facets } from '../../main/api.ts';
  import { PERIODS, readEnd, STATUSES, type Search } from './search.ts';

  interface Props {
    search: Search;
    facets: Facets;
    /** The user leaves the search box for the rows. */
    onleave: () => void;
  }
  let { search = $bindable(), facets, onleave }: Props = $props();

  let box: HTMLInputElement;
  let adder: HTMLElement;

  export function focus(): void {
    box.focus();
    box.select();
  }

  function onkeydown(event: KeyboardEvent): void {
    if (event.isComposing || (event.key !== 'ArrowDown' && event.key !== 'Enter')) return;
    event.preventDefault();
    onleave();
  }

  function removeLimit(place: number): void {
    adder.focus();
    search.limits.splice(place, 1);
  }

  /** What is chosen stays on offer, even once nothing has it. */
  const offered = (known: string[], chosen: string | null): string[] => [
    ...new Set([...known, ...(chosen ? [chosen] : [])]),
  ];
</script>

<div class="line" role="search">
  <label class="search">
    <SearchIcon size={15} />
    <input
      class="box words"
      type="search"
      aria-label="Search"
      placeholder="Search names, tags and notes, or type energy<0.5"
      title="Words are sought in names, tags and notes, and name:word in names alone. Limit a parameter or the energy as in T>300, T=310 or energy<0.5."
      spellcheck="false"
      bind:this={box}
      bind:value={search.text}
      {onkeydown}
    />
  </label>
  <select aria-label="Date" class:set={search.period !== 'any'} bind:value={search.period}>
    {#each Object.entries(PERIODS) as [value, label] (value)}<option {value}>{label}</option>{/each}
  </select>
  <select aria-label="Status" class:set={search.status !== 'any'} bind:value={search.status}>
    {#each Object.entries(STATUSES) as [value, label] (value)}<option {value}>{label}</option>{/each}
  </select>
  <select aria-label="Tag" class:set={search.tag !== ''} bind:value={search.tag}>
    <option value="">Any tag</option>
    {#each offered(facets.tags, search.tag) as tag (tag)}<option value={tag}>{tag}</option>{/each}
  </select>
  <button class:set={search.starred} aria-pressed={search.starred} onclick={() => (search.starred = !search.starred)}>
    <Star size={14} fill={search.starred ? 'currentColor' : 'none'} /> Starred
  </button>
  <button
    aria-label="Add a limit"
    title="Limit the energy or a parameter"
    disabled={search.limits.length >= 8}
    bind:this={adder}
    onclick={() => search.limits.push({ name: null, min: '', max: '' })}
  >
    <Plus size={14} /> Limit
  </button>
</div>
{#if search.period === 'between' || search.limits.length > 0}
  <div class="line more">
    {#if search.period === 'between'}
      <div role="group" aria-label="Dates">
        From <input class="box words" type="date" aria-label="First day" bind:value={search.from} />
        to <input class="box words" type="date" aria-label="Last day" bind:value={search.to} />
      </div>
    {/if}
    {#each search.limits as limit, place (limit)}
      <div role="group" aria-label="Limit {place + 1}">
        <select aria-label="Quantity" bind:value={limit.name} {@attach (select) => select.focus()}>
          <option value={null}>Energy</option>
          {#each offered(facets.parameters, limit.name) as name (name)}<option value={name}>{name}</option>{/each}
        </select>
        {#each [['min', 'from', 'At least'], ['max', 'to', 'At most']] as const as [end, word, label] (end)}
          {word}
          <input
            class="box end"
            aria-label={label}
            aria-invalid={Number.isNaN(readEnd(limit[end]))}
            placeholder="any"
            bind:value={limit[end]}
          />
        {/each}
        <button class="quiet icon" aria-label="Remove this limit" onclick={() => removeLimit(place)}>
          <X size={14} />
        </button>
      </div>
    {/each}
  </div>
{/if}

<style>
  .line,
  [role='group'] {
    display: flex;
    align-items: center;
    gap: 8px;
  }
  .more {
    flex-wrap: wrap;
    column-gap: 20px;
    color: var(--muted);
  }
  .search {
    position: relative;
    flex: 1;
  }
  .search > :global(svg) {
    position: absolute;
    top: 8px;
    left: 9px;
    color: var(--muted);
  }
  .search input {
    padding-left: 30px;
  }
  select {
    max-width: 140px;
  }
  [type='date'] {
    width: 136px;
  }
  .end {
    width: 92px;
    color: var(--text);
  }
  .set {
    border-color: var(--accent);
    color: var(--accent);
  }
</style>
