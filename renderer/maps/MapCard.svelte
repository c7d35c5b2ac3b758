<script lang="ts">
  import ZoomOut from '@lucide/svelte/icons/zoom-out';
  import type { Snippet } from 'svelte';
  import { formatToResolution } from '../../solver/report/number.ts';
  import { withUnit } from '../../solver/report/terms.ts';
  import Card from '../controls/Card.svelte';
  import FigureButton from '../figures/FigureButton.svelte';
  import Swatch from '../plots/Swatch.svelte';
  import { theme } from '../shell/theme.ts';
  import { lengthOf, type FieldMap, type Place } from './field-map.ts';
  import { snapped, stepTexts } from './grid.ts';
  import { stretchText } from './layout.ts';
  import MapCanvas from './MapCanvas.svelte';
  import { legendOf } from './ramp.ts';
  import { shownBox, WHOLE_MAP, type MapView } from './view.ts';

  interface Props {
    map: FieldMap;
    view?: MapView;
    cut?: { through: Place; along: number };
    onpick?: (place: Place) => void;
    /** Controls that choose what the map shows. */
    children?: Snippet;
  }
  let { map, view = $bindable(WHOLE_MAP), cut, onpick, children }: Props = $props();

  const GESTURES = 'Ctrl+wheel to zoom, Shift+drag to pan, double-click to reset. The keys are the arrows, + − and 0.';
  const PICKING = ' Click, or press Enter, to move the line cut.';

  // Derived on its own, so that moving the cursor redraws no canvas.
  const zoom = $derived(view.zoom);
  const shown = $derived(shownBox(map.box, zoom));
  const texts = $derived(map.steps?.map(stepTexts));
  const position = $derived(
    view.cursor &&
      snapped(map, view.cursor)
        .map((at, k) => texts?.[k][at] ?? formatToResolution(at, lengthOf(shown[k]) / 400))
        .map((text, k) => withUnit(text, map.units?.[k]))
        .join(', '),
  );
  const legend = $derived(legendOf(map, $theme));
  const caveat = $derived([map.caveat, stretchText(map)].filter(Boolean).join(' '));
</script>

<Card title={map.title} help={`${map.help}\n\n${GESTURES}${cut ? PICKING : ''}`}>
  {#snippet actions()}
    {#if shown !== map.box}
      <button class="quiet icon" title="Reset zoom" aria-label="Reset zoom" onclick={() => (view = WHOLE_MAP)}>
        <ZoomOut size={15} />
      </button>
    {/if}
    {@render children?.()}
    <FigureButton panel={() => ({ map, shown })} />
  {/snippet}
  <output aria-live="off">
    {#if view.cursor}<span>({position})</span> {map.read(...view.cursor)}{/if}
  </output>
  <MapCanvas {map} {shown} {view} onview={(next) => (view = next)} {cut} {onpick} />
  <ul aria-label="Legend">
    {#each legend as { label, ...look }, i (i)}<li><Swatch {...look} />{label}</li>{/each}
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
  div {
    width: fit-content;
    margin: 4px auto 0;
    padding: 2px 8px;
    border-radius: 5px;
  }
</style>
