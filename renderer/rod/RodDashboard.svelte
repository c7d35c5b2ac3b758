<!-- The answer for a rod with several fields. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Labels } from '../../solver/problem/labels.ts';
  import type { RodResult } from '../../solver/vector/result.ts';
  import { convergencePlots } from '../answer/convergence.ts';
  import Minima from '../assurance/Minima.svelte';
  import MapChoice from '../maps/MapChoice.svelte';
  import type { Plot } from '../plots/plot.ts';
  import PartTable from '../vector/PartTable.svelte';
  import { slopesMaps } from '../vector/slopes-map.ts';
  import { rodPlots } from './plots.ts';

  let { result, grid, labels }: { result: RodResult; grid: Snippet<[Plot[], Snippet]>; labels: Labels } = $props();

  const options = $derived(slopesMaps(result, labels));
</script>

{#snippet slopes()}<MapChoice {options} />{/snippet}

<Minima {result} {labels} />
<PartTable {result} {labels} />
{@render grid([...rodPlots(result, labels), ...convergencePlots(result.history, labels)], slopes)}
