<!-- What to make of an imported table, and what that will change. -->
<script lang="ts">
  import { formatNumber } from '../../solver/report/number.ts';
  import Callout from '../controls/Callout.svelte';
  import Choice from '../controls/Choice.svelte';
  import { INTERPOLATIONS } from '../editor/form.ts';
  import type { Choices, Plan } from './plan.ts';

  let { choices = $bindable(), plan }: { choices: Choices; plan?: Plan } = $props();

  const TARGETS = { problem: 'A new problem', energy: 'W of this problem', parameter: 'A parameter' };
  const ENDS = { walls: 'Walls', straight: 'Straight on' };
  const DERIVATIVES = ['Derivative before the table', 'Derivative after the table'];
</script>

<div class="choices">
  <span>Use as</span>
  <div>
    <Choice label="Use as" options={TARGETS} value={choices.target} onchange={(target) => (choices.target = target)} />
  </div>
  <span title="Smooth joins the points with a curve, so that a tangent may touch between two of them">
    Between points
  </span>
  <div>
    <Choice
      label="Between points"
      options={INTERPOLATIONS}
      value={choices.smooth ? 'smooth' : 'linear'}
      onchange={(chosen) => (choices.smooth = chosen === 'smooth')}
    />
  </div>
  {#if choices.target === 'parameter'}
    <span>Name</span>
    <div>
      <input class="box" aria-label="Name of the parameter" spellcheck="false" bind:value={choices.parameter} />
    </div>
  {:else}
    <span title="Walls allow no slope outside the table. Straight on continues W with the derivatives given.">
      Beyond the ends
    </span>
    <div>
      <Choice
        label="Beyond the ends"
        options={ENDS}
        value={choices.isOpen ? 'straight' : 'walls'}
        onchange={(chosen) => (choices.isOpen = chosen === 'straight')}
      />
      {#each choices.isOpen ? DERIVATIVES : [] as label, side (label)}
        <input
          class="box"
          aria-label={label}
          title={label}
          placeholder={plan?.tangents && formatNumber(plan.tangents[side], 4)}
          bind:value={choices.endSlopes[side]}
        />
      {/each}
    </div>
  {/if}
</div>
{#if plan?.fault}<Callout tone="bad">{plan.fault}</Callout>{/if}
{#each plan?.cautions ?? [] as caution, i (i)}<Callout tone="caution">{caution}</Callout>{/each}

<style>
  .choices {
    display: grid;
    grid-template-columns: 108px minmax(0, 1fr);
    grid-auto-rows: 30px;
    align-items: center;
    gap: 4px 8px;
    padding-top: 10px;
    border-top: 1px solid var(--line);
  }
  .choices div {
    display: flex;
    align-items: center;
    gap: 8px;
  }
  span {
    color: var(--muted);
  }
  span[title] {
    cursor: help;
  }
  input {
    max-width: 124px;
  }
</style>
