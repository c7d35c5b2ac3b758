<script lang="ts">
  import Choice from '../controls/Choice.svelte';
  import type { Place } from '../maps/field-map.ts';
  import MapCard from '../maps/MapCard.svelte';
  import { WHOLE_MAP } from '../maps/view.ts';
  import type { Picked } from '../plots/pick.ts';
  import type { Plot } from '../plots/plot.ts';
  import PlotGrid from '../plots/PlotGrid.svelte';
  import { getWorkspace } from '../workspace/workspace.ts';
  import { familyOf, plotsOf, type Slice } from './curves.ts';
  import { phaseMap, resultMaps } from './maps.ts';
  import { sheetOf, usualAlong } from './sheet.ts';
  import type { ShownSweep } from './sweeps.ts';

  let { sweep }: { sweep: ShownSweep } = $props();
  const { sweeps } = getWorkspace();

  let chosen = $state.raw<Slice>();
  let mapTitle = $state('');
  let view = $state.raw(WHOLE_MAP);

  const { along, at } = $derived(chosen ?? { along: usualAlong(sweep.axes), at: null });
  const sheet = $derived(sheetOf(sweep));
  const plots = $derived(plotsOf(sheet, { along, at }));
  const other = $derived(sheet.dimensions.find((_, k) => k !== along));
  const maps = $derived(resultMaps(sheet, along));
  const [title, build] = $derived([...maps].find(([name]) => name === mapTitle) ?? [...maps][0]);

  function familyText(count: number): string {
    const drawn = familyOf(count).length;
    return drawn < count ? `${drawn} of ${count}` : 'All';
  }

  function runAlong(index: string): void {
    chosen = { along: Number(index), at: null };
    view = WHOLE_MAP;
  }

  const openCell = ([column, row]: Place): void => void sweeps.openPoint(sheet.positionAt(along, column, row));

  function openSample({ series, index }: Picked, { id }: Plot): void {
    const position = plots.find((plot) => plot.id === id)?.positions[series][index];
    if (position !== undefined) void sweeps.openPoint(position);
  }
</script>

{#if other}
  <div class="choices">
    <span class="hint" title="The parameter on the horizontal axis of the maps and the curves">Along</span>
    <Choice
      label="Along"
      options={Object.fromEntries(sheet.dimensions.map(({ name }, k) => [k, name]))}
      value={String(along)}
      onchange={runAlong}
    />
    <label>
      <span class="hint" title="The result that is mapped beside the phase map">Map of</span>
      <select value={title} onchange={({ currentTarget }) => (mapTitle = currentTarget.value)}>
        {#each maps.keys() as name (name)}<option>{name}</option>{/each}
      </select>
    </label>
    <label>
      <span class="hint" title="The values of the other parameter that get a curve">Curves at</span>
      <select
        value={String(at ?? '')}
        onchange={({ currentTarget: { value } }) => (chosen = { along, at: value === '' ? null : Number(value) })}
      >
        <option value="">{familyText(other.values.length)} values of {other.name}</option>
        {#each other.values.keys() as index (index)}<option value={String(index)}>{other.setting(index)}</option>{/each}
      </select>
    </label>
  </div>
  <div class="maps">
    <MapCard map={phaseMap(sheet, along)} bind:view onpick={openCell} />
    <MapCard map={build()} bind:view onpick={openCell} />
  </div>
{/if}
<PlotGrid {plots} onpick={openSample} />

<style>
  .choices,
  label {
    display: flex;
    align-items: center;
    gap: 6px;
  }
  .choices {
    flex-wrap: wrap;
    padding-left: 4px;
  }
  label {
    margin-left: 12px;
  }
  select {
    max-width: 220px;
  }
  .maps {
    display: grid;
    grid-template-columns: repeat(2, minmax(0, 1fr));
    gap: var(--gap);
  }
</style>
