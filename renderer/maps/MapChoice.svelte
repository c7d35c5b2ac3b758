<!-- A card that shows one of several maps, and builds only that one. -->
<script lang="ts">
  import type { ComponentProps } from 'svelte';
  import Choice from '../controls/Choice.svelte';
  import type { MapOptions } from './field-map.ts';
  import MapCard from './MapCard.svelte';
  import { WHOLE_MAP } from './view.ts';

  type Props = { options: MapOptions } & Omit<ComponentProps<typeof MapCard>, 'map' | 'children'>;
  let { options, view = $bindable(WHOLE_MAP), ...rest }: Props = $props();

  let wanted = $state(0);
  const chosen = $derived(wanted < options.length ? wanted : 0);
  const map = $derived(options[chosen][1]());
  const labels = $derived(Object.fromEntries(options.map(([label], i) => [i, label])));
</script>

<MapCard {map} bind:view {...rest}>
  {#if options.length > 1}
    <Choice label="Show" options={labels} value={String(chosen)} onchange={(index) => (wanted = Number(index))} />
  {/if}
</MapCard>
