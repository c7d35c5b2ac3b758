// Reduces a series of any length to what a given number of pixels can show, losing no peak.
import type { Range, Series } from './plot.ts';

export interface Point {
  x: number;
  y: number;
}

type Samples = Pick<Series, 'x' | 'y'>;

/** Cells at least this many pixels wide are drawn as steps. */
const STEP_PIXELS = 4;

const isPerCell = ({ x, y }: Samples): boolean => x.length > y.length;
const finiteOrGap = (value: number): number => (Number.isFinite(value) ? value : NaN);

/** How many of the sorted values are at most `limit`. */
export function countUpTo(sorted: ArrayLike<number>, limit: number): number {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] <= limit) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The samples in view and one beyond each edge, with the lowest and highest of each pixel standing for the rest. */
export function decimate(series: Samples, [from, to]: Range, pixels: number): Point[] {
  const { x, y } = series;
  const perCell = isPerCell(series);
  const first = Math.max(0, countUpTo(x, from) - 1);
  const end = Math.min(y.length, countUpTo(x, to) + (perCell ? 0 : 1));
  const points: Point[] = [];
  const add = (i: number): void => {
    points.push({ x: perCell ? (x[i] + x[i + 1]) / 2 : x[i], y: finiteOrGap(y[i]) });
  };

  if (perCell && (end - first) * STEP_PIXELS <= pixels) {
    for (let i = first; i < end; i++) {
      points.push({ x: x[i], y: finiteOrGap(y[i]) }, { x: x[i + 1], y: finiteOrGap(y[i]) });
    }
    return points;
  }
  if (end - first <= 2 * pixels) {
    for (let i = first; i < end; i++) add(i);
    return points;
  }

  add(first);
  for (let pixel = 1, i = first + 1; pixel <= pixels; pixel++) {
    const edge = pixel === pixels ? end : countUpTo(x, from + ((to - from) * pixel) / pixels);
    const stop = Math.min(end - 1, edge);
    if (i >= stop) continue;
    let lowest = -1;
    let highest = -1;
    let low = Infinity;
    let high = -Infinity;
    for (; i < stop; i++) {
      const value = y[i];
      if (value < low && value > -Infinity) low = y[(lowest = i)];
      if (value > high && value < Infinity) high = y[(highest = i)];
    }
    if (lowest >= 0) add(Math.min(lowest, highest));
    if (lowest !== highest) add(Math.max(lowest, highest));
    if (!Number.isFinite(y[stop - 1])) add(stop - 1);
  }
  add(end - 1);
  return points;
}

/** The value drawn at `at`, from the full data; NaN where nothing is drawn. */
export function valueAt(series: Samples, at: number): number {
  const { x, y } = series;
  if (!(at >= x[0] && at <= x[x.length - 1])) return NaN;
  const i = Math.min(y.length, countUpTo(x, at)) - 1;
  if (isPerCell(series) || x[i] === at) return y[i];
  return y[i] + ((y[i + 1] - y[i]) * (at - x[i])) / (x[i + 1] - x[i]);
}

/** The bands in view, joined where less than a pixel parts them, and each at least a pixel wide. */
export function visibleBands(bands: Range[], [from, to]: Range, pixels: number): Range[] {
  const pixel = (to - from) / pixels;
  const visible: Range[] = [];
  for (const band of bands) {
    if (band[1] < from || band[0] > to) continue;
    const start = Math.max(from, band[0]);
    const end = Math.min(to, Math.max(band[1], start + pixel));
    const last = visible.at(-1);
    if (last && start - last[1] < pixel) last[1] = Math.max(last[1], end);
    else visible.push([start, end]);
  }
  return visible;
}
