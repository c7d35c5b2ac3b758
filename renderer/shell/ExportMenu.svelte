<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import type { Command } from '../../main/api.ts';
  import Dropdown from '../controls/Dropdown.svelte';
  import { getWorkspace } from '../workspace/workspace.ts';

  const workspace = getWorkspace();
  const { solving } = workspace;

  const FILES: [Command, string, string][] = [
    ['export-solution', 'Solution and measure', 'CSV of u, slope, stress, phases and fractions along x'],
    ['export-intervals', 'Intervals', 'CSV with a row for each interval of microstructure'],
    ['export-history', 'Iteration history', 'CSV of the energy and residuals by iteration'],
    ['export-microstructure', 'Microstructure', 'CSV of the sawtooth, at the chosen fineness'],
    ['export-refinement', 'Refinement study', 'CSV of the energy and interval ends on each grid'],
  ];
  const [, INTERVALS, HISTORY] = FILES;
  const CELLS: (typeof FILES)[number] = [
    'export-solution',
    'Solution and measure',
    'CSV of u, slope, stress, phases and fractions in each cell',
  ];
  const OFFERED: Record<string, typeof FILES> = {
    line: FILES,
    plate: [CELLS, ['export-intervals', 'Regions', 'CSV with a row for each region of microstructure'], HISTORY],
    rod: [CELLS, INTERVALS, HISTORY],
  };
</script>

<Dropdown name="Export" side="right" width={350} quiet disabled={!$solving.answer}>
  {#snippet label()}<Download size={16} /> Export{/snippet}
  {#each OFFERED[$solving.answer?.result.kind ?? 'line'] as [command, title, detail] (command)}
    <button class="item" role="menuitem" onclick={() => workspace.run(command)}>
      <strong>{title}</strong>
      <span>{detail}</span>
    </button>
  {/each}
  <p>For a PNG, use the button at the corner of a plot.</p>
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
