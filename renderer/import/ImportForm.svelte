<!-- The import dialog: on the left the table as it was read, on the right what it implies and what to make of it. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import Dialog from '../controls/Dialog.svelte';
  import { withholdFigures } from '../figures/scope.ts';
  import { getWorkspace } from '../workspace/workspace.ts';
  import CurvePreview from './CurvePreview.svelte';
  import ImportChoices from './ImportChoices.svelte';
  import type { Offer } from './importing.ts';
  import { planOf, type Choices } from './plan.ts';
  import { openingOf, readingOf, type Columns } from './reading.ts';
  import TableSource from './TableSource.svelte';

  let { offer }: { offer: Offer } = $props();

  const { importing, drafts } = getWorkspace();
  withholdFigures();
  const ACTIONS = { problem: 'Create problem', energy: 'Use as W', parameter: 'Use as parameter' };

  const { target, parameter = 'g' } = untrack(() => offer);
  let choices = $state<Choices>({ target, parameter, smooth: false, isOpen: false, endSlopes: ['', ''] });

  const file = $derived(offer.file?.text.trim() === '' && !offer.file.encoding ? undefined : offer.file);
  // Each is the user's choice for this file and sheet, and is forgotten with them.
  let sheet = $derived.by<string | undefined>(() => void file);
  const opening = $derived(file && openingOf(file, sheet));
  let columns = $derived.by<Columns | undefined>(() => void opening);

  const role = $derived(choices.target === 'parameter' ? 'profile' : 'energy');
  const reading = $derived(opening && readingOf(opening, columns, role));
  const plan = $derived(file && reading && planOf(file, reading, choices, $drafts.source));

  function accept(): void {
    if (plan?.source) importing.accept(plan.source, { target: choices.target, parameter: choices.parameter.trim() });
  }
</script>

<Dialog title="Import a curve" width={1020} onclose={() => importing.cancel()} onsubmit={accept}>
  <div class="halves">
    <TableSource {offer} sheets={opening?.sheets ?? []} {reading} {role} bind:sheet bind:columns />
    <div class="implied">
      <CurvePreview {plan} isWaiting={!file} />
      <ImportChoices bind:choices {plan} />
    </div>
  </div>
  {#snippet buttons()}
    <p class="hint">{plan?.source ? plan.effect : ''}</p>
    <button onclick={() => importing.cancel()}>Cancel</button>
    <button type="submit" class="primary" disabled={!plan?.source} data-autofocus={plan?.source ? true : undefined}>
      {ACTIONS[choices.target]}
    </button>
  {/snippet}
</Dialog>

<style>
  .halves {
    display: grid;
    grid-template: 100% / minmax(0, 9fr) minmax(0, 11fr);
    gap: 20px;
    height: clamp(420px, 100vh - 160px, 640px);
  }
  .implied {
    display: flex;
    flex-direction: column;
    gap: 10px;
    margin: -3px;
    padding: 3px;
    overflow-y: auto;
  }
  p {
    margin-right: auto;
    overflow-wrap: anywhere;
  }
</style>
