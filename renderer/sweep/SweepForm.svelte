<script lang="ts">
  import Play from '@lucide/svelte/icons/play';
  import Plus from '@lucide/svelte/icons/plus';
  import Square from '@lucide/svelte/icons/square';
  import { tick } from 'svelte';
  import { labelsOf } from '../../solver/problem/labels.ts';
  import { countOf, MOST_AXES } from '../../solver/sweep/axes.ts';
  import { idleWarning } from '../../solver/sweep/plan.ts';
  import { pointsText } from '../../solver/sweep/standing.ts';
  import Callout from '../controls/Callout.svelte';
  import { withKeys } from '../shell/shortcuts.ts';
  import { documentOf } from '../workspace/source.ts';
  import { getWorkspace } from '../workspace/workspace.ts';
  import AxisFields from './AxisFields.svelte';
  import { choicesOf, defaultRow, readRows, sweepNameOf, type Row } from './form.ts';

  const { sweeps, drafts, page } = getWorkspace();
  const { rows } = sweeps;

  let form: HTMLElement;
  // Not followed from another page, where it changes with every step of a slider.
  let source = $state.raw($drafts.source);
  $effect.pre(() => {
    if ($page === 'sweep') source = $drafts.source;
  });
  const text = $derived(source.text);
  const names = $derived(choicesOf(text));
  const labels = $derived(labelsOf(text).parameters);
  const read = $derived(readRows(text, $rows));
  const idle = $derived('axes' in read && idleWarning(text, read.axes));
  const spare = $derived(names.filter((name) => !$rows.some((row) => row.name === name)));

  const replace = (index: number, row: Row): void => rows.set($rows.map((old, k) => (k === index ? row : old)));

  /** The button that adds or removes a row goes with the change, so the focus moves to the last row. */
  async function reshape(changed: Row[]): Promise<void> {
    rows.set(changed);
    await tick();
    [...form.querySelectorAll('select')].at(-1)?.focus();
  }

  function onsubmit(event: SubmitEvent): void {
    event.preventDefault();
    void sweeps.start();
  }
</script>

<form {onsubmit} bind:this={form}>
  <header>
    <h2>{sweepNameOf(source, $rows)}</h2>
    <button type="button" class="link" onclick={() => page.set('problem')}>Edit or change the problem</button>
  </header>
  {#if names.length === 0}
    <Callout tone="plain">
      {documentOf(source)
        ? 'This problem has no parameter to vary. Add one and use it in a formula, or open a material from Examples.'
        : 'The problem’s text has a fault. Mend it first.'}
    </Callout>
  {:else}
    {#each $rows as row, k (k)}
      <AxisFields
        title={k === 0 ? 'Vary' : 'And vary'}
        {row}
        choices={names
          .filter((name) => name === row.name || spare.includes(name))
          .map((name) => [name, labels.get(name)])}
        fault={'row' in read && read.row === k ? read.cause : undefined}
        onchange={(changed) => replace(k, changed)}
        onchoose={(name) => replace(k, defaultRow(text, name, $rows.length))}
        onremove={$rows.length > 1 ? () => reshape($rows.filter((other) => other !== row)) : undefined}
      />
    {/each}
    {#if $rows.length < MOST_AXES && spare.length > 0}
      <button type="button" onclick={() => reshape([...$rows, defaultRow(text, spare[0], MOST_AXES)])}>
        <Plus size={14} /> Add a second parameter
      </button>
    {/if}
    {#if idle}<Callout tone="caution">{idle}</Callout>{/if}
    {#if 'row' in read && read.row < 0}<Callout tone="bad">{read.cause}</Callout>{/if}
  {/if}
  {#if names.length > 0 || $sweeps.running}
    <footer>
      <span class="hint">
        {'axes' in read && read.axes.length > 1 ? `${pointsText(countOf(read.axes))} in all` : ''}
      </span>
      <!-- One button, so that the focus stays on it. The second click of a double one must not stop the sweep. -->
      <button
        type={$sweeps.running ? 'button' : 'submit'}
        class:primary={!$sweeps.running}
        title={$sweeps.running ? withKeys('Stop', 'stop') : withKeys('Start', 'solve')}
        disabled={'row' in read && !$sweeps.running}
        onclick={(event) => (event.detail > 1 ? event.preventDefault() : sweeps.stop())}
      >
        {#if $sweeps.running}<Square size={13} fill="currentColor" /> Stop sweep{:else}<Play
            size={13}
            fill="currentColor"
          /> Start sweep{/if}
      </button>
    </footer>
  {/if}
  {#if $sweeps.trouble}<Callout tone="bad">{$sweeps.trouble}</Callout>{/if}
</form>

<style>
  form {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 14px;
    padding: 14px 16px 16px;
  }
  h2 {
    font-size: 16px;
    line-height: 24px;
    overflow-wrap: anywhere;
  }
  footer {
    display: flex;
    align-items: center;
    justify-content: space-between;
  }
</style>
