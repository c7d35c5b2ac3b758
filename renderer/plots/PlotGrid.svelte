<script lang="ts">
  import type { Plot, Range } from './plot.ts';
  import PlotCard from './PlotCard.svelte';
  import { WHOLE_VIEW, type View } from './zoom.ts';

  interface Props {
    plots: Plot[];
    /** By the label of the horizontal axis. */
    views?: Record<string, View>;
    onexport?: (plot: Plot, shown: Range) => void;
  }
  let { plots, views = $bindable({}), onexport }: Props = $props();
</script>

<div>
  {#each plots as plot (plot.id)}
    <PlotCard
      {plot}
      view={views[plot.x.label] ?? WHOLE_VIEW}
      onview={(view) => (views = { ...views, [plot.x.label]: view })}
      {onexport}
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
