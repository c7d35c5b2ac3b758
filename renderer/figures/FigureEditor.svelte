<!-- Chooses a figure's panels and size beside its preview, and saves or copies it. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import Callout from '../controls/Callout.svelte';
  import Dialog from '../controls/Dialog.svelte';
  import { messageOf } from '../workspace/notices.ts';
  import { recall, remember, type Choices } from './choices.ts';
  import { subjectOf } from './figure.ts';
  import FigureForm from './FigureForm.svelte';
  import FigurePreview from './FigurePreview.svelte';
  import type { Figures, Offer } from './figures.ts';
  import { proofOf } from './proof.ts';

  let { offer, figures }: { offer: Offer; figures: Figures } = $props();

  const { origin, panels, only } = untrack(() => offer);
  const extent = only === undefined ? 'all' : 'one';

  let choices = $state.raw(recall(localStorage, extent));
  let chosen = $state(only === undefined ? panels.map((_, k) => k) : [only]);
  let news = $state.raw<{ text: string; isError?: boolean }>();
  let isBusy = $state(false);

  const figure = $derived({ origin, panels: panels.filter((_, k) => chosen.includes(k)) });
  const { scene, size, lack } = $derived(proofOf(figure, choices));

  function onchange(change: Partial<Choices>): void {
    choices = { ...choices, ...change };
    news = undefined;
    remember(localStorage, extent, choices);
  }

  /** A notice would lie under the dialog, so the outcome is told in it. */
  async function attempt(what: string, work: () => Promise<unknown>, done?: string): Promise<void> {
    if (isBusy || !scene) return;
    [isBusy, news] = [true, { text: 'Drawing…' }];
    try {
      await work();
      news = done ? { text: done } : undefined;
    } catch (error) {
      news = { text: `Could not ${what}. ${messageOf(error)}`, isError: true };
    }
    isBusy = false;
  }
</script>

<Dialog
  title="Export a figure"
  width={1040}
  onclose={() => figures.close()}
  onsubmit={() => attempt('export', () => figures.save(figure, choices))}
>
  <div class="parts">
    <div class="side">
      <FigureForm {choices} isSeveral={chosen.length > 1} {onchange} />
      {#if panels.length > 1}
        <fieldset>
          <legend>
            Panels
            <button
              type="button"
              class="link"
              onclick={() => (chosen = chosen.length < panels.length ? panels.map((_, k) => k) : [])}
            >
              {chosen.length < panels.length ? 'Choose all' : 'Choose none'}
            </button>
          </legend>
          <div>
            {#each panels as panel, k (k)}
              <label><input type="checkbox" value={k} bind:group={chosen} />{subjectOf(panel).title}</label>
            {/each}
          </div>
        </fieldset>
      {/if}
    </div>
    <div class="proof">
      {#if origin.stale}<Callout tone="caution">
          The problem has changed since this answer. The figure records the problem that was solved.
        </Callout>{/if}
      {#if origin.caveat && !choices.notes}<Callout tone="caution">Say in your caption: {origin.caveat}</Callout>{/if}
      <FigurePreview {scene} {choices} {lack} />
    </div>
  </div>
  {#snippet buttons()}
    <p role="status" class:bad={news?.isError}>{news?.text ?? size}</p>
    <button
      type="button"
      disabled={!scene}
      onclick={() => attempt('copy', () => figures.copy(figure, choices), 'Copied, as a PNG.')}
    >
      Copy
    </button>
    <button type="submit" class="primary" disabled={!scene} data-autofocus>Save {choices.format.toUpperCase()}…</button>
  {/snippet}
</Dialog>

<style>
  .parts {
    display: grid;
    grid-template: clamp(480px, 100vh - 170px, 640px) / 290px minmax(0, 1fr);
    gap: 18px;
  }
  .side,
  .proof {
    display: flex;
    flex-direction: column;
    gap: 12px;
  }
  fieldset {
    position: relative;
    flex: 1;
    min-width: 0;
    margin: 0;
    padding: 0;
    border: 0;
  }
  legend {
    display: flex;
    justify-content: space-between;
    width: 100%;
    padding: 0 0 4px;
  }
  fieldset div {
    position: absolute;
    inset: 0;
    padding: 4px 8px;
    overflow-y: auto;
    border: 1px solid var(--line);
    border-radius: 6px;
  }
  label {
    display: flex;
    gap: 7px;
    padding: 2px 0;
    overflow-wrap: anywhere;
  }
  input {
    flex: none;
    margin: 3px 0 auto;
    accent-color: var(--accent);
  }
  p {
    flex: 1;
    color: var(--muted);
    font-variant-numeric: tabular-nums;
  }
  .bad {
    color: var(--bad);
  }
</style>
