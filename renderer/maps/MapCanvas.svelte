<!-- The drawing area of a map. The cursor and the cut lie over the canvas, so that moving them redraws nothing. -->
<script lang="ts">
  import { onDestroy } from 'svelte';
  import { devicePixelRatio } from 'svelte/reactivity/window';
  import { watchInView } from '../controls/in-view.ts';
  import { theme } from '../shell/theme.ts';
  import type { Box, FieldMap, Place } from './field-map.ts';
  import { snapped } from './grid.ts';
  import { MapPainter, placeOf } from './painter.ts';
  import { afterMapKey, panned, placeAt, sharesOf, WHOLE_MAP, zoomed, type MapView } from './view.ts';

  interface Props {
    map: FieldMap;
    shown: Box;
    view: MapView;
    onview: (view: MapView) => void;
    /** A line through this place, along axis 0 or 1. */
    cut?: { through: Place; along: number };
    onpick?: (place: Place) => void;
  }
  let { map, shown, view, onview, cut, onpick }: Props = $props();

  let canvas: HTMLCanvasElement;
  let surface: HTMLElement;
  let width = $state(0);
  let isInView = $state(false);
  let drag: { start: Place; panFrom: Box | null } | null = null;

  const { area, height } = $derived(placeOf(map, width));
  const drawing = $derived(
    width > 0 && { map, shown, area, width, height, theme: $theme, ratio: devicePixelRatio.current ?? 1 },
  );
  const cursor = $derived(view.cursor && sharesOf(shown, snapped(map, view.cursor)));
  const crossing = $derived(cut && sharesOf(shown, cut.through));

  let painter: MapPainter | undefined;
  let drawn: typeof drawing = false;
  // A map that cannot be seen is drawn when it comes into view.
  $effect(() => {
    if (drawing && drawing !== drawn && isInView) (painter ??= new MapPainter(canvas)).draw((drawn = drawing));
  });
  onDestroy(() => painter?.cancel());

  function sharesAt({ clientX, clientY }: MouseEvent): Place {
    const box = surface.getBoundingClientRect();
    const clamp = (share: number): number => Math.min(1, Math.max(0, share));
    return [clamp((clientX - box.left) / box.width), clamp((box.bottom - clientY) / box.height)];
  }

  function onpointerdown(event: PointerEvent): void {
    if (event.button !== 0) return;
    surface.setPointerCapture(event.pointerId);
    drag = { start: sharesAt(event), panFrom: event.shiftKey ? shown : null };
    onpointermove(event);
  }

  function onpointermove(event: PointerEvent): void {
    const shares = sharesAt(event);
    if (drag?.panFrom) {
      const zoom = panned(map.box, drag.panFrom, [drag.start[0] - shares[0], drag.start[1] - shares[1]]);
      return onview({ zoom, cursor: null });
    }
    if (drag && !map.steps) onpick?.(placeAt(shown, shares));
    onview({ ...view, cursor: placeAt(shown, shares) });
  }

  /** A place follows a drag, but a cell is picked once. */
  function onpointerup(event: PointerEvent): void {
    if (map.steps && drag && !drag.panFrom) onpick?.(snapped(map, placeAt(shown, sharesAt(event))));
  }

  // A plain wheel is left to scroll the page.
  function onwheel(event: WheelEvent): void {
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    onview({ ...view, zoom: zoomed(map.box, shown, placeAt(shown, sharesAt(event)), Math.exp(event.deltaY / 300)) });
  }

  function onkeydown(event: KeyboardEvent): void {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (event.key === 'Enter' && view.cursor) return onpick?.(snapped(map, view.cursor));
    const next = afterMapKey(
      event.key,
      event.shiftKey,
      map.box,
      { ...view, cursor: view.cursor && snapped(map, view.cursor) },
      !!map.steps,
    );
    if (!next) return;
    event.preventDefault();
    onview(next);
  }

  const hideCursor = (): void => onview({ ...view, cursor: null });
</script>

<div
  class="frame"
  style:height="{height}px"
  bind:clientWidth={width}
  {@attach watchInView((seen) => (isInView = seen))}
>
  <canvas bind:this={canvas} aria-hidden="true"></canvas>
  <!-- Svelte does not count the application role as interactive. -->
  <!-- svelte-ignore a11y_no_noninteractive_tabindex, a11y_no_noninteractive_element_interactions -->
  <div
    class="surface"
    class:picks={onpick && map.steps}
    role="application"
    aria-roledescription="map"
    aria-label="{map.title}, over {map.labels.join(' and ')}"
    tabindex="0"
    style:left="{area.left}px"
    style:top="{area.top}px"
    style:width="{area.width}px"
    style:height="{area.height}px"
    bind:this={surface}
    {onpointerdown}
    {onpointermove}
    {onpointerup}
    {onwheel}
    {onkeydown}
    onlostpointercapture={() => (drag = null)}
    onpointerleave={hideCursor}
    onblur={hideCursor}
    ondblclick={() => onview(WHOLE_MAP)}
  >
    {#if crossing && cut?.along === 0}<i class="level" style:bottom="{100 * crossing[1]}%"></i>{/if}
    {#if crossing && cut?.along === 1}<i class="upright" style:left="{100 * crossing[0]}%"></i>{/if}
    {#if cursor}<i class="cursor" style:left="{100 * cursor[0]}%" style:bottom="{100 * cursor[1]}%"></i>{/if}
  </div>
</div>

<style>
  .frame {
    position: relative;
  }
  canvas,
  .surface,
  i {
    position: absolute;
  }
  canvas {
    width: 100%;
    height: 100%;
  }
  .surface {
    overflow: hidden;
    cursor: crosshair;
    touch-action: pan-y;
    user-select: none;
  }
  .picks {
    cursor: pointer;
  }
  /* Dark and light by turns, to show on any colour. */
  .level {
    width: 100%;
    height: 1px;
    background: repeating-linear-gradient(90deg, #000 0 4px, #fff 0 8px);
  }
  .upright {
    width: 1px;
    height: 100%;
    background: repeating-linear-gradient(#000 0 4px, #fff 0 8px);
  }
  .cursor {
    width: 9px;
    height: 9px;
    border: 1.5px solid #fff;
    border-radius: 50%;
    box-shadow: 0 0 0 1px #000;
    translate: -50% 50%;
  }
</style>
