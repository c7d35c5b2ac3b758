<!-- The names and units that the plots use. -->
<script lang="ts">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import ChevronUp from '@lucide/svelte/icons/chevron-up';
  import type { TomlTable } from '../../solver/problem/document.ts';
  import { titleOf } from '../../solver/problem/labels.ts';
  import { axesOf, withPart } from './axes.ts';
  import { getForm } from './form.ts';
  import Section from './Section.svelte';
  import TextBox from './TextBox.svelte';

  let { document }: { document: TomlTable } = $props();

  const form = getForm();
  const axes = $derived(axesOf(document, form.labels()));
  const titles = $derived(
    axes.filter(({ label }) => label.name ?? label.unit).map(({ symbol, label }) => titleOf(label, symbol)),
  );
  let isOpen = $state(false);
</script>

<Section place="axes" title="Axes and units">
  {#snippet action()}
    <button
      class="small"
      aria-label="Edit the axes and units"
      aria-expanded={isOpen}
      onclick={() => (isOpen = !isOpen)}
    >
      {#if isOpen}<ChevronUp size={13} />{:else}<ChevronDown size={13} />{/if} Edit
    </button>
  {/snippet}
  {#if isOpen}
    {#each axes as { symbol, path, label }, i (i)}
      <div>
        <span title={symbol}>{symbol}</span>
        {#each ['name', 'unit'] as const as part (part)}
          <TextBox
            label="Axis {part} of {symbol}"
            placeholder={part}
            maxlength={80}
            text={label[part] ?? ''}
            ontype={(typed) => form.set(path, withPart(label, part, typed))}
          />
        {/each}
      </div>
    {/each}
    <p class="hint">Units are only labels: no number is converted.</p>
  {:else}
    <p class="hint">{titles.join(' · ') || 'Name the quantities and their units, and the plots will use them.'}</p>
  {/if}
</Section>

<style>
  div {
    display: grid;
    grid-template-columns: 58px minmax(0, 2fr) minmax(0, 1fr);
    align-items: start;
    gap: 8px;
  }
  div :global(.box) {
    font-family: var(--sans);
  }
  span {
    overflow: hidden;
    color: var(--muted);
    line-height: 30px;
    text-overflow: ellipsis;
  }
  p {
    overflow-wrap: anywhere;
  }
</style>
