<!-- One parameter of a sweep, and its values. -->
<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import type { Label } from '../../solver/problem/labels.ts';
  import Callout from '../controls/Callout.svelte';
  import Choice from '../controls/Choice.svelte';
  import type { Row } from './form.ts';

  interface Props {
    title: string;
    row: Row;
    choices: [name: string, label: Label | undefined][];
    fault?: string;
    onchange: (row: Row) => void;
    onchoose: (name: string) => void;
    onremove?: () => void;
  }
  let { title, row, choices, fault, onchange, onchoose, onremove }: Props = $props();
  const id = $props.id();
  const unit = $derived(choices.find(([name]) => name === row.name)?.[1]?.unit);
</script>

{#snippet field(label: string, key: 'from' | 'to' | 'count' | 'list')}
  <label>
    <span class="hint">{label}{unit && key !== 'count' ? ` (${unit})` : ''}</span>
    <input
      class="box"
      aria-label={label}
      autocomplete="off"
      spellcheck="false"
      aria-describedby={fault && id}
      value={row[key]}
      oninput={({ currentTarget }) => onchange({ ...row, [key]: currentTarget.value })}
    />
  </label>
{/snippet}

<div class="axis" role="group" aria-label={title}>
  <header>
    <h3>{title}</h3>
    <Choice
      label="Values as"
      options={{ range: 'Range', list: 'List' }}
      value={row.mode}
      onchange={(mode) => onchange({ ...row, mode })}
    />
    {#if onremove}
      <button type="button" class="quiet icon" title="Remove" aria-label="Remove {row.name}" onclick={onremove}>
        <X size={15} />
      </button>
    {/if}
  </header>
  <select aria-label="Parameter" value={row.name} onchange={({ currentTarget }) => onchoose(currentTarget.value)}>
    {#each choices as [name, label] (name)}
      <option value={name}>{name}{label?.name ? ` · ${label.name}` : ''}</option>
    {/each}
  </select>
  {#if row.mode === 'range'}
    <div class="range">
      {@render field('From', 'from')}{@render field('To', 'to')}{@render field('Points', 'count')}
    </div>
  {:else}
    {@render field('Values', 'list')}
  {/if}
  {#if fault}<Callout tone="bad" {id}>{fault}</Callout>{/if}
</div>

<style>
  .axis {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 6px;
  }
  header {
    display: flex;
    align-items: center;
    gap: 4px;
  }
  h3 {
    flex: 1;
  }
  .range {
    display: grid;
    grid-template-columns: repeat(2, minmax(0, 1fr)) 60px;
    gap: 6px;
  }
  span {
    display: block;
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
</style>
