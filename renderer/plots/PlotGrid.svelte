<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Plot, Range } from './plot.ts';
  import PlotCard from './PlotCard.svelte';
  import { WHOLE_VIEW, type View } from './zoom.ts';

  interface Props {
    plots: Plot[];
    /** By the label of the horizontal axis. */
    views?: Record<string, View>;
    onexport?: (plot: Plot, shown: Range) => void;
    /** Cards that go before the plots. */
    children?: Snippet;
  }
  let { plots, views = $bindable({}), onexport, children }: Props = $props();
</script>

<div>
  {@render children?.()}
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
