<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Picked } from './pick.ts';
  import type { Plot } from './plot.ts';
  import PlotCard from './PlotCard.svelte';
  import { WHOLE_VIEW, type View } from './zoom.ts';

  interface Props {
    plots: Plot[];
    /** By the label of the horizontal axis. */
    views?: Record<string, View>;
    onpick?: (picked: Picked, plot: Plot) => void;
    /** Cards that go before the plots. */
    children?: Snippet;
  }
  let { plots, views = $bindable({}), onpick, children }: Props = $props();

  const viewOf = ({ x }: Plot): View => (Object.hasOwn(views, x.label) ? views[x.label] : WHOLE_VIEW);
</script>

<div>
  {@render children?.()}
  {#each plots as plot (plot.id)}
    <PlotCard
      {plot}
      bind:view={() => viewOf(plot), (view) => (views = { ...views, [plot.x.label]: view })}
      onpick={onpick && ((picked) => onpick(picked, plot))}
    />
  {/each}
</div>

<style>
  div {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(min(100%, max(330px, 25% + 1px)), 1fr));
    gap: var(--gap);
  }
</style>
