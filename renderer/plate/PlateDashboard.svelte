<!-- The answer for a plate. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Labels } from '../../solver/problem/labels.ts';
  import { nameOr } from '../../solver/report/terms.ts';
  import type { PlateResult } from '../../solver/vector/result.ts';
  import { convergencePlots } from '../answer/convergence.ts';
  import Minima from '../assurance/Minima.svelte';
  import Choice from '../controls/Choice.svelte';
  import type { Place } from '../maps/field-map.ts';
  import MapChoice from '../maps/MapChoice.svelte';
  import { sharesOf, WHOLE_MAP } from '../maps/view.ts';
  import type { Plot } from '../plots/plot.ts';
  import PartTable from '../vector/PartTable.svelte';
  import { slopesMaps } from '../vector/slopes-map.ts';
  import { cutOf, cutPlots } from './cut.ts';
  import { mapsOf } from './maps.ts';
  import { plateOf } from './plate.ts';

  let { result, grid, labels }: { result: PlateResult; grid: Snippet<[Plot[]]>; labels: Labels } = $props();

  const plate = $derived(plateOf(result, labels));
  const maps = $derived(mapsOf(plate));
  const slopes = $derived(slopesMaps(result, labels));

  let view = $state.raw(WHOLE_MAP);
  let along = $state(0);
  let shares = $state.raw<Place>([0.5, 0.5]);
  const cut = $derived(cutOf(plate, along, shares));

  function slide(index: number): void {
    const share = (index + 0.5) / cut.count;
    shares = along === 0 ? [shares[0], share] : [share, shares[1]];
  }
</script>

<Minima {result} {labels} />
<div class="maps">
  {#each maps as options, i (maps.length - i === 1 ? 'last' : i)}
    <MapChoice {options} bind:view {cut} onpick={(place) => (shares = sharesOf(plate.box, place))} />
  {/each}
  <MapChoice options={slopes} />
</div>
<PartTable {result} {labels} />
<section class="card" aria-label="Line cut">
  <h3>Line cut</h3>
  <Choice
    label="Direction of the cut"
    options={{ 0: `Along ${nameOr(labels.x, 'x')}`, 1: `Along ${nameOr(labels.y, 'y')}` } as Record<string, string>}
    value={String(along)}
    onchange={(axis) => (along = Number(axis))}
  />
  <input
    type="range"
    aria-label="Place of the cut"
    aria-valuetext={cut.text}
    max={cut.count - 1}
    value={cut.index}
    style:--filled="{(100 * cut.index) / Math.max(1, cut.count - 1)}%"
    oninput={({ currentTarget }) => slide(currentTarget.valueAsNumber)}
  />
  <p>{cut.text}</p>
</section>
{@render grid(cutPlots(plate, cut))}
{@render grid(convergencePlots(result.history, labels))}

<style>
  .maps {
    display: flex;
    flex-wrap: wrap;
    gap: var(--gap);
  }
  .maps > :global(*) {
    flex: 1 1 max(338px, 20% + 1px);
  }
  section {
    display: flex;
    align-items: center;
    gap: 14px;
    padding: 6px 14px;
    white-space: nowrap;
  }
  p {
    flex: none;
    min-width: 96px;
    font-variant-numeric: tabular-nums;
  }
</style>
