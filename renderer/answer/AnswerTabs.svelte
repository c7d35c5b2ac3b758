<!-- The parts of the answer. Only the one that is open is built and drawn. -->
<script lang="ts">
  import Grid2x2Plus from '@lucide/svelte/icons/grid-2x2-plus';
  import type { Snippet } from 'svelte';
  import { describeChecks } from '../../solver/report/quality.ts';
  import type { AnyResult } from '../../solver/vector/result.ts';
  import { withKeys } from '../shell/shortcuts.ts';
  import { getWorkspace, type Tab } from '../workspace/workspace.ts';
  import { counted } from './figures.ts';

  let { result, children }: { result: AnyResult; children: Snippet } = $props();

  const workspace = getWorkspace();
  const { tab, solving } = workspace;
  const id = $props.id();

  const ALL_TABS: [Tab, string][] = [
    ['solution', 'Solution'],
    ['microstructure', 'Microstructure'],
    ['quality', 'How good is this answer?'],
  ];

  const tabs = $derived(ALL_TABS.filter(([name]) => !result.kind || name !== 'microstructure'));
  $effect.pre(() => {
    if (!tabs.some(([name]) => name === $tab)) $tab = 'solution';
  });

  const study = $derived(result.kind ? null : result.refinement);
  const doubts = $derived(
    describeChecks(result).filter(({ passed }) => passed === false).length + (study?.doubts.length ?? 0),
  );

  function onkeydown(event: KeyboardEvent, at: number): void {
    const target = { ArrowRight: at + 1, ArrowLeft: at - 1, Home: 0, End: -1 }[event.key];
    if (target === undefined) return;
    event.preventDefault();
    [$tab] = tabs[(target + tabs.length) % tabs.length];
    document.getElementById(`${id}-${$tab}`)?.focus();
  }
</script>

<header>
  <div role="tablist" aria-label="Parts of the answer">
    {#each tabs as [name, label], i (name)}
      <button
        role="tab"
        id="{id}-{name}"
        aria-selected={$tab === name}
        aria-controls={id}
        tabindex={$tab === name ? 0 : -1}
        onclick={() => ($tab = name)}
        onkeydown={(event) => onkeydown(event, i)}
      >
        {label}
        {#if name === 'quality' && doubts > 0}
          <span class="badge caution">{counted(doubts, 'doubt')}</span>
        {/if}
      </button>
    {/each}
  </div>
  {#if !result.kind}
    <!-- Not disabled during a run, which would drop the focus. -->
    <button
      class="small"
      title={withKeys('Solve on ever finer grids to estimate the error, and store the run', 'refine')}
      aria-disabled={$solving.running !== null}
      onclick={() => workspace.run('refine')}
    >
      <Grid2x2Plus size={13} /> Run refinement study
    </button>
  {/if}
</header>
<div role="tabpanel" {id} aria-labelledby="{id}-{$tab}">{@render children()}</div>

<style>
  header {
    display: flex;
    align-items: center;
    justify-content: space-between;
    margin-top: -6px;
    box-shadow: inset 0 -1px var(--edge);
  }
  [role='tablist'] {
    display: flex;
  }
  [role='tab'],
  [role='tab']:hover:enabled {
    height: 36px;
    padding: 2px 14px 0;
    border: 0;
    border-bottom: 2px solid transparent;
    border-radius: 0;
    background: none;
    color: var(--muted);
    outline-offset: -4px;
  }
  [role='tab']:hover:enabled {
    color: var(--text);
  }
  [role='tab'][aria-selected='true'],
  [role='tab'][aria-selected='true']:hover:enabled {
    border-color: var(--accent);
    color: var(--text);
  }
  .badge {
    padding: 0 7px;
    font-size: 11px;
    line-height: 18px;
  }
  [role='tabpanel'] {
    display: flex;
    flex-direction: column;
    gap: var(--gap);
  }
</style>
