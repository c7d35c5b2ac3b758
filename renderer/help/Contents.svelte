<!-- The manual's pages, with the headings of the one that is open, or else the sections that match a search. -->
<script lang="ts">
  import { search, type Chapter } from './chapter.ts';
  import { CHAPTERS, PARTS } from './manual.ts';
  import type { Place } from './visits.ts';

  let { open, query, onchoose }: { open: Chapter; query: string; onchoose: (place: Place) => void } = $props();

  const found = $derived(query.trim() ? search([...CHAPTERS.values()], query) : undefined);

  export function chooseFirst(): void {
    const first = found?.at(0);
    if (first) onchoose({ file: first.chapter.file, anchor: first.section.anchor });
  }
</script>

<nav aria-label="Contents">
  {#if found}
    <p role="status">
      {found.length === 0
        ? 'Nothing found. Try fewer words'
        : found.length === 1
          ? '1 section'
          : `${found.length} sections`}
    </p>
    {#each found as { chapter: { file, title }, section } (section)}
      <button class="quiet" onclick={() => onchoose({ file, anchor: section.anchor })}>
        {section.heading}
        {#if section.depth > 1}<span class="hint">{title}</span>{/if}
      </button>
    {/each}
  {:else}
    {#each PARTS as { name, chapters } (name)}
      <p>{name}</p>
      {#each chapters as { file, title, sections } (file)}
        <button class="quiet" aria-current={file === open.file && 'page'} onclick={() => onchoose({ file })}>
          {title}
        </button>
        {#each file === open.file ? sections.filter(({ depth }) => depth === 2) : [] as { anchor, heading } (anchor)}
          <button class="quiet heading" onclick={() => onchoose({ file, anchor })}>{heading}</button>
        {/each}
      {/each}
    {/each}
  {/if}
</nav>

<style>
  nav {
    padding: 0 10px 16px;
    overflow-y: auto;
  }
  p {
    padding: 12px 10px 2px;
    color: var(--muted);
    font-size: 11.5px;
  }
  button {
    display: grid;
    justify-content: start;
    gap: 0;
    width: 100%;
    height: auto;
    padding-block: 3px;
    outline-offset: -2px;
    text-align: left;
    white-space: normal;
  }
  button[aria-current='page'] {
    background: var(--selection);
  }
  .heading {
    padding: 2px 10px 2px 22px;
    color: var(--muted);
    font-size: 12.5px;
    font-weight: 400;
  }
</style>
