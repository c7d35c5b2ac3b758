<!-- The problem as it was understood, typeset. -->
<script lang="ts">
  import type { ProblemSource } from '../../solver/problem/problem.ts';
  import { typesetProblem, type TypesetProblem } from '../../solver/problem/typeset.ts';
  import { unlessBad } from '../workspace/source.ts';
  import { typeset } from './typeset.ts';

  let { source }: { source: ProblemSource } = $props();

  // While the text is wrong the last good one stays, faded, so that the form does not jump under the caret.
  const last: { good: TypesetProblem | null } = { good: null };
  const current = $derived(unlessBad(() => typesetProblem(source)));
  const shown = $derived((last.good = current ?? last.good));
  const functional = $derived(shown?.functional ?? '');

  let width = $state(0);
</script>

{#if shown}
  <figure aria-label="The functional" class:outdated={!current} bind:offsetWidth={width}>
    <div class="functional" {@attach typeset(functional, width)}></div>
    <ul>
      {#each shown.conditions as condition, i (i)}<li {@attach typeset(condition, width)}></li>{/each}
    </ul>
  </figure>
{/if}

<style>
  figure {
    flex: none;
    max-height: 240px;
    margin: 0 16px 12px;
    padding: 10px 10px 8px;
    overflow: auto;
    border-radius: 8px;
    background: var(--page);
    text-align: center;
  }
  .outdated {
    background-color: transparent;
    color: var(--muted);
    transition:
      color 0.15s 0.3s,
      background-color 0.15s 0.3s;
  }
  .functional {
    font-size: 12.5px;
  }
  li {
    max-width: 100%;
  }
  figure :global(.katex-base) {
    margin-block: 2px;
  }
  ul {
    display: flex;
    flex-wrap: wrap;
    align-items: baseline;
    justify-content: center;
    gap: 4px 16px;
    margin-top: 6px;
    color: var(--muted);
    font-size: 11px;
    list-style: none;
  }
</style>
