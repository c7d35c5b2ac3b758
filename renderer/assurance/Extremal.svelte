<!-- How the method "pontryagin" pieced its solution together, and how the grid solver agrees. -->
<script lang="ts">
  import type { Extremal } from '../../solver/assurance.ts';
  import type { Labels } from '../../solver/problem/labels.ts';
  import type { Result } from '../../solver/result.ts';
  import Figures from '../answer/Figures.svelte';
  import Card from '../controls/Card.svelte';
  import { extremalFigures, piecesOf } from './extremal-figures.ts';

  let { result, extremal, labels }: { result: Result; extremal: Extremal; labels: Labels } = $props();

  const HELP =
    'The solution is built from the Hamiltonian, with no grid: arcs along one level set of H, and plateaus where u rests at a critical point of V. The switches are the x at which they meet. The grid solver is run for comparison only, and is dotted in the plots.';
</script>

<Card title="Arcs and their switches" help={HELP}>
  <div>
    <ol aria-label="Pieces and switches, from left to right">
      {#each piecesOf(extremal, labels) as { text, kind }, i (i)}<li class={kind}>{text}</li>{/each}
    </ol>
    <Figures figures={extremalFigures(result, extremal, labels)} plain />
  </div>
</Card>

<style>
  div {
    display: grid;
    gap: 8px;
  }
  ol {
    display: flex;
    flex-wrap: wrap;
    gap: 4px 8px;
    margin: 0;
    padding: 0;
    font-variant-numeric: tabular-nums;
    line-height: 22px;
    list-style: none;
  }
  .arc,
  .plateau {
    padding: 0 10px;
    border-radius: 11px;
    background: var(--selection);
    font-size: 12px;
  }
  .plateau {
    background: var(--sunken);
  }
  .switch {
    font-weight: 600;
  }
  .end {
    color: var(--muted);
  }
</style>
