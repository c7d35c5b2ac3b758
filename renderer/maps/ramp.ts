// Colour scales: their ranges, and their colours as pixels.
import {
  interpolateCividis,
  interpolateGreys,
  interpolateMagma,
  interpolateRdBu,
  interpolateViridis,
} from 'd3-scale-chromatic';
import { fitRange, linearAxis, type Axis } from '../plots/axis.ts';
import { extent } from '../plots/extent.ts';
import type { Key } from '../plots/legend.ts';
import { PALETTES, rgbOf, type Rgb, type Theme } from '../plots/palette.ts';
import type { Range } from '../plots/plot.ts';
import type { FieldMap, Ramp } from './field-map.ts';
import { scattered } from './sample.ts';

export const SHADES = 256;
const INSPECTED = 8191;
/** This share of the values at either end may be left off the scale, if they would take most of it. */
const OUTLIERS = 0.005;

/** Red, green, blue and alpha as the bytes of one number. */
export const pixelOf = (colour: string | Rgb): number =>
  new Uint32Array(Uint8ClampedArray.of(...(typeof colour === 'string' ? rgbOf(colour) : colour), 255).buffer)[0];

/** d3's own cyclic schemes set red against green. This goes round lightness and blue against yellow instead. */
const CYCLE = [interpolateViridis(1), '#d55e00', interpolateMagma(0.2), '#3d9bd9'].map(rgbOf);

function cyclic(share: number): Rgb {
  const stop = Math.floor(share * CYCLE.length);
  const [from, to] = [stop, stop + 1].map((at) => CYCLE[at % CYCLE.length]);
  return from.map((channel, c) => channel + (share * CYCLE.length - stop) * (to[c] - channel));
}

const SCHEMES: Record<Ramp['scheme'], (share: number, theme: Theme) => string | Rgb> = {
  sequential: interpolateViridis,
  diverging: (share) => interpolateRdBu(1 - share),
  magnitude: (share) => interpolateMagma(0.08 + 0.9 * share),
  share: interpolateCividis,
  cyclic,
  shade: (share, theme) => interpolateGreys(theme === 'light' ? 0.55 * share : 0.95 - 0.4 * share),
};

export const hexOf = (pixel: number): string =>
  `#${Array.from(new Uint8Array(Uint32Array.of(pixel).buffer, 0, 3), (byte) => byte.toString(16).padStart(2, '0')).join('')}`;

const knownShades = new Map<string, Uint32Array>();

export function shadesOf({ scheme }: Ramp, theme: Theme): Uint32Array {
  const key = `${scheme} ${theme}`;
  const shades =
    knownShades.get(key) ??
    Uint32Array.from({ length: SHADES }, (_, k) => pixelOf(SCHEMES[scheme](k / (SHADES - 1), theme)));
  knownShades.set(key, shades);
  return shades;
}

export function barAxis({ label, range, scheme }: Ramp, most: number): Axis {
  if (scheme !== 'cyclic') return linearAxis(label, range, most);
  return { range, title: label, ticks: [0, 45, 90, 135, 180].map((value) => ({ value, label: `${value}°` })) };
}

/** Variation far below `scale` is rounding, and gets one colour. */
export function rangeFor([low, high]: Range, scale: number): Range {
  const fitted = fitRange([low, high], scale);
  return fitted[1] - fitted[0] < 2 * (high - low) ? [low, high] : fitted;
}

/** For values in cells. A few steep ones, as at a corner, do not get to wash out the rest. */
export function rampFor(
  label: string,
  values: { length: number; valueIn: (cell: number) => number },
  scale: number,
  isLength: boolean,
): Ramp {
  let [low, high] = [Infinity, -Infinity];
  for (let cell = 0; cell < values.length; cell++) {
    const value = values.valueIn(cell);
    if (value < low && value > -Infinity) low = value;
    if (value > high && value < Infinity) high = value;
  }
  const count = Math.min(values.length, INSPECTED);
  const pick = (k: number): number => (count === values.length ? k : scattered(k, values.length));
  const sorted = Float64Array.from({ length: count }, (_, k) => values.valueIn(pick(k))).sort();
  const outliers = Math.floor(OUTLIERS * count);
  const [from, to] = [sorted[outliers], sorted[count - 1 - outliers]];
  const isCut = [from - low, high - to].map((tail) => to - from > 1e-3 * scale && tail > to - from);
  const [bottom, top] = rangeFor([isCut[0] ? from : low, isCut[1] ? to : high], scale);
  const reach = Math.max(-bottom, top);
  const isSigned = !isLength && Math.min(-bottom, top) > reach / 10;
  const range: Range = isSigned ? [-reach, reach] : [isLength ? Math.max(0, bottom) : bottom, top];
  return { label, range, scheme: isSigned ? 'diverging' : 'magnitude', beyond: [low < range[0], high > range[1]] };
}

/** One scale for several maps, so that a colour means the same on each. */
export function sharedRamp(label: string, fields: ArrayLike<number>[], scale = 0): Ramp {
  const ends = fields.flatMap(extent);
  return { label, range: rangeFor(extent(ends), scale), scheme: 'sequential' };
}

/** For differences: white at zero, and as far each way. Those far below `scale` are rounding, and stay white. */
export function divergingRamp(label: string, fields: ArrayLike<number>[], scale = 0): Ramp {
  const [, reach] = extent([0, ...fields.flatMap(extent).map(Math.abs)]);
  return { label, range: rangeFor([-reach, reach], scale), scheme: 'diverging' };
}

export function legendOf({ colours, blank, strokes = [], dots = [] }: FieldMap, theme: Theme): Key[] {
  const palette = PALETTES[theme];
  const keys: Key[] = [
    ...(Array.isArray(colours) ? colours : []),
    ...dots
      .filter(({ places }) => places.length > 0)
      .map(({ label, colour, shape }): Key => ({ label, colour: palette[colour], shape: shape ?? 'dot' })),
    ...strokes.map(({ label, colour }): Key => ({
      label,
      ...(colour === 'contrast' ? { colour: '#ffffff', ground: PALETTES.light.grey } : { colour: palette[colour] }),
      shape: 'line',
      width: 1.25,
    })),
    { label: blank ?? '', colour: palette.unmixed },
  ];
  return keys.filter(({ label }) => label);
}
