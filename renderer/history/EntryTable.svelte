<!-- The rows in view, and the keys that move among them. -->
<script lang="ts">
  import ArrowDown from '@lucide/svelte/icons/arrow-down';
  import ArrowUp from '@lucide/svelte/icons/arrow-up';
  import { tick } from 'svelte';
  import type { HistorySort } from '../../main/api.ts';
  import { TERMS } from '../answer/terms.ts';
  import { getWorkspace } from '../workspace/workspace.ts';
  import { varyingIn } from './entries.ts';
  import type { Listing, Row } from './listing.ts';
  import RowCells from './RowCells.svelte';
  import { ticksBetween, withTicks, type Ticks } from './ticks.ts';
  import { drawnRows, ROW_HEIGHT } from './viewport.ts';

  interface Props {
    listing: Listing;
    /** The row whose details are shown. */
    at: number;
    ticks: Ticks;
    sort: HistorySort;
    onmove: (index: number) => void;
    ontickall: (isOn: boolean) => void;
  }
  let { listing, at, ticks = $bindable(), sort = $bindable(), onmove, ontickall }: Props = $props();

  const workspace = getWorkspace();
  const { keeping, solving } = workspace;

  let scroller: HTMLElement;
  let scrollTop = $state(0);
  let height = $state(800);

  const { rows, query, hasMore } = $derived($listing);
  const drawn = $derived(drawnRows(rows.length, scrollTop, height, at));
  const varying = $derived(varyingIn(rows.flatMap((row) => (row.kind === 'entry' ? [row.entry] : []))));
  const asked = $derived([
    ...(query?.sort.by === 'parameter' ? [query.sort.name] : []),
    ...(query?.filter.parameters ?? []).map(({ name }) => name),
  ]);
  const isAllTicked = $derived(rows.every((row) => row.kind !== 'entry' || ticks.has(row.key)));

  $effect(() => {
    if (hasMore && drawn.end >= rows.length) void listing.more(rows.length);
  });

  $effect(() => {
    if (query) scroller.scrollTop = 0;
  });

  export async function focus(scroll = true): Promise<void> {
    await tick();
    const row = scroller?.querySelector('tr.current');
    row?.querySelector<HTMLElement>('.name')?.focus({ preventScroll: true });
    if (scroll) row?.scrollIntoView({ block: 'nearest' });
  }

  function goTo(index: number): void {
    onmove(Math.max(0, Math.min(rows.length - 1, index)));
    void focus();
  }

  /** With Shift, all from the current row to this one. */
  function toggle(index: number, isRange: boolean): void {
    ticks = withTicks(ticks, ticksBetween(rows, isRange ? at : index, index), !ticks.has(rows[index].key));
  }

  function onrowclick(event: MouseEvent, index: number): void {
    const control = (event.target as Element).closest('button, label');
    if (!control && (event.shiftKey || event.ctrlKey || event.metaKey)) toggle(index, event.shiftKey);
    // A label's click comes again from its box, which must still know the row that was current.
    if (!(event.target instanceof HTMLLabelElement)) goTo(index);
  }

  /** A screen reader moves the focus without a key or a click, and keys must act on the row that has it. */
  function onrowfocus(target: Element, index: number): void {
    if (index !== at && target.matches('.name')) onmove(index);
  }

  function open(row: Row): void {
    if (row.kind === 'more') void listing.unfold(row.sweep);
    else if (row.entry) void workspace.openEntry(row.entry);
    else if (row.kind === 'point') void workspace.openEntry({ type: 'sweep', id: row.sweep });
  }

  function fold(row: Row, isOpen: boolean): void {
    if (row.kind !== 'entry') {
      if (!isOpen) goTo(rows.findLastIndex(({ kind }, index) => kind === 'entry' && index < at));
    } else if (row.entry.type === 'sweep' && row.isOpen !== isOpen) {
      void (isOpen ? listing.unfold(row.entry.id) : listing.fold(row.entry.id));
    }
  }

  function onkeydown(event: KeyboardEvent): void {
    const page = Math.max(1, Math.floor(height / ROW_HEIGHT) - 2);
    const moves = {
      ArrowDown: at + 1,
      ArrowUp: at - 1,
      PageDown: at + page,
      PageUp: at - page,
      Home: 0,
      End: Infinity,
    };
    const { key, shiftKey } = event;
    if (key in moves) {
      const to = Math.max(0, Math.min(rows.length - 1, moves[key as keyof typeof moves]));
      if (shiftKey) ticks = withTicks(ticks, ticksBetween(rows, at, to), true);
      goTo(to);
    } else if (key === 'ArrowRight' || key === 'ArrowLeft') fold(rows[at], key === 'ArrowRight');
    else if (key === ' ') toggle(at, false);
    else return;
    event.preventDefault();
  }
</script>

{#snippet sorter(by: 'name' | 'status' | 'energy' | 'date', label: string, width?: number)}
  <th
    scope="col"
    class:words={by === 'name' || by === 'status'}
    style:width={width && `${width}px`}
    title={by === 'energy' ? TERMS.energy : undefined}
    aria-sort={sort.by !== by ? undefined : sort.descending ? 'descending' : 'ascending'}
  >
    <button
      class="link"
      tabindex="-1"
      onclick={() => (sort = { by, descending: sort.by === by ? !sort.descending : by === 'date' })}
    >
      {label}
      {#if sort.by === by}{#if sort.descending}<ArrowDown size={12} />{:else}<ArrowUp size={12} />{/if}{/if}
    </button>
  </th>
{/snippet}

{#snippet space(count: number)}
  {#if count > 0}<tr aria-hidden="true" style:height="{count * ROW_HEIGHT}px"></tr>{/if}
{/snippet}

<div bind:this={scroller} bind:clientHeight={height} onscroll={() => (scrollTop = scroller.scrollTop)}>
  <table aria-label="Runs and sweeps" aria-rowcount={hasMore ? -1 : rows.length + 1}>
    <thead>
      <tr>
        <th scope="col" class="control" style:width="36px">
          <label>
            <input
              type="checkbox"
              aria-label="Select all that match"
              checked={isAllTicked}
              indeterminate={!isAllTicked && ticks.size > 0}
              onclick={() => ontickall(!isAllTicked)}
            />
          </label>
        </th>
        <th scope="col" class="control" style:width="28px"><span class="unseen">Star</span></th>
        <th scope="col" style:width="60px">Run</th>
        {@render sorter('name', 'Name')}
        {@render sorter('status', 'Status')}
        {@render sorter('energy', 'Relaxed energy')}
        <th scope="col" class="spare" style:width="104px" title={TERMS.mixed}>Mixed region</th>
        {@render sorter('date', 'Stored', 104)}
      </tr>
    </thead>
    <!-- Each row's name is the keyboard's way in, and its keys rise to here. -->
    <!-- svelte-ignore a11y_no_noninteractive_element_interactions -->
    <tbody {onkeydown} onkeyup={(event) => event.key === ' ' && event.preventDefault()}>
      {#each drawn.rows as { index, gap } (rows[index].key)}
        {@const row = rows[index]}
        {@render space(gap)}
        <tr
          style:height="{ROW_HEIGHT}px"
          class={{ row: true, current: index === at, ticked: ticks.has(row.key) }}
          aria-rowindex={index + 2}
          aria-current={row.entry?.type === 'run' && row.entry.id === $solving.answer?.saved?.id}
          onclick={(event) => onrowclick(event, index)}
          onfocusin={({ target }) => onrowfocus(target as Element, index)}
          ondblclick={({ target }) => !(target as Element).closest('button, label') && open(row)}
        >
          <RowCells
            {row}
            isCurrent={index === at}
            isTicked={ticks.has(row.key)}
            leading={[...asked, ...(varying.get(row.entry?.name ?? '') ?? [])]}
            ontick={({ shiftKey }) => toggle(index, shiftKey)}
            onstar={() => row.entry && keeping.label([row.entry], { starred: !row.entry.starred })}
            onfold={() => fold(row, row.kind === 'entry' && !row.isOpen)}
            onopen={() => open(row)}
          />
        </tr>
      {/each}
      {@render space(drawn.below)}
    </tbody>
  </table>
</div>

<style>
  div {
    flex: 1;
    min-height: 0;
    container-type: inline-size;
    overflow: hidden auto;
    overflow-anchor: none;
    scroll-padding-top: 34px;
  }
  table {
    table-layout: fixed;
    user-select: none;
  }
  th {
    z-index: 1;
    height: 34px;
    box-shadow: 0 1px var(--line);
  }
  th:nth-child(5) {
    width: 168px;
  }
  th:nth-child(6) {
    width: 126px;
  }
  th button.link {
    gap: 3px;
    color: inherit;
  }
  th[aria-sort] {
    color: var(--text);
  }
  .row:hover {
    background: var(--page);
  }
  .row.ticked {
    background: color-mix(in srgb, var(--accent) 7%, transparent);
  }
  .row.current {
    background: var(--selection);
  }
  table :global {
    td {
      padding-block: 0;
    }
    td,
    small {
      overflow: hidden;
      text-overflow: ellipsis;
    }
    small {
      display: block;
      color: var(--muted);
      font-size: 11.5px;
    }
    .words {
      font-variant-numeric: normal;
      text-align: left;
    }
    .badge {
      display: inline-block;
      max-width: 100%;
      overflow: hidden;
      text-overflow: ellipsis;
      vertical-align: top;
    }
    .badge svg {
      margin-right: 4px;
      vertical-align: -1.5px;
    }
    .control {
      padding: 0;
      text-overflow: clip;
    }
    .control label {
      display: grid;
      place-content: center;
      height: 34px;
      cursor: pointer;
    }
    [aria-current='true'] td:first-child {
      box-shadow: inset 3px 0 var(--accent);
    }
  }
  @container (max-width: 900px) {
    table :global(.spare) {
      display: none;
    }
  }
  @container (min-width: 901px) {
    th:nth-child(6) {
      width: 200px;
    }
  }
</style>
