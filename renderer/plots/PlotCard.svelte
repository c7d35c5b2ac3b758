<script lang="ts">
  import ZoomOut from '@lucide/svelte/icons/zoom-out';
  import Card from '../controls/Card.svelte';
  import FigureButton from '../figures/FigureButton.svelte';
  import { theme } from '../shell/theme.ts';
  import { keysOf } from './legend.ts';
  import type { Picked } from './pick.ts';
  import type { Plot } from './plot.ts';
  import PlotCanvas from './PlotCanvas.svelte';
  import { readoutAt } from './readout.ts';
  import Swatch from './Swatch.svelte';
  import { shownRange, WHOLE_VIEW, type View } from './zoom.ts';

  interface Props {
    plot: Plot;
    view?: View;
    /** Hears of a click or Enter, with the nearest sample. */
    onpick?: (picked: Picked) => void;
  }
  let { plot, view = $bindable(WHOLE_VIEW), onpick }: Props = $props();

  const onview = (next: View): void => void (view = next);

  const GESTURES = 'Drag to zoom, Shift+drag to pan, double-click to reset. The keys are ← → + − and 0.';

  // Derived on its own, so that moving the cursor redraws no canvas.
  const zoom = $derived(view.zoom);
  const shown = $derived(shownRange(plot.x.range, zoom));
  const readout = $derived(view.cursor === null ? null : readoutAt(plot, shown, view.cursor));
</script>

<Card title={plot.title} help={`${plot.help}\n\n${GESTURES}`}>
  {#snippet actions()}
    {#if readout}<span class="position">{readout.position}</span>{/if}
    {#if shown !== plot.x.range}
      <button class="small" aria-label="Reset zoom" onclick={() => onview(WHOLE_VIEW)}>
        <ZoomOut size={13} /> Reset
      </button>
    {/if}
    <FigureButton panel={() => ({ plot, shown })} />
  {/snippet}
  <ul aria-label="Legend" class={plot.legend}>
    {#each keysOf(plot, $theme) as { label, ...look }, i (i)}
      <li hidden={!label}>
        <Swatch {...look} /><span>{label}</span>
        {#if i < plot.series.length}<b>{readout?.values[i]}</b>{/if}
      </li>
    {/each}
  </ul>
  <div><PlotCanvas {plot} {shown} {view} {onview} {onpick} /></div>
</Card>

<style>
  /* The plot fills a card that a taller neighbour has stretched. */
  div,
  div > :global(.frame) {
    flex-grow: 1;
  }
  div {
    display: flex;
    flex-direction: column;
  }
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
  .wrap {
    height: auto;
    min-height: 18px;
  }
  .wrap li {
    max-width: 100%;
  }
  .wrap span {
    overflow: hidden;
    text-overflow: ellipsis;
  }
  /* Room for a value, so that the lines do not break anew under the cursor. */
  .wrap b {
    flex: none;
    min-width: 7ch;
  }
</style>
