<!-- The left of the window: one problem, as a form or as text. -->
<script lang="ts">
  import Import from '@lucide/svelte/icons/import';
  import { tick } from 'svelte';
  import Choice from '../controls/Choice.svelte';
  import { focusAnswer } from '../shell/focus.ts';
  import { documentOf } from '../workspace/source.ts';
  import { getWorkspace } from '../workspace/workspace.ts';
  import Functional from './Functional.svelte';
  import GalleryMenu from './GalleryMenu.svelte';
  import ProblemForm from './ProblemForm.svelte';
  import ProblemText from './ProblemText.svelte';
  import SolveBar from './SolveBar.svelte';

  const { drafts, solving, importing } = getWorkspace();

  const VIEWS = { form: 'Form', text: 'Text' };
  let view = $state<keyof typeof VIEWS>('form');
  let body = $state<HTMLElement>();
  let text = $state<ProblemText>();

  const source = $derived($drafts.source);
  const id = $derived($drafts.id);
  const document = $derived(documentOf(source));
  const fault = $derived($solving.hindrance?.kind === 'bad' ? $solving.hindrance.fault : null);

  /** Moves the focus to what is wrong: its field if the form has one, else its line in the text. */
  export async function showFault(): Promise<void> {
    const note = body?.querySelector('[data-fault]');
    const field = note?.parentElement?.querySelector<HTMLElement>('[aria-describedby], input:checked');
    if (field && note?.closest('[data-place]')?.tagName !== 'SECTION') {
      note?.scrollIntoView({ block: 'center' });
      return field.focus();
    }
    view = 'text';
    await tick();
    text?.goTo(fault?.line ?? 1);
  }
</script>

{#snippet functional()}<Functional {source} />{/snippet}

<aside aria-label="Problem">
  <h2 class="unseen">Problem</h2>
  <button class="primary skip" onclick={focusAnswer}>Skip to the answer</button>
  <header>
    <GalleryMenu />
    <button title="Import your own curve from a file, a workbook or pasted cells" onclick={() => importing.start()}>
      <Import size={15} /> Import…
    </button>
    <Choice label="Edit as" options={VIEWS} value={view} onchange={(chosen) => (view = chosen)} />
  </header>
  {#key id}
    <div class={view} bind:this={body}>
      {#if view === 'text'}
        {@render functional()}
        <ProblemText bind:this={text} text={source.text} {fault} />
      {:else if document}
        <ProblemForm {document} {fault} {functional} />
      {:else}
        <div class="empty">
          <strong>The text is not valid TOML</strong>
          {#if fault}<p role="alert">{fault.line === undefined ? '' : `Line ${fault.line}: `}{fault.cause}</p>{/if}
          <p>The form comes back once it is mended.</p>
          <button onclick={showFault}>Mend the text</button>
        </div>
      {/if}
    </div>
  {/key}
  <SolveBar />
</aside>

<style>
  aside {
    display: grid;
    grid-template: auto minmax(0, 1fr) auto / minmax(0, 1fr);
    border-right: 1px solid var(--line);
    background: var(--surface);
  }
  header {
    display: flex;
    align-items: center;
    gap: 8px;
    padding: 9px 16px;
    border-bottom: 1px solid var(--line);
  }
  header > button {
    margin-right: auto;
  }
  /* Seen only by the keyboard, which would otherwise have every field of the form to pass. */
  .skip {
    position: absolute;
    z-index: 7;
    top: 6px;
    left: 50%;
  }
  .skip:not(:focus) {
    clip-path: inset(50%);
  }
  .form {
    position: relative;
    overflow-y: auto;
  }
  .text {
    display: flex;
    flex-direction: column;
    padding-top: 12px;
  }
</style>
