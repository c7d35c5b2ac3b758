// Keeps a map's canvas up to date: at once as finely as a frame allows, and sharp as soon as it holds still.
import { levelAxis, uprightAxis, type SetAxis } from '../figures/scene/axes.ts';
import { measurerOf, OWN_FONT, paint, sampled, sampling, type Pictures } from '../figures/scene/canvas.ts';
import { boxOf, type Area, type Shape } from '../figures/scene/shapes.ts';
import { abridged, type Measure, type Pen } from '../figures/scene/type.ts';
import { atOnce } from '../figures/slices.ts';
import type { Axis } from '../plots/axis.ts';
import { PALETTES, type Theme } from '../plots/palette.ts';
import { barShapes, mapAxes, mapShapes } from './draw.ts';
import type { Box, FieldMap } from './field-map.ts';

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

export const EM = 11;
/** Samples to a CSS pixel each way: enough for smooth edges on a coarse screen too, and the fewest that show anything. */
const [SHARP, ROUGH] = [2, 0.3];
/** What one map may spend on its pixels in a frame, as several share it. */
const BUDGET_MS = 3;
const STILL_MS = 90;

let measure: Measure | undefined;

function shapesOf({ map, shown, area, width, height, theme }: Drawing): Shape[] {
  const pen: Pen = {
    em: EM,
    measure: (measure ??= measurerOf(OWN_FONT)),
    ink: PALETTES[theme].text,
    rule: PALETTES[theme].axis,
    hair: 1,
  };
  const bounds = { left: 0, top: 0, width, height };
  const set = (axis: Axis, room: number): SetAxis => ({ ...axis, lines: abridged(pen, axis.title, room, 1) });
  const { x, y, bar } = mapAxes(map, shown, area.width / EM, area.height / EM);
  const edge = { left: area.left - 0.5, top: area.top - 0.5, width: area.width + 1, height: area.height + 1 };
  return [
    ...mapShapes(pen, theme, map, shown, area),
    boxOf(edge, { line: { colour: pen.rule, width: 1 } }),
    ...levelAxis(pen, set(x, width), area, bounds),
    ...uprightAxis(pen, set(y, height), area, -1, bounds),
    ...(bar ? barShapes(pen, theme, map, set(bar, height), area, bounds) : []),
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
