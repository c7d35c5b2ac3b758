<script lang="ts">
  import Library from '@lucide/svelte/icons/library';
  import type { ProblemSource } from '../../solver/problem/problem.ts';
  import Dropdown from '../controls/Dropdown.svelte';
  import { nameOf, notesOf } from '../workspace/source.ts';
  import { getWorkspace } from '../workspace/workspace.ts';
  import { GALLERY } from './gallery.ts';

  const workspace = getWorkspace();
  const { drafts } = workspace;

  /** The rest is shown beside the problem once it is open. */
  const firstSentence = (notes: string): string => notes.split(/(?<=\.) /)[0];
</script>

{#snippet item(source: ProblemSource, detail: string, onclick: () => void)}
  <button class="item" role="menuitem" aria-current={source === $drafts.source} {onclick}>
    <strong>{nameOf(source)}</strong>
    <span>{detail}</span>
  </button>
{/snippet}

<Dropdown name="Examples" side="left" width={1060}>
  {#snippet label()}<Library size={15} /> Examples{/snippet}
  {#if $drafts.setAside.length > 0}
    <div role="group" aria-label="Set aside">
      <p aria-hidden="true">Set aside</p>
      {#each $drafts.setAside as { id, source } (id)}
        {@render item(source, 'With edits that are not saved to a file', () => drafts.resume(id))}
      {/each}
    </div>
  {/if}
  {#each GALLERY as { heading, sources } (heading)}
    <div role="group" aria-label={heading}>
      <p aria-hidden="true">{heading}</p>
      {#each sources as source (source)}
        {@render item(source, firstSentence(notesOf(source)), () => workspace.open(source))}
      {/each}
    </div>
  {/each}
</Dropdown>

<style>
  div {
    display: grid;
    grid-template-columns: repeat(3, minmax(0, 1fr));
    gap: 2px;
  }
  div + div {
    margin-top: 6px;
    border-top: 1px solid var(--line);
  }
  p {
    grid-column: 1 / -1;
    padding: 8px 10px 2px;
    color: var(--muted);
    font-size: 11px;
    font-weight: 600;
    letter-spacing: 0.04em;
    text-transform: uppercase;
  }
  button {
    align-content: start;
  }
  [aria-current='true'] strong {
    color: var(--accent);
  }
</style>
