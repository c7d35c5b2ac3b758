<!-- The answer in a sentence, with every reason to doubt it. -->
<script lang="ts">
  import type { Labels } from '../../solver/problem/labels.ts';
  import { summarise } from '../../solver/report/sentence.ts';
  import Callout from '../controls/Callout.svelte';
  import { dateText } from '../history/date.ts';
  import type { Answer } from '../workspace/solving.ts';
  import { nameOf } from '../workspace/source.ts';
  import { getWorkspace } from '../workspace/workspace.ts';
  import { figuresOf } from './figures.ts';
  import Figures from './Figures.svelte';
  import StatusBadge from './StatusBadge.svelte';

  let { answer, outdated, labels }: { answer: Answer; outdated: boolean; labels: Labels } = $props();

  const workspace = getWorkspace();
  const { drafts } = workspace;
  const { result, saved, saveError } = $derived(answer);
  const name = $derived(nameOf(answer.source));
  // A line does not break inside an inequality.
  const sentence = $derived(summarise(result, labels).replace(/ ([<≈]) /g, '\u00a0$1\u00a0'));
</script>

<section class="card headline" aria-label="Summary">
  <header>
    <h2 aria-live="polite">{sentence}</h2>
    {#if outdated}<span class="badge caution">Out of date</span>{:else}<StatusBadge status={result.status} />{/if}
  </header>
  <Figures figures={figuresOf(result, labels)}>
    {#if outdated && name !== nameOf($drafts.source)}
      <p class="hint">The answer to “{name}”</p>
    {:else if saved}
      <p class="hint">Run {saved.id} · {dateText(saved.createdAt)}</p>
    {:else}
      <p class="hint" title="Press Solve to keep this run in History">Not stored</p>
    {/if}
  </Figures>
  {#if saveError !== null}
    <Callout tone="bad">
      This run is not stored yet. {saveError} Twinwell keeps trying while it is open, and you can export the run now.
    </Callout>
  {/if}
  {#each result.warnings as { kind, text }, i (i)}
    <Callout tone={kind === 'input' ? 'plain' : 'caution'}>
      {text}
      {#if kind === 'lower'}
        <button class="link" onclick={() => workspace.chooseMinimum(1)}>Show the lowest minimum</button>
      {/if}
    </Callout>
  {/each}
</section>

<style>
  /* Warnings in a row are one block, to leave room for the plots. */
  section > :global(div.caution + div.caution) {
    margin-top: -14px;
    padding-top: 2px;
    border-top-left-radius: 0;
    border-top-right-radius: 0;
  }
  p {
    overflow-wrap: anywhere;
    margin-left: auto;
    line-height: 22px;
  }
</style>
