<script lang="ts">
  import ImageDown from '@lucide/svelte/icons/image-down';
  import ZoomOut from '@lucide/svelte/icons/zoom-out';
  import type { Snippet } from 'svelte';
  import { formatToResolution } from '../../solver/report/number.ts';
  import Card from '../controls/Card.svelte';
  import { theme } from '../shell/theme.ts';
  import { lengthOf, type Box, type FieldMap, type Place } from './field-map.ts';
  import { stretchText } from './layout.ts';
  import MapCanvas from './MapCanvas.svelte';
  import { legendOf } from './ramp.ts';
  import { shownBox, WHOLE_MAP, type MapView } from './view.ts';

  interface Props {
    map: FieldMap;
    view?: MapView;
    cut?: { through: Place; along: number };
    onpick?: (place: Place) => void;
    onexport?: (map: FieldMap, shown: Box) => void;
    /** Controls that choose what the map shows. */
    children?: Snippet;
  }
  let { map, view = $bindable(WHOLE_MAP), cut, onpick, onexport, children }: Props = $props();

  const GESTURES = 'Ctrl+wheel to zoom, Shift+drag to pan, double-click to reset. The keys are the arrows, + − and 0.';
  const PICKING = ' Click, or press Enter, to move the line cut.';

  // Derived on its own, so that moving the cursor redraws no canvas.
  const zoom = $derived(view.zoom);
  const shown = $derived(shownBox(map.box, zoom));
  const position = $derived(view.cursor?.map((at, k) => formatToResolution(at, lengthOf(shown[k]) / 400)).join(', '));
  const legend = $derived(legendOf(map, $theme));
  const caveat = $derived([map.caveat, stretchText(map.box)].filter(Boolean).join(' '));
</script>

<Card title={map.title} help={`${map.help}\n\n${GESTURES}${onpick ? PICKING : ''}`}>
  {#snippet actions()}
    {#if shown !== map.box}
      <button class="quiet icon" title="Reset zoom" aria-label="Reset zoom" onclick={() => (view = WHOLE_MAP)}>
        <ZoomOut size={15} />
      </button>
    {/if}
    {@render children?.()}
    {#if onexport}
      <button class="quiet icon" title="Export as PNG" aria-label="Export as PNG" onclick={() => onexport(map, shown)}>
        <ImageDown size={15} />
      </button>
    {/if}
  {/snippet}
  <output aria-live="off">
    {#if view.cursor}<span>({position})</span> {map.read(...view.cursor)}{/if}
  </output>
  <MapCanvas {map} {shown} {view} onview={(next) => (view = next)} {cut} {onpick} />
  <ul aria-label="Legend">
    {#each legend as { label, colour, shape }, i (i)}<li>
        <i class={shape} style:background={colour}></i>{label}
      </li>{/each}
  </ul>
  {#if caveat}<div class="caution" role="note">{caveat}</div>{/if}
</Card>

<style>
  output,
  ul,
  div {
    font-size: 11.5px;
  }
  output {
    display: block;
    height: 18px;
    overflow: hidden;
    font-weight: 550;
    font-variant-numeric: tabular-nums;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  span,
  ul {
    color: var(--muted);
    font-weight: 400;
  }
  ul,
  li {
    display: flex;
    align-items: center;
    gap: 0 4px;
  }
  ul {
    flex-wrap: wrap;
    justify-content: center;
    column-gap: 10px;
  }
  i {
    flex: none;
    width: 10px;
    height: 10px;
  }
  .dot {
    scale: 0.8;
    border-radius: 50%;
  }
  .line {
    height: 2px;
  }
  div {
    width: fit-content;
    margin: 4px auto 0;
    padding: 2px 8px;
    border-radius: 5px;
  }
</style>
