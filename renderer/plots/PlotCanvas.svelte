<!-- The drawing area of a plot, with its cursor and its zoom gestures. -->
<script lang="ts">
  import type { ChartArea } from 'chart.js';
  import { onDestroy } from 'svelte';
  import { devicePixelRatio } from 'svelte/reactivity/window';
  import { watchInView } from '../controls/in-view.ts';
  import { theme } from '../shell/theme.ts';
  import { Chart, drawingOf, type Drawing } from './chart.ts';
  import { frameOf } from './frame.ts';
  import { pickAt, sampleNear, type Picked } from './pick.ts';
  import type { Plot, Range } from './plot.ts';
  import { describe } from './readout.ts';
  import { inTurn } from './turns.ts';
  import { afterKey, atShare, scaled, shareOf, shifted, WHOLE_VIEW, within, type View } from './zoom.ts';

  interface Props {
    plot: Plot;
    shown: Range;
    view: View;
    onview: (view: View) => void;
    onpick?: (picked: Picked) => void;
  }
  let { plot, shown, view, onview, onpick }: Props = $props();

  /** A shorter drag, in pixels, is a click. */
  const LEAST_DRAG = 5;
  /** A plot that cannot be seen waits for a pause this long, so that the others keep up with a slider. */
  const OUT_OF_VIEW_MS = 300;

  let canvas: HTMLCanvasElement;
  let surface: HTMLElement;
  let chart: Chart<'line'> | undefined;
  let width = $state(0);
  let height = $state(0);
  let isInView = $state(false);
  let area = $state.raw<ChartArea>();
  let drag = $state.raw<{ start: number; end: number; panFrom: Range | null } | null>(null);

  const frame = $derived(width > 0 && height > 0 ? frameOf(plot, shown, width, height) : null);
  const drawing = $derived.by(() => {
    // It changes when the window moves to another screen.
    void devicePixelRatio.current;
    return frame && drawingOf(plot, frame, $theme, 11, [width, height]);
  });
  const cursor = $derived(view.cursor !== null && plot.x.discrete ? sampleNear(plot, view.cursor) : view.cursor);
  const cursorShare = $derived(cursor === null ? NaN : shareOf(shown, cursor));

  function draw({ data, options }: Drawing): void {
    if (chart) {
      // Chart.js keeps its elements only for dataset objects that it has met before.
      const known = chart.data.datasets;
      chart.data.datasets = data.datasets.map((dataset, i) => Object.assign(known[i] ?? {}, dataset));
      chart.options = options;
      if (
        chart.width !== width ||
        chart.height !== height ||
        chart.currentDevicePixelRatio !== devicePixelRatio.current
      ) {
        chart.resize(width, height);
      }
      chart.update();
    } else chart = new Chart(Object.assign(canvas, { width, height }), { type: 'line', data, options });
    area = { ...chart.chartArea };
  }

  let drawn: Drawing | undefined;
  $effect(() => {
    const due = drawing;
    if (!due || due === drawn) return;
    const redraw = (): void => draw((drawn = due));
    if (isInView) return chart ? redraw() : inTurn(redraw);
    const timer = setTimeout(redraw, OUT_OF_VIEW_MS);
    return () => clearTimeout(timer);
  });
  onDestroy(() => chart?.destroy());

  function shareAt(event: MouseEvent): number {
    const box = surface.getBoundingClientRect();
    return Math.min(1, Math.max(0, (event.clientX - box.left) / box.width));
  }

  const zoomTo = (range: Range): void => onview({ ...view, zoom: within(plot.x.range, range) });

  function onpointerdown(event: PointerEvent): void {
    if (event.button !== 0) return;
    surface.setPointerCapture(event.pointerId);
    drag = { start: shareAt(event), end: shareAt(event), panFrom: event.shiftKey ? shown : null };
  }

  function onpointermove(event: PointerEvent): void {
    const share = shareAt(event);
    if (drag?.panFrom) return zoomTo(shifted(drag.panFrom, drag.start - share));
    if (drag) drag = { ...drag, end: share };
    onview({ ...view, cursor: atShare(shown, share) });
  }

  function pick(at: number, height?: number): void {
    const picked = onpick && frame && pickAt(plot, at, frame.y.range, height);
    if (picked) onpick?.(picked);
  }

  function onpointerup(event: PointerEvent): void {
    if (drag && Math.abs(drag.end - drag.start) * surface.clientWidth >= LEAST_DRAG) {
      zoomTo([atShare(shown, Math.min(drag.start, drag.end)), atShare(shown, Math.max(drag.start, drag.end))]);
    } else if (drag && !drag.panFrom) {
      const box = surface.getBoundingClientRect();
      pick(atShare(shown, drag.start), (box.bottom - event.clientY) / box.height);
    }
    drag = null;
  }

  // A plain wheel is left to scroll the page. A touchpad's pinch arrives with Ctrl held.
  function onwheel(event: WheelEvent): void {
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    zoomTo(scaled(shown, atShare(shown, shareAt(event)), Math.exp(event.deltaY / 300)));
  }

  function onkeydown(event: KeyboardEvent): void {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (event.key === 'Enter' && cursor !== null) return pick(cursor);
    const step = plot.x.discrete ? (at: number, direction: number) => sampleNear(plot, at, direction) : undefined;
    const next = afterKey(event.key, event.shiftKey, plot.x.range, { ...view, cursor }, step);
    if (!next) return;
    event.preventDefault();
    onview(next);
  }

  const hideCursor = (): void => onview({ ...view, cursor: null });
</script>

<div
  class="frame"
  class:strip={plot.strip}
  bind:clientWidth={width}
  bind:clientHeight={height}
  {@attach watchInView((seen) => (isInView = seen))}
>
  <canvas bind:this={canvas} aria-hidden="true"></canvas>
  <!-- Svelte does not count the application role as interactive. -->
  <!-- svelte-ignore a11y_no_noninteractive_tabindex, a11y_no_noninteractive_element_interactions -->
  <div
    class="surface"
    class:picks={onpick}
    role="application"
    aria-roledescription="plot"
    aria-label={frame ? describe(plot, frame) : plot.title}
    tabindex="0"
    style:left="{area?.left ?? 0}px"
    style:top="{area?.top ?? 0}px"
    style:width="{area?.width ?? 0}px"
    style:height="{area?.height ?? 0}px"
    bind:this={surface}
    {onpointerdown}
    {onpointermove}
    {onpointerup}
    {onwheel}
    {onkeydown}
    onpointercancel={() => (drag = null)}
    onpointerleave={hideCursor}
    onblur={hideCursor}
    ondblclick={() => onview(WHOLE_VIEW)}
  >
    {#if plot.note}<p>{plot.note}</p>{/if}
    {#if cursorShare >= 0 && cursorShare <= 1}<div class="cursor" style:left="{100 * cursorShare}%"></div>{/if}
    {#if drag}
      <div
        class="selection"
        style:left="{100 * Math.min(drag.start, drag.end)}%"
        style:width="{100 * Math.abs(drag.end - drag.start)}%"
      ></div>
    {/if}
  </div>
</div>
{#if frame?.caveat}<div class="caveat caution" role="note">{frame.caveat}</div>{/if}

<style>
  .frame {
    position: relative;
    height: clamp(190px, 21vh, 340px);
    overflow: hidden;
  }
  .strip {
    height: 128px;
  }
  canvas,
  .surface,
  .cursor,
  .selection {
    position: absolute;
  }
  .surface {
    display: grid;
    place-items: center;
    cursor: crosshair;
    touch-action: pan-y;
    user-select: none;
  }
  .cursor,
  .selection {
    top: 0;
    bottom: 0;
  }
  .picks {
    cursor: pointer;
  }
  .cursor {
    border-left: 1px solid var(--muted);
  }
  .selection {
    background: var(--selection);
  }
  p {
    padding: 4px 10px;
    background: var(--surface);
    color: var(--muted);
    text-align: center;
  }
  .caveat {
    width: fit-content;
    margin: 2px 6px 0 0;
    padding: 2px 8px;
    border-radius: 5px;
    font-size: 11.5px;
  }
</style>
