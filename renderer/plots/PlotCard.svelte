<script lang="ts">
  import ImageDown from '@lucide/svelte/icons/image-down';
  import ZoomOut from '@lucide/svelte/icons/zoom-out';
  import Card from '../controls/Card.svelte';
  import { theme } from '../shell/theme.ts';
  import { PALETTES } from './palette.ts';
  import type { Plot, Range } from './plot.ts';
  import PlotCanvas from './PlotCanvas.svelte';
  import { readoutAt } from './readout.ts';
  import { stripLegend } from './strip.ts';
  import { shownRange, WHOLE_VIEW, type View } from './zoom.ts';

  interface Props {
    plot: Plot;
    view: View;
    onview: (view: View) => void;
    onexport?: (plot: Plot, shown: Range) => void;
  }
  let { plot, view, onview, onexport }: Props = $props();

  const GESTURES = 'Drag to zoom, Shift+drag to pan, double-click to reset. The keys are ← → + − and 0.';

  // Derived on its own, so that moving the cursor redraws no canvas.
  const zoom = $derived(view.zoom);
  const shown = $derived(shownRange(plot.x.range, zoom));
  const readout = $derived(view.cursor === null ? null : readoutAt(plot, shown, view.cursor));
  const palette = $derived(PALETTES[$theme]);
</script>

<Card title={plot.title} help={`${plot.help}\n\n${GESTURES}`}>
  {#snippet actions()}
    {#if readout}<span class="position">{readout.position}</span>{/if}
    {#if shown !== plot.x.range}
      <button class="small" aria-label="Reset zoom" onclick={() => onview(WHOLE_VIEW)}>
        <ZoomOut size={13} /> Reset
      </button>
    {/if}
    {#if onexport}
      <button class="quiet icon" title="Export as PNG" aria-label="Export as PNG" onclick={() => onexport(plot, shown)}>
        <ImageDown size={15} />
      </button>
    {/if}
  {/snippet}
  <ul aria-label="Legend">
    {#each plot.series as series, i (series.label)}
      <li hidden={!series.label}>
        <i class={series.style} style:color={palette[series.colour]}></i>
        {series.label}
        <b>{readout?.values[i]}</b>
      </li>
    {/each}
    {#if plot.bands?.ranges.length}
      <li><i class="band" style:color={palette.band}></i>{plot.bands.label}</li>
    {/if}
    {#each stripLegend(plot.strip, palette.unmixed) as { label, colour }, i (i)}
      <li><i class="swatch" style:color={colour}></i>{label}</li>
    {/each}
  </ul>
  <PlotCanvas {plot} {shown} {view} {onview} />
</Card>

<style>
  .position,
  ul {
    color: var(--muted);
    font-size: 11.5px;
    font-variant-numeric: tabular-nums;
    white-space: nowrap;
  }
  ul {
    display: flex;
    flex-wrap: wrap;
    gap: 0 8px;
    height: 18px;
    margin-bottom: 4px;
    overflow: hidden;
    line-height: 18px;
  }
  li:not([hidden]) {
    display: flex;
    align-items: center;
    gap: 4px;
  }
  b,
  .position {
    color: var(--text);
    font-weight: 550;
  }
  i {
    width: 13px;
    border-top: 2px solid;
  }
  .dashed {
    border-top-style: dashed;
  }
  .dotted {
    border-top-style: dotted;
  }
  .points {
    width: 8px;
    border: 4px solid;
    border-radius: 50%;
  }
  .band,
  .swatch {
    border: 5px solid;
    background: currentColor;
  }
</style>
