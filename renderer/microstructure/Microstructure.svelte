<!-- The microstructure itself: one member of the minimising sequence. -->
<script lang="ts">
  import type { Labels } from '../../solver/problem/labels.ts';
  import type { Result } from '../../solver/result.ts';
  import Download from '@lucide/svelte/icons/download';
  import type { Snippet } from 'svelte';
  import Figures from '../answer/Figures.svelte';
  import Callout from '../controls/Callout.svelte';
  import Card from '../controls/Card.svelte';
  import type { Plot } from '../plots/plot.ts';
  import type { Answer } from '../workspace/solving.ts';
  import { getWorkspace } from '../workspace/workspace.ts';
  import { memberFigures, teethText } from './figures.ts';
  import Fineness from './Fineness.svelte';
  import { finenessOf, memberOf } from './member.ts';
  import { memberPlots } from './plots.ts';

  let { answer, grid, labels }: { answer: Answer<Result>; grid: Snippet<[Plot[]]>; labels: Labels } = $props();

  const workspace = getWorkspace();
  const { drafts } = workspace;

  const HELP =
    'The relaxed answer is the limit of ever finer sawtooths. This is one of them, with as many teeth as you choose. Given an interface energy ε²u″², the teeth take the physical spacing instead, to leading order in ε.';

  const fineness = $derived(finenessOf($drafts.source, answer));
  const asked = $derived('teeth' in fineness ? fineness.teeth : null);
  const member = $derived(memberOf(answer, fineness));
  const isUnstored = $derived(
    answer.saved !== null && JSON.stringify(fineness) !== JSON.stringify(finenessOf(answer.source, answer)),
  );
</script>

{#if 'lack' in member}
  <p class="empty">{member.lack}</p>
{:else}
  <Card title="Fineness" help={HELP}>
    {#snippet actions()}
      {#if isUnstored}<span class="hint">Run {answer.saved?.id} has another fineness. Solve stores this one.</span>{/if}
      <button class="small" aria-label="Export as CSV" onclick={() => workspace.run('export-microstructure')}>
        <Download size={13} /> CSV
      </button>
    {/snippet}
    <div>
      <Fineness {asked} built={member.teeth} />
      <Figures figures={memberFigures(member, answer.result.energy, labels)} />
      {#if member.remark}<Callout tone="caution">{member.remark}</Callout>{/if}
      {#if asked !== null && asked !== member.teeth}
        <Callout tone="plain">
          Each interval takes a whole number of teeth, one at least, so there are {teethText(member.teeth)}.
        </Callout>
      {/if}
    </div>
  </Card>
  {#each memberPlots(answer.result, member, labels) as row, i (i)}{@render grid(row)}{/each}
{/if}

<style>
  div {
    display: grid;
    gap: 10px;
    margin: 4px 6px 2px 0;
  }
</style>
