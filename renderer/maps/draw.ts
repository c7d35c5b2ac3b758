// Paints a map with its axes and colour bar, for the screen and for export alike.
import type { Axis } from '../plots/axis.ts';
import { PALETTES, type Theme } from '../plots/palette.ts';
import { atShare, shareOf } from '../plots/zoom.ts';
import { lengthOf, type Box, type FieldMap, type Place, type Ramp } from './field-map.ts';
import { mapAxis } from './grid.ts';
import type { Area } from './layout.ts';
import { barAxis, pixelOf, SHADES, shadesOf } from './ramp.ts';

export interface Pen {
  ctx: CanvasRenderingContext2D;
  theme: Theme;
  /** The size of the type. */
  em: number;
}

const TICK = 4;
/** At least this many samples to a CSS pixel each way, so that edges are smooth on a coarse screen too. */
const LEAST_DENSITY = 2;
/** So few dots are drawn large. */
const FEW_DOTS = 12;

export const fontOf = (size: number, weight = 400): string =>
  `${weight} ${size}px 'Inter Variable', system-ui, sans-serif`;

/** By rows from the top. The cost goes with the pixels, whatever the size of the grid. */
export function pixelsOf(
  { value, colours }: Pick<FieldMap, 'value' | 'colours'>,
  [x, y]: Box,
  columns: number,
  rows: number,
  theme: Theme,
): Uint32Array<ArrayBuffer> {
  const isKeyed = Array.isArray(colours);
  const shades = isKeyed ? Uint32Array.from(colours, ({ colour }) => pixelOf(colour)) : shadesOf(colours, theme);
  const [low, perUnit] = isKeyed ? [0, 1] : [colours.range[0], (SHADES - 1) / lengthOf(colours.range)];
  const blank = pixelOf(PALETTES[theme].unmixed);
  const pixels = new Uint32Array(columns * rows);
  const places = Float64Array.from({ length: columns }, (_, i) => atShare(x, (i + 0.5) / columns));
  for (let j = 0; j < rows; j++) {
    const atY = atShare(y, 1 - (j + 0.5) / rows);
    for (let i = 0; i < columns; i++) {
      const shade = (value(places[i], atY) - low) * perUnit;
      pixels[j * columns + i] = Number.isNaN(shade)
        ? blank
        : shades[Math.max(0, Math.min(shades.length - 1, shade + 0.5)) | 0];
    }
  }
  return pixels;
}

function paint(
  ctx: CanvasRenderingContext2D,
  pixels: Uint32Array<ArrayBuffer>,
  columns: number,
  { left, top, width, height }: Area,
): void {
  const image = new ImageData(new Uint8ClampedArray(pixels.buffer), columns);
  const canvas = new OffscreenCanvas(image.width, image.height);
  canvas.getContext('2d')?.putImageData(image, 0, 0);
  ctx.drawImage(canvas, left, top, width, height);
}

function drawMarks({ ctx, theme, em }: Pen, { strokes = [], dots = [] }: FieldMap, shown: Box, area: Area): void {
  const palette = PALETTES[theme];
  const pixelAt = ([x, y]: Place): Place => [
    area.left + area.width * shareOf(shown[0], x),
    area.top + area.height * (1 - shareOf(shown[1], y)),
  ];
  const stroke = (colour: string, width: number): void => {
    Object.assign(ctx, { strokeStyle: colour, lineWidth: (width * em) / 11, lineJoin: 'round' }).stroke();
  };
  ctx.save();
  ctx.beginPath();
  ctx.rect(area.left, area.top, area.width, area.height);
  ctx.clip();
  for (const { label, colour, paths } of strokes) {
    ctx.beginPath();
    for (const path of paths(shown)) path.forEach((place, i) => ctx[i === 0 ? 'moveTo' : 'lineTo'](...pixelAt(place)));
    if (colour === 'contrast') {
      stroke('#00000024', 2.6);
      stroke('#ffffffe6', 1.2);
    } else stroke(palette[colour], label ? 1.25 : 0.5);
  }
  for (const { colour, places, shape } of dots) {
    if (shape) {
      const r = 0.4 * em;
      ctx.beginPath();
      for (const [x, y] of places.map(pixelAt)) {
        if (shape === 'ring') {
          ctx.moveTo(x + r, y);
          ctx.arc(x, y, r, 0, 2 * Math.PI);
        } else
          for (const side of [-0.7, 0.7]) {
            ctx.moveTo(x - side * r, y - 0.7 * r);
            ctx.lineTo(x + side * r, y + 0.7 * r);
          }
      }
      stroke(theme === 'light' ? '#fff' : '#000', 3.5);
      stroke(palette[colour], 1.5);
      continue;
    }
    // Dots that fall on one spot count as one.
    const spots = [...new Map(places.map(pixelAt).map((spot) => [spot.map(Math.round).join(), spot])).values()];
    const radius = (spots.length <= FEW_DOTS ? 0.36 : 0.13) * em;
    ctx.fillStyle = palette[colour];
    for (const [x, y] of spots) {
      ctx.beginPath();
      ctx.arc(x, y, radius, 0, 2 * Math.PI);
      ctx.fill();
    }
  }
  ctx.restore();
}

/** `side` is −1 for an axis on the left of `area`, and 1 for one on its right. */
function drawUpright({ ctx, em }: Pen, { range, title, ticks }: Axis, area: Area, side: number): void {
  const edge = side < 0 ? area.left : area.left + area.width;
  Object.assign(ctx, { font: fontOf(em), textAlign: side < 0 ? 'right' : 'left', textBaseline: 'middle' });
  for (const { value, label } of ticks) {
    const y = area.top + area.height * (1 - shareOf(range, value));
    ctx.strokeRect(edge, y, side * TICK, 0);
    ctx.fillText(label, edge + side * (TICK + 2), y);
  }
  const widest = Math.max(...ticks.map(({ label }) => ctx.measureText(label).width), 0);
  const room = ctx.canvas.width / ctx.getTransform().a;
  ctx.save();
  ctx.translate(
    Math.max(0.6 * em, Math.min(room - 0.6 * em, edge + side * (TICK + widest + 1.25 * em))),
    area.top + area.height / 2,
  );
  ctx.rotate(-Math.PI / 2);
  Object.assign(ctx, { font: fontOf(em + 1), textAlign: 'center' }).fillText(title, 0, 0);
  ctx.restore();
}

function drawLevel({ ctx, em }: Pen, { range, title, ticks }: Axis, area: Area): void {
  const edge = area.top + area.height;
  Object.assign(ctx, { font: fontOf(em), textAlign: 'center', textBaseline: 'top' });
  let free = -Infinity;
  for (const { value, label } of ticks) {
    const x = area.left + area.width * shareOf(range, value);
    const half = ctx.measureText(label).width / 2;
    ctx.strokeRect(x, edge, 0, TICK);
    if (x - half < free) continue;
    ctx.fillText(label, x, edge + TICK + 3);
    free = x + half + em / 2;
  }
  ctx.font = fontOf(em + 1);
  ctx.fillText(title, area.left + area.width / 2, edge + TICK + 1.6 * em);
}

const gapsIn = (length: number, em: number): number => Math.max(length < 6 * em ? 3 : 5, Math.floor(length / (4 * em)));

function drawBar(pen: Pen, ramp: Ramp, area: Area): void {
  const { ctx, theme, em } = pen;
  const [below, above] = (ramp.beyond ?? [false, false]).map((isBeyond) => (isBeyond ? em : 0));
  const bar = {
    left: area.left + area.width + 0.9 * em,
    top: area.top + above,
    width: em,
    height: area.height - above - below,
  };
  const shades = shadesOf(ramp, theme).reverse();
  paint(ctx, Uint32Array.from(shades), 1, bar);
  ctx.strokeRect(bar.left, bar.top, bar.width, bar.height);
  // An arrow's tip says that values go on past that end.
  for (const [base, tip, shade] of [
    [bar.top, -above, shades[0]],
    [bar.top + bar.height, below, shades[SHADES - 1]],
  ]) {
    if (tip === 0) continue;
    const arrow = new Path2D(`M${bar.left} ${base}l${em / 2} ${tip}l${em / 2} ${-tip}`);
    ctx.save();
    ctx.fillStyle = `rgb(${new Uint8Array(Uint32Array.of(shade).buffer).subarray(0, 3).join()})`;
    ctx.fill(arrow);
    ctx.stroke(arrow);
    ctx.restore();
  }
  drawUpright(pen, barAxis(ramp, gapsIn(bar.height, em)), bar, 1);
}

export function drawMap(pen: Pen, map: FieldMap, shown: Box, area: Area): void {
  const { ctx, theme, em } = pen;
  const density = Math.max(LEAST_DENSITY, ctx.getTransform().a);
  const [columns, rows] = [area.width, area.height].map((length) => Math.round(length * density));
  paint(ctx, pixelsOf(map, shown, columns, rows, theme), columns, area);
  drawMarks(pen, map, shown, area);

  Object.assign(ctx, { fillStyle: PALETTES[theme].text, strokeStyle: PALETTES[theme].axis, lineWidth: 1 });
  ctx.strokeRect(area.left - 0.5, area.top - 0.5, area.width + 1, area.height + 1);
  drawLevel(pen, mapAxis(map, 0, shown[0], gapsIn(area.width, em)), area);
  drawUpright(pen, mapAxis(map, 1, shown[1], gapsIn(area.height, em)), area, -1);
  if (!Array.isArray(map.colours)) drawBar(pen, map.colours, area);
}
