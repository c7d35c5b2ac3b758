// Keeps a map's canvas up to date: at once as finely as a frame allows, and sharp as soon as it holds still.
import { levelAxis, uprightAxis, uprightDepth, type SetAxis } from '../figures/scene/axes.ts';
import { ownMeasure, paint, sampled, sampling, type Pictures } from '../figures/scene/canvas.ts';
import { boxOf, type Area, type Shape } from '../figures/scene/shapes.ts';
import { titleLines, type Pen } from '../figures/scene/type.ts';
import { atOnce } from '../figures/slices.ts';
import type { Axis } from '../plots/axis.ts';
import { PALETTES, type Theme } from '../plots/palette.ts';
import { BAR_DEPTH, barShapes, mapAxes, mapShapes } from './draw.ts';
import type { Box, FieldMap } from './field-map.ts';
import { layoutOf } from './layout.ts';

export interface Drawing {
  map: FieldMap;
  shown: Box;
  area: Area;
  width: number;
  height: number;
  theme: Theme;
  /** The screen's pixels to one of CSS. */
  ratio: number;
}

const EM = 11;
const MOST_HEIGHT = 320;
const MOST_TITLE_LINES = 2;
/** Samples to a CSS pixel each way: enough for smooth edges on a coarse screen too, and the fewest that show anything. */
const [SHARP, ROUGH] = [2, 0.3];
/** What one map may spend on its pixels in a frame, as several share it. */
const BUDGET_MS = 3;
const STILL_MS = 90;

const penFor = (theme: Theme): Pen => ({
  em: EM,
  measure: ownMeasure,
  ink: PALETTES[theme].text,
  rule: PALETTES[theme].axis,
  hair: 1,
});

const set = (axis: Axis, room: number, most: number): SetAxis => ({
  ...axis,
  lines: titleLines({ em: EM, measure: ownMeasure }, axis.title, room, most),
});

/** With room for its own ticks and titles. A zoom does not move it. */
export function placeOf(map: FieldMap, width: number): { area: Area; height: number } {
  const depthsIn = ({ area, height }: { area: Area; height: number }): number[] => {
    const { y, bar } = mapAxes(map, map.box, area.width / EM, area.height / EM);
    const depthOf = (axis: Axis): number => uprightDepth(penFor('light'), set(axis, height, MOST_TITLE_LINES));
    return [depthOf(y), bar ? BAR_DEPTH * EM + depthOf(bar) : 0];
  };
  // Deeper axes make the map lower, which can break a title again.
  const first = layoutOf(map, width, MOST_HEIGHT, EM, depthsIn(layoutOf(map, width, MOST_HEIGHT, EM)));
  return layoutOf(map, width, MOST_HEIGHT, EM, depthsIn(first));
}

function shapesOf({ map, shown, area, width, height, theme }: Drawing): Shape[] {
  const pen = penFor(theme);
  const bounds = { left: 0, top: 0, width, height };
  const { x, y, bar } = mapAxes(map, shown, area.width / EM, area.height / EM);
  const edge = { left: area.left - 0.5, top: area.top - 0.5, width: area.width + 1, height: area.height + 1 };
  return [
    ...mapShapes(pen, theme, map, shown, area),
    boxOf(edge, { line: { colour: pen.rule, width: 1 } }),
    ...levelAxis(pen, set(x, width, 1), area, bounds),
    ...uprightAxis(pen, set(y, height, MOST_TITLE_LINES), area, -1, bounds),
    ...(bar ? barShapes(pen, theme, map, set(bar, height, MOST_TITLE_LINES), area, bounds) : []),
  ];
}

export class MapPainter {
  readonly #canvas: HTMLCanvasElement;
  /** The density that the last drawing could have had within the budget. */
  #affordable = 2 * ROUGH;
  #sharpening = new AbortController();

  constructor(canvas: HTMLCanvasElement) {
    this.#canvas = canvas;
  }

  draw(drawing: Drawing): void {
    this.cancel();
    const shapes = shapesOf(drawing);
    const sharp = Math.max(SHARP, drawing.ratio);
    const density = Math.max(ROUGH, Math.min(sharp, this.#affordable));
    const start = performance.now();
    const pictures = atOnce(sampling(shapes, density));
    this.#affordable = density * Math.sqrt(BUDGET_MS / Math.max(0.5, performance.now() - start));
    this.#show(drawing, shapes, pictures, density === sharp);
    if (density === sharp) return;

    const { signal } = this.#sharpening;
    const sharpen = async (): Promise<void> => {
      await new Promise((resolve) => setTimeout(resolve, STILL_MS));
      signal.throwIfAborted();
      this.#show(drawing, shapes, await sampled(shapes, sharp, signal), true);
    };
    sharpen().catch((error: unknown) => {
      if (!signal.aborted) throw error;
    });
  }

  cancel(): void {
    this.#sharpening.abort();
    this.#sharpening = new AbortController();
  }

  #show({ width, height, ratio }: Drawing, shapes: Shape[], pictures: Pictures, isSharp: boolean): void {
    const size = { width: Math.round(width * ratio), height: Math.round(height * ratio) };
    if (this.#canvas.width !== size.width || this.#canvas.height !== size.height) Object.assign(this.#canvas, size);
    const ctx = this.#canvas.getContext('2d');
    this.#canvas.ariaBusy = String(!isSharp);
    if (!ctx) return;
    ctx.reset();
    ctx.scale(ratio, ratio);
    paint(ctx, shapes, pictures);
  }
}
