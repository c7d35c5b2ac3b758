<!-- The plates of a comparison: their maps, the differences, and one line through them all. -->
<script lang="ts">
  import type { Overlay } from '../../solver/compare/comparison.ts';
  import { formatToResolution } from '../../solver/report/number.ts';
  import Callout from '../controls/Callout.svelte';
  import Choice from '../controls/Choice.svelte';
  import { lengthOf, type Box, type FieldMap, type Place } from '../maps/field-map.ts';
  import MapCard from '../maps/MapCard.svelte';
  import { placeAt, sharesOf, WHOLE_MAP } from '../maps/view.ts';
  import PlotGrid from '../plots/PlotGrid.svelte';
  import { mapsOf, QUANTITIES, type Quantity } from './maps.ts';
  import { cutPlots } from './plots.ts';
  import { spanOf, type Shown } from './shown.ts';
  import { doubtsOn } from './wording.ts';

  let { shown, plates }: { shown: Shown; plates: Overlay } = $props();

  let quantity = $state<Quantity>('u');
  let view = $state.raw(WHOLE_MAP);
  let along = $state(0);
  let shares = $state.raw<Place>([0.5, 0.5]);

  const maps = $derived(mapsOf(shown, plates, quantity));
  const isPair = $derived(plates.layers.length === 2);
  const doubts = $derived(doubtsOn(shown, [plates]));
  const box = $derived<Box>([spanOf(plates, 0), spanOf(plates, 1)]);
  const through = $derived(placeAt(box, shares));
  const at = $derived(through[1 - along]);
  const where = $derived(`${along === 0 ? 'y' : 'x'} = ${formatToResolution(at, lengthOf(box[1 - along]) / 1000)}`);
</script>

{#snippet cards(row: FieldMap[])}
  {#each row as map (map.id.slice(map.id.indexOf('-')))}
    <MapCard {map} bind:view cut={{ through, along }} onpick={(place) => (shares = sharesOf(box, place))} />
  {/each}
{/snippet}

<header>
  <h3>Plates, on one colour scale</h3>
  <Choice label="Quantity on the maps" options={QUANTITIES} value={quantity} onchange={(next) => (quantity = next)} />
</header>
<!-- Two plates leave room for their difference beside them. -->
<div class="maps" class:pair={isPair}>
  {@render cards(maps.own)}
  {#if isPair}{@render cards(maps.differences)}{/if}
</div>
{#if plates.layers.length > 2}
  <header><h3>Differences from {shown.members[plates.reference].handle}</h3></header>
  <div class="maps">{@render cards(maps.differences)}</div>
{/if}
{#if plates.layers.length > 1 && doubts.length > 0}<Callout tone="plain">{doubts.join(' ')}</Callout>{/if}
<header>
  <h3>Line cut</h3>
  <Choice
    label="Direction of the cut"
    options={{ 0: 'Along x', 1: 'Along y' } as Record<string, string>}
    value={String(along)}
    onchange={(axis) => (along = Number(axis))}
  />
  <p class="hint">Click a map, or press Enter on it, to move the cut.</p>
</header>
<PlotGrid plots={cutPlots(shown, plates, along, at, where)} />

<style>
  header {
    display: flex;
    align-items: center;
    gap: 14px;
    margin-top: 8px;
  }
  .maps {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(max(330px, 20% + 1px), 1fr));
    gap: var(--gap);
  }
  .pair {
    grid-template-columns: repeat(auto-fit, minmax(330px, 1fr));
  }
</style>
