<!-- The stored runs and sweeps: finding them, and all that can be done with them. -->
<script lang="ts">
  import DatabaseBackup from '@lucide/svelte/icons/database-backup';
  import FileInput from '@lucide/svelte/icons/file-input';
  import Trash from '@lucide/svelte/icons/trash-2';
  import { untrack } from 'svelte';
  import type { Facets, HistorySort } from '../../main/api.ts';
  import Callout from '../controls/Callout.svelte';
  import Dialog from '../controls/Dialog.svelte';
  import { isDialogOpen } from '../shell/focus.ts';
  import { getWorkspace } from '../workspace/workspace.ts';
  import Details from './Details.svelte';
  import { itemsText, refOf } from './entries.ts';
  import EntryTable from './EntryTable.svelte';
  import Filters from './Filters.svelte';
  import { actionOf, KEYS_HINT, type Action } from './keys.ts';
  import { Listing } from './listing.ts';
  import PointDetails from './PointDetails.svelte';
  import { NEWEST_FIRST, NO_SEARCH, readSearch } from './search.ts';
  import Sorting from './Sorting.svelte';
  import TagDialog from './TagDialog.svelte';
  import TickBar from './TickBar.svelte';
  import { NO_TICKS, tickOf, withoutGone, withTicks, type Ticked } from './ticks.ts';

  const workspace = getWorkspace();
  const { bridge, stored, page, keeping, comparing, notices } = workspace;
  const { imported } = keeping;
  const listing = new Listing(bridge);

  let root: HTMLElement;
  let filters: Filters;
  let table = $state<EntryTable>();
  let details = $state<Details>();

  let search = $state(structuredClone(NO_SEARCH));
  let sort = $state.raw<HistorySort>(NEWEST_FIRST);
  let showsDeleted = $state(false);
  let facets = $state.raw<Facets>({ tags: [], parameters: [] });
  let archivePath = $state('');
  let ticks = $state.raw(NO_TICKS);
  /** Where the user last went. If that row has gone, the one that took its place is current. */
  let place = $state.raw({ key: '', index: 0, query: $listing.query });
  let asking = $state.raw<{ about: 'tags' | 'purge'; items: Ticked[] } | null>(null);

  const reading = $derived(readSearch(search, facets.parameters));
  const filter = $derived(showsDeleted ? { ...reading.filter, deleted: true } : reading.filter);
  const { rows, query, failure } = $derived($listing);
  const at = $derived.by(() => {
    if (place.query !== query) return 0;
    const index = rows.findIndex(({ key }) => key === place.key);
    return index >= 0 ? index : Math.max(0, Math.min(place.index, rows.length - 1));
  });
  const row = $derived(rows.at(at));
  const current = $derived(row?.entry);
  const ticked = $derived([...ticks.values()]);
  const isFiltered = $derived(Object.entries(query?.filter ?? {}).some(([key]) => key !== 'deleted'));

  async function reload(): Promise<void> {
    if ($page !== 'history') return;
    // The list says so if the archive cannot be read.
    void bridge.historyFacets().then((next) => (facets = next), Boolean);
    await listing.load({ filter, sort });
  }

  const asked = $derived(JSON.stringify({ filter, sort }));
  $effect(() => {
    if (asked) void untrack(() => listing.load({ filter, sort }));
  });
  $effect(() => stored.subscribe(() => void untrack(reload)));
  $effect(() => {
    if ($page === 'history') void untrack(reload).then(() => root.contains(document.activeElement) || focusRows());
  });
  // The row or the button that had the focus may have gone with the last change.
  $effect(() => {
    const isAdrift = document.activeElement === document.body || document.activeElement === root;
    if (rows && isAdrift) untrack(() => focusRows({ scroll: false }));
  });
  $effect(() => {
    if (!$imported) return;
    ticks = withTicks(NO_TICKS, $imported, true);
    [search, showsDeleted] = [structuredClone(NO_SEARCH), false];
    imported.set(null);
  });
  void bridge.about().then((about) => (archivePath = about.archivePath), Boolean);

  function focusRows({ scroll = true } = {}): void {
    if ($page === 'history' && !isDialogOpen()) void (rows.length > 0 && table ? table.focus(scroll) : root.focus());
  }

  function showDeleted(isOn: boolean): void {
    [showsDeleted, ticks] = [isOn, NO_TICKS];
  }

  async function tickAll(): Promise<void> {
    ticks = withTicks(ticks, await bridge.findHistory(filter), true);
  }

  async function star(items: Ticked[]): Promise<void> {
    const entries = await bridge.loadEntries(items.map(refOf));
    await keeping.label(items, { starred: entries.some(({ starred }) => !starred) });
  }

  function remove(items: Ticked[]): void {
    const whole = items.filter(({ sweep }) => sweep === undefined);
    if (whole.length === 0) notices.post({ text: 'A sweep’s points are deleted only with their sweep.' });
    else if (showsDeleted) asking = { about: 'purge', items: whole };
    else void keeping.delete(untick(whole));
  }

  function untick(items: Ticked[]): Ticked[] {
    ticks = withoutGone(ticks, items);
    return items;
  }

  function compare(items: Ticked[]): unknown {
    const ids = items.map(({ id }) => id);
    if (items.some(({ type }) => type === 'sweep')) throw new Error('To compare a sweep’s runs, unfold it.');
    return ids.length > 1 ? comparing.open(ids) : comparing.add(ids);
  }

  /** On the rows that are ticked, or else on the current one. */
  function act(action: Action): void {
    const items = ticked.length > 0 ? ticked : current ? [tickOf(current)] : [];
    if (items.length === 0 && action !== 'search') return;
    const actions: Record<Action, () => unknown> = {
      search: () => filters.focus(),
      'select all': tickAll,
      clear: () => (ticks = NO_TICKS),
      rename: () => details?.edit('name'),
      annotate: () => details?.edit('note'),
      duplicate: () => current && workspace.duplicate(current),
      tag: () => (ticked.length > 0 ? (asking = { about: 'tags', items }) : details?.edit('tags')),
      star: () => star(items),
      compare: () => compare(items),
      export: () => keeping.export(items),
      delete: () => remove(items),
      restore: () => showsDeleted && keeping.restore(untick(items)),
    };
    void notices.attempt(action, actions[action]);
  }

  function onkeydown(event: KeyboardEvent): void {
    const action = $page === 'history' && !isDialogOpen() ? actionOf(event) : undefined;
    if (!action) return;
    event.preventDefault();
    act(action);
  }

  function purge(items: Ticked[]): void {
    asking = null;
    void keeping.purge(untick(items));
  }
</script>

<!-- The command line may have stored a run while the window was behind another. -->
<svelte:window onfocus={reload} {onkeydown} />

<section aria-label="History" tabindex="-1" bind:this={root}>
  <header>
    <h2>{showsDeleted ? 'Deleted' : 'History'}</h2>
    <p class="hint" title={archivePath}>
      {showsDeleted ? 'These are removed for good 30 days after they were deleted.' : `Kept in ${archivePath}`}
    </p>
    <Sorting bind:sort parameters={facets.parameters} />
    <button title="Add the runs in a .twinwell file" onclick={() => workspace.run('import-runs')}>
      <FileInput size={15} /> Import runs…
    </button>
    <button title="Save a copy of the whole archive" onclick={() => workspace.run('back-up')}>
      <DatabaseBackup size={15} /> Back up
    </button>
    <button
      title={showsDeleted ? 'Back to the history' : 'Show what was deleted in the last 30 days'}
      aria-pressed={showsDeleted}
      class:primary={showsDeleted}
      onclick={() => showDeleted(!showsDeleted)}
    >
      <Trash size={15} /> Deleted
    </button>
  </header>
  <Filters
    bind:search
    {facets}
    onleave={() => listing.load({ filter, sort }).then(() => focusRows())}
    bind:this={filters}
  />
  {#if reading.fault}<Callout tone="bad">{reading.fault}</Callout>{/if}
  {#if failure !== null}<Callout tone="bad">The history cannot be read. {failure}</Callout>{/if}
  {#if query}
    <div class="body">
      <div class="card list">
        {#if rows.length > 0}
          <EntryTable
            {listing}
            {at}
            bind:ticks
            bind:sort
            bind:this={table}
            onmove={(index) => (place = { key: rows[index].key, index, query })}
            ontickall={(isOn) => act(isOn ? 'select all' : 'clear')}
          />
        {:else}
          <div class="empty">
            {#if isFiltered}
              <strong>Nothing matches</strong>
              <p>Every word and every filter must hold. A parameter’s name needs its own capitals, as in T>300.</p>
              <button onclick={() => ((search = structuredClone(NO_SEARCH)), filters.focus())}>Clear the search</button>
            {:else if query.filter.deleted}
              <strong>Nothing is deleted</strong>
              <p>What you delete waits here for 30 days, and can be restored.</p>
              <button onclick={() => showDeleted(false)}>Back to the history</button>
            {:else}
              <strong>No runs yet</strong>
              <p>
                Press Solve on a problem, and the run is kept here with its whole answer.<br />Or drop a colleague’s
                .twinwell file on the window.
              </p>
              <button onclick={() => workspace.run('show-problem')}>Back to the problem</button>
            {/if}
          </div>
        {/if}
        {#if ticked.length > 0}
          <footer><TickBar items={ticked} areDeleted={showsDeleted} onact={act} /></footer>
        {:else if rows.length > 0}
          <footer><p class="hint">{showsDeleted ? KEYS_HINT.deleted : KEYS_HINT.kept}</p></footer>
        {/if}
      </div>
      {#if current}
        {#key rows[at].key}
          <Details
            entry={current}
            tags={facets.tags}
            bind:this={details}
            ondone={focusRows}
            ondelete={() => remove([tickOf(current)])}
          />
        {/key}
      {:else if row && row.kind !== 'entry'}
        <PointDetails sweep={row.sweep} point={row.kind === 'point' ? row.point : undefined} />
      {/if}
    </div>
  {/if}
</section>

{#if asking?.about === 'tags'}
  <TagDialog items={asking.items} known={facets.tags} onclose={() => (asking = null)} />
{:else if asking}
  {@const { items } = asking}
  <Dialog title="Remove {itemsText(items)} for good?" onclose={() => (asking = null)} onsubmit={() => purge(items)}>
    This cannot be undone.
    {#snippet buttons()}
      <button data-autofocus onclick={() => (asking = null)}>Cancel</button>
      <button type="submit" class="primary">Remove</button>
    {/snippet}
  </Dialog>
{/if}

<style>
  section {
    display: flex;
    flex-direction: column;
    gap: 10px;
    max-width: 1680px;
    height: 100%;
    margin: 0 auto;
    padding: 16px 20px;
    outline: none;
  }
  header,
  footer {
    display: flex;
    flex: none;
    align-items: center;
    gap: 8px;
  }
  h2 {
    font-size: 20px;
    letter-spacing: -0.01em;
  }
  .hint {
    flex: 1;
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  header .hint {
    padding: 4px 6px 0;
  }
  .body {
    display: grid;
    flex: 1;
    grid-template: minmax(0, 1fr) / minmax(0, 1fr);
    grid-auto-columns: clamp(288px, 22vw, 360px);
    grid-auto-flow: column;
    gap: var(--gap);
    min-height: 0;
  }
  .list {
    display: flex;
    flex-direction: column;
    overflow: hidden;
  }
  footer {
    height: 40px;
    padding: 0 12px;
    border-top: 1px solid var(--line);
  }
</style>
