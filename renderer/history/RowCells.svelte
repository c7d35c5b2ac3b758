<!-- The cells of one row. Only its name takes the focus: the other buttons have keys. -->
<script lang="ts">
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import Star from '@lucide/svelte/icons/star';
  import StickyNote from '@lucide/svelte/icons/sticky-note';
  import { countText } from '../answer/figures.ts';
  import { detailOf, handleOf, parameterText, titleOf } from './entries.ts';
  import EntryCells from './EntryCells.svelte';
  import type { Row } from './listing.ts';

  interface Props {
    row: Row;
    isCurrent: boolean;
    isTicked: boolean;
    /** The parameters to name first. */
    leading: string[];
    ontick: (event: MouseEvent) => void;
    onstar: () => void;
    onfold: () => void;
    onopen: () => void;
  }
  let { row, isCurrent, isTicked, leading, ontick, onstar, onfold, onopen }: Props = $props();

  const { entry } = $derived(row);
  const title = $derived.by(() => {
    if (row.kind === 'more') return 'Show more points';
    return row.kind === 'point'
      ? Object.entries(row.point.parameters).map(parameterText).join(', ')
      : titleOf(row.entry);
  });
  const detail = $derived.by(() => {
    if (row.kind === 'more') return '';
    if (row.kind === 'entry') return detailOf(row.entry, leading);
    return [`Point ${countText(row.point.position + 1)}`, entry && titleOf(entry)].filter(Boolean).join(' · ');
  });
</script>

<td class="control">
  {#if entry}
    <label>
      <input type="checkbox" tabindex="-1" aria-label="Select {handleOf(entry)}" checked={isTicked} onclick={ontick} />
    </label>
  {/if}
</td>
<td class="control">
  {#if entry}
    <button
      class="quiet icon star"
      tabindex="-1"
      title="Star (S)"
      aria-label="Star"
      aria-pressed={entry.starred}
      onclick={onstar}
    >
      <Star size={15} fill={entry.starred ? 'currentColor' : 'none'} />
    </button>
  {/if}
</td>
<td class="number">
  {#if row.kind === 'entry' && row.entry.type === 'sweep'}
    <button
      class="quiet icon"
      tabindex="-1"
      title="Show or hide its points (→ ←)"
      aria-label="Points"
      aria-expanded={row.isOpen}
      onclick={onfold}
    >
      <ChevronRight size={16} />
    </button>
  {:else}{entry?.id}{/if}
</td>
<td class="words" class:under={row.kind !== 'entry'}>
  <div>
    <button class="link name" tabindex={isCurrent ? 0 : -1} {title} onclick={onopen}>{title}</button>
    {#if entry?.annotation}<span class="note" title={entry.annotation}><StickyNote size={13} /></span>{/if}
    {#if entry?.tags.length}<span class="tag" title={entry.tags.join(', ')}>{entry.tags.join(', ')}</span>{/if}
  </div>
  <small title={detail}>{detail}</small>
</td>
{#if entry}
  <EntryCells {entry} />
{:else}
  <td class="words failure" colspan="2">
    {#if row.kind === 'point'}Failed <small title={row.point.error}>{row.point.error}</small>{/if}
  </td>
  <td class="spare"></td>
  <td></td>
{/if}

<style>
  div {
    display: flex;
    align-items: center;
    gap: 6px;
  }
  .name {
    display: block;
    flex: 0 1 auto;
    overflow: hidden;
    text-overflow: ellipsis;
  }
  /* The name gives way only once the tags are as narrow as they can be. */
  .tag {
    display: block;
    flex: 0 1000 auto;
    min-width: 56px;
    overflow: hidden;
    text-align: center;
    text-overflow: ellipsis;
  }
  .note {
    display: flex;
    color: var(--muted);
  }
  td.number {
    padding-left: 0;
    color: var(--muted);
  }
  td.under {
    padding-left: 26px;
  }
  [aria-expanded='true'] > :global(svg) {
    rotate: 90deg;
  }
  .star[aria-pressed='true'] {
    color: var(--star);
  }
  .star[aria-pressed='false'] {
    opacity: 0.55;
  }
  .failure {
    color: var(--bad);
  }
</style>
