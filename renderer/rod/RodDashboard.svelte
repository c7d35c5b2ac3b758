<!-- The answer for a rod with several fields. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { RodResult } from '../../solver/vector/result.ts';
  import { convergencePlots } from '../answer/convergence.ts';
  import MapChoice from '../maps/MapChoice.svelte';
  import type { Plot } from '../plots/plot.ts';
  import Findings from '../vector/Findings.svelte';
  import { slopesMaps } from '../vector/slopes-map.ts';
  import { rodPlots } from './plots.ts';

  let { result, grid }: { result: RodResult; grid: Snippet<[Plot[], Snippet]> } = $props();

  const options = $derived(
    slopesMaps(
      result,
      result.names.map((name) => `${name}′`),
    ),
  );
</script>

{#snippet slopes()}<MapChoice {options} />{/snippet}

<Findings {result} />
{@render grid([...rodPlots(result), ...convergencePlots(result.history)], slopes)}
