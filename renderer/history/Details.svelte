<!-- One run or sweep: what the user has said of it, what it came to, and what can be done with it. -->
<script lang="ts">
  import type { Attachment } from 'svelte/attachments';
  import type { HistoryEntry, LabelChange } from '../../main/api.ts';
  import Callout from '../controls/Callout.svelte';
  import { getWorkspace } from '../workspace/workspace.ts';
  import { dateText } from './date.ts';
  import { earlierRuns, type Earlier } from './earlier.ts';
  import { handleOf, keyOf, refOf } from './entries.ts';
  import EntryStatus from './EntryStatus.svelte';
  import FactList from './FactList.svelte';
  import { doubtsOf, factsOf, parametersOf } from './facts.ts';
  import TagBox from './TagBox.svelte';

  interface Props {
    /** The component is made anew for another run. */
    entry: HistoryEntry;
    tags: string[];
    /** The user has finished with a box, by Enter or Escape. */
    ondone: () => void;
    ondelete: () => void;
  }
  let { entry, tags, ondone, ondelete }: Props = $props();

  const workspace = getWorkspace();
  const { keeping, comparing, bridge } = workspace;
  /** Long enough to pass over rows with an arrow key and to type a sentence, without a call for each. */
  const PAUSE_MS = { earlier: 150, note: 800 };

  // A box is saved as it loses the focus, when `entry` may already be another.
  // svelte-ignore state_referenced_locally
  const first = entry;
  const label = (change: LabelChange): Promise<void> => keeping.label([refOf(first)], change);

  let nameBox: HTMLInputElement;
  let noteBox: HTMLTextAreaElement;
  let tagBox: TagBox;
  let earlier = $state.raw<Earlier[]>([]);
  let noteTimer: ReturnType<typeof setTimeout> | undefined;

  const name = $derived(entry.name);
  const doubts = $derived(doubtsOf(entry));

  export function edit(what: 'name' | 'tags' | 'note'): void {
    ({ name: nameBox, tags: tagBox, note: noteBox })[what].focus();
    if (what === 'name') nameBox.select();
  }

  /** What is being typed is not written over. */
  const showing =
    (text: string): Attachment<HTMLInputElement | HTMLTextAreaElement> =>
    (box) => {
      if (document.activeElement !== box) box.value = text;
    };

  function rename(): void {
    if (nameBox.value.trim() === '') nameBox.value = name;
    else void label({ name: nameBox.value.trim() });
  }

  function saveNote(annotation: string, delay: number): void {
    clearTimeout(noteTimer);
    noteTimer = setTimeout(() => label({ annotation }), delay);
  }

  function onkeydown(event: KeyboardEvent): void {
    const { key, target, isComposing } = event;
    if (isComposing) return;
    if (key === 'Escape' && target === nameBox) nameBox.value = name;
    if (key !== 'Escape' && !(key === 'Enter' && target === nameBox)) return;
    // The same Enter would go on to press the row that takes the focus.
    event.preventDefault();
    ondone();
  }

  $effect(() => {
    if (first.type !== 'run' || first.point || first.deletedAt) return;
    const run = { ...first, name };
    // The list says so if the archive cannot be read.
    const timer = setTimeout(async () => (earlier = await earlierRuns(bridge, run).catch(() => [])), PAUSE_MS.earlier);
    return () => clearTimeout(timer);
  });
</script>

<!-- svelte-ignore a11y_no_noninteractive_element_interactions -->
<section class="card" aria-label="Details" {onkeydown}>
  <header>
    <h3>{handleOf(entry)}</h3>
    <EntryStatus {entry} />
  </header>
  <input class="box words name" aria-label="Name" bind:this={nameBox} onchange={rename} {@attach showing(name)} />
  <TagBox tags={entry.tags} known={tags} onchange={label} bind:this={tagBox} />
  <textarea
    class="box words"
    aria-label="Note"
    placeholder="Add a note"
    rows="2"
    bind:this={noteBox}
    oninput={({ currentTarget }) => saveNote(currentTarget.value, PAUSE_MS.note)}
    onchange={({ currentTarget }) => saveNote(currentTarget.value, 0)}
    {@attach showing(entry.annotation)}></textarea>
  <div class="buttons">
    {#if entry.deletedAt}
      <button class="primary" onclick={() => keeping.restore([entry])}>Restore</button>
      <button onclick={ondelete}>Remove for good…</button>
    {:else}
      <button class="primary" onclick={() => workspace.openEntry(entry)}>
        {entry.status === 'incomplete' ? 'Resume…' : 'Open'} <span class="unseen">{keyOf(entry)}</span>
      </button>
      <button
        title="Opens a copy of its problem, to change and solve again (D)"
        onclick={() => workspace.duplicate(entry)}
      >
        Duplicate and edit
      </button>
      {#if entry.type === 'run'}<button class="small" onclick={() => comparing.add([entry.id])}>
          Add to Compare
        </button>{/if}
      <button class="small" aria-label="Export {keyOf(entry)}" onclick={() => keeping.export([entry])}>Export…</button>
      {#if entry.type === 'sweep' || !entry.point}
        <button class="small" aria-label="Delete {keyOf(entry)}" onclick={ondelete}>Delete</button>
      {/if}
    {/if}
  </div>
  {#if doubts}<Callout tone="caution">{doubts}</Callout>{/if}
  {#if earlier.length > 0}
    <div class="earlier" role="group" aria-label="What changed since">
      <h3>What changed since</h3>
      {#each earlier as { label, run } (run.id)}
        <button class="link" title="Compare the two" onclick={() => comparing.open([run.id, entry.id])}>{label}</button>
        <p class="hint">Run {run.id} · {dateText(run.createdAt)}</p>
      {/each}
    </div>
  {/if}
  <FactList facts={factsOf(entry)} />
  <FactList title="Parameters" facts={parametersOf(entry)} />
</section>

<style>
  section {
    position: relative;
    display: flex;
    flex-direction: column;
    gap: 8px;
    padding: 10px 14px 14px;
    overflow: hidden auto;
  }
  header {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    justify-content: space-between;
  }
  .name {
    font-weight: 600;
  }
  textarea {
    flex: none;
    min-height: 50px;
    resize: vertical;
  }
  .buttons {
    display: flex;
    flex-wrap: wrap;
    gap: 6px;
  }
  .buttons button {
    flex: 1 0 auto;
  }
  .buttons button:not(.small) {
    min-width: 40%;
  }
  .earlier {
    display: grid;
    justify-items: start;
    padding: 8px 10px;
    border-radius: 6px;
    background: var(--page);
  }
  .earlier button {
    margin-top: 4px;
  }
</style>
