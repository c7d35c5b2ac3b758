<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import type { Command } from '../../main/api.ts';
  import Dropdown from '../controls/Dropdown.svelte';
  import { getWorkspace } from '../workspace/workspace.ts';

  const workspace = getWorkspace();
  const { solving, sweeps, comparing, page, figures } = workspace;

  const FILES: [Command, string, string][] = [
    ['export-solution', 'Solution and measure', 'CSV of u, slope, stress, phases and fractions along x'],
    ['export-nodes', 'Nodes', 'CSV of the values that were solved for, at each node of the grid'],
    ['export-intervals', 'Intervals', 'CSV with a row for each interval of microstructure'],
    ['export-history', 'Iteration history', 'CSV of the energy and residuals by iteration'],
    ['export-microstructure', 'Microstructure', 'CSV of the sawtooth, at the chosen fineness'],
    ['export-refinement', 'Refinement study', 'CSV of the energy and interval ends on each grid'],
  ];
  const [, NODES, INTERVALS, HISTORY] = FILES;
  const CELLS: (typeof FILES)[number] = [
    'export-solution',
    'Solution and measure',
    'CSV of u, slope, stress, phases and fractions in each cell',
  ];
  const OFFERED: Record<string, typeof FILES> = {
    line: FILES,
    plate: [CELLS, NODES, ['export-intervals', 'Regions', 'CSV with a row for each region of microstructure'], HISTORY],
    rod: [CELLS, NODES, INTERVALS, HISTORY],
  };
  const FIGURE: (typeof FILES)[number] = [
    'export-figure',
    'Figure…',
    'The plots on this page as one PNG or SVG, sized for a paper',
  ];

  const hasResults = $derived(
    ($page === 'problem' && $solving.answer !== null) ||
      ($page === 'sweep' && $sweeps.shown !== null) ||
      ($page === 'compare' && $comparing.runs.length > 0),
  );
  const offered = $derived([FIGURE, ...($page === 'problem' ? OFFERED[$solving.answer?.result.kind ?? 'line'] : [])]);
</script>

<Dropdown name="Export" side="right" width={350} quiet disabled={!hasResults}>
  {#snippet label()}<Download size={16} /> Export{/snippet}
  {#each offered as [command, title, detail] (command)}
    <button class="item" role="menuitem" onclick={() => workspace.run(command)}>
      <strong>{title}</strong>
      <span>{detail}</span>
    </button>
  {/each}
  {#each figures.tablesOf($page) as table (table.part)}
    <button class="item" role="menuitem" onclick={() => figures.exportTable($page, table)}>
      <strong>{table.title}</strong>
      <span>{table.detail}</span>
    </button>
  {/each}
  <p>For one plot alone, use the button at its corner.</p>
</Dropdown>

<style>
  p {
    margin-top: 4px;
    padding: 8px 10px 4px;
    border-top: 1px solid var(--line);
    color: var(--muted);
    font-size: 12px;
  }
</style>
