<!-- The manual: its contents on the left, and one of its pages on the right. -->
<script lang="ts">
  import ArrowLeft from '@lucide/svelte/icons/arrow-left';
  import { tick } from 'svelte';
  import { isDialogOpen } from '../shell/focus.ts';
  import { getWorkspace } from '../workspace/workspace.ts';
  import Contents from './Contents.svelte';
  import { CHAPTERS } from './manual.ts';
  import Prose from './Prose.svelte';
  import type { Place, Visit } from './visits.ts';

  const { visits, page } = getWorkspace();

  let sheet: HTMLElement;
  let box: HTMLInputElement;
  let contents = $state<Contents>();
  let query = $state('');

  const visit = $derived($visits[$visits.length - 1]);
  const chapter = $derived(CHAPTERS.get(visit.file)!);

  /** The visit that the sheet has been scrolled for. */
  let reached: Visit | undefined;

  async function reach(wanted: Visit): Promise<void> {
    await tick();
    // A picture has no height until it has loaded.
    await Promise.allSettled([...sheet.querySelectorAll('img')].map((image) => image.complete || image.decode()));
    if (wanted !== visit) return;
    const headings = [...sheet.querySelectorAll<HTMLElement>('[data-anchor]')];
    const heading = headings.find(({ dataset }) => dataset.anchor === wanted.anchor) ?? headings[0];
    if (wanted.scrollTop === undefined) heading.scrollIntoView();
    else sheet.scrollTop = wanted.scrollTop;
    (wanted.scrollTop === undefined ? heading : sheet).focus({ preventScroll: true });
    reached = wanted;
  }

  $effect(() => {
    if ($page === 'manual') void reach(visit);
  });

  function onscroll(): void {
    if (reached === visit) reached.scrollTop = sheet.scrollTop;
  }

  function go(place: Place): void {
    // A scroll is reported only with the next frame.
    onscroll();
    visits.go(place);
  }

  function onkeydown(event: KeyboardEvent): void {
    if ($page !== 'manual' || event.defaultPrevented || event.isComposing || isDialogOpen()) return;
    const { key, target } = event;
    if (key === 'Escape' && query) query = '';
    else if (key === 'Escape') visits.toggle();
    else if (key === 'Enter' && target === box) contents?.chooseFirst();
    else if (key === 'ArrowLeft' && event.altKey && target !== box) visits.back();
    else if (key === '/' ? target !== box : key === 'f' && (event.ctrlKey || event.metaKey)) box.select();
    else return;
    event.preventDefault();
  }
</script>

<svelte:window {onkeydown} />

<section aria-label="Manual">
  <div class="side">
    <header>
      <button
        class="quiet icon"
        aria-label="Back"
        title="Back (Alt+←)"
        disabled={$visits.length < 2}
        onclick={() => visits.back()}
      >
        <ArrowLeft size={16} />
      </button>
      <input
        class="box words"
        type="search"
        aria-label="Search the manual"
        placeholder="Search the manual"
        bind:this={box}
        bind:value={query}
      />
    </header>
    <Contents bind:this={contents} open={chapter} {query} onchoose={go} />
    <footer><button onclick={() => visits.toggle()}>Close the manual <span class="hint">F1</span></button></footer>
  </div>
  <!-- svelte-ignore a11y_no_noninteractive_tabindex (the keyboard scrolls it) -->
  <article aria-label={chapter.title} tabindex="0" bind:this={sheet} {onscroll}>
    {#key chapter}<Prose {chapter} onfollow={go} />{/key}
  </article>
</section>

<style>
  section {
    display: grid;
    grid-template: 100% / 260px minmax(0, 1fr);
    height: 100%;
  }
  .side {
    display: grid;
    grid-template: auto minmax(0, 1fr) auto / 100%;
    border-right: 1px solid var(--line);
  }
  header {
    display: flex;
    align-items: center;
    gap: 6px;
    padding: 10px 10px 4px;
  }
  footer {
    display: grid;
    padding: 10px;
    border-top: 1px solid var(--line);
  }
  article {
    overflow: auto;
    background: var(--surface);
    outline-offset: -2px;
  }
</style>
