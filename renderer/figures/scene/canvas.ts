// Paints shapes on a canvas.
import { inSlices } from '../slices.ts';
import { BASELINE, type Line, type Raster, type Shape } from './shapes.ts';
import type { Measure } from './type.ts';

export const OWN_FONT = "'Inter Variable', system-ui, sans-serif";

export const NO_MEMORY = 'There is not enough memory for a picture of this size.';

export type Pictures = Map<Raster, HTMLCanvasElement>;

const fontOf = (family: string, size: number, bold = false): string => `${bold ? 700 : 400} ${size}px ${family}`;

export function canvasOf(
  width: number,
  height: number,
  options?: CanvasRenderingContext2DSettings,
): CanvasRenderingContext2D {
  const ctx = Object.assign(document.createElement('canvas'), { width, height }).getContext('2d', options);
  if (!ctx) throw new Error(NO_MEMORY);
  return ctx;
}

export function measurerOf(family: string): Measure {
  const ctx = canvasOf(1, 1);
  const [plain, heavy] = [false, true].map((bold) => fontOf(family, SET_AT, bold));
  let font = '';
  return (text, bold) => {
    const wanted = bold ? heavy : plain;
    if (wanted !== font) ctx.font = font = wanted;
    return ctx.measureText(text).width / SET_AT;
  };
}

let own: Measure | undefined;
export const ownMeasure: Measure = (text, bold) => (own ??= measurerOf(OWN_FONT))(text, bold);

/** Type is set at this size and then scaled, so that its widths are those measured, however small it comes out. */
const SET_AT = 12;

/** Samples each raster at `density` pixels to a unit of length. It yields after each row. */
export function* sampling(shapes: Shape[], density: number): Generator<void, Pictures> {
  const pictures: Pictures = new Map();
  for (const shape of shapes) {
    if (shape.kind !== 'raster') continue;
    const [columns, rows] = [shape.area.width, shape.area.height].map((length) =>
      Math.max(1, Math.round(length * density)),
    );
    const image = new ImageData(columns, rows);
    const pixels = new Uint32Array(image.data.buffer);
    const fill = shape.rows(columns, rows);
    for (let j = 0; j < rows; j++) yield fill(j, pixels.subarray(j * columns, (j + 1) * columns));
    const ctx = canvasOf(columns, rows, { willReadFrequently: true });
    ctx.putImageData(image, 0, 0);
    pictures.set(shape, ctx.canvas);
  }
  return pictures;
}

export const sampled = (shapes: Shape[], density: number, signal?: AbortSignal): Promise<Pictures> =>
  inSlices(sampling(shapes, density), signal);

function finish(ctx: CanvasRenderingContext2D, { line, fill }: { line?: Line; fill?: string }): void {
  if (fill) Object.assign(ctx, { fillStyle: fill }).fill();
  if (!line) return;
  ctx.setLineDash(line.dash ?? []);
  Object.assign(ctx, { strokeStyle: line.colour, lineWidth: line.width }).stroke();
}

export function paint(ctx: CanvasRenderingContext2D, shapes: Shape[], pictures: Pictures): void {
  for (const shape of shapes) {
    if (shape.kind === 'path') {
      ctx.lineJoin = shape.closed ? 'miter' : 'round';
      ctx.beginPath();
      for (const path of shape.paths) {
        path.forEach(([x, y], i) => (i === 0 ? ctx.moveTo(x, y) : ctx.lineTo(x, y)));
        if (shape.closed) ctx.closePath();
      }
      finish(ctx, shape);
    } else if (shape.kind === 'discs') {
      // One path of thousands of circles is far slower to fill than each on its own.
      for (const [x, y] of shape.spots) {
        ctx.beginPath();
        ctx.arc(x, y, shape.radius, 0, 2 * Math.PI);
        finish(ctx, shape);
      }
    } else if (shape.kind === 'raster') {
      const picture = pictures.get(shape);
      if (picture) ctx.drawImage(picture, shape.area.left, shape.area.top, shape.area.width, shape.area.height);
    } else {
      ctx.save();
      ctx.translate(...shape.at);
      if (shape.upright) ctx.rotate(-Math.PI / 2);
      ctx.scale(shape.size / SET_AT, shape.size / SET_AT);
      ctx.font = fontOf(OWN_FONT, SET_AT, shape.bold);
      ctx.textAlign = shape.align === 'middle' ? 'center' : shape.align;
      ctx.fillStyle = shape.colour;
      ctx.fillText(shape.text, 0, BASELINE * SET_AT);
      ctx.restore();
    }
  }
}
