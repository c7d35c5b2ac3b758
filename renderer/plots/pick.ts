// The samples of a plot, as things to point at.
import { countUpTo } from './decimate.ts';
import type { Plot, Range } from './plot.ts';
import { shareOf } from './zoom.ts';

export interface Picked {
  /** The place of the series in the plot, and of the sample in the series. */
  series: number;
  index: number;
  x: number;
}

const hasSamples = ({ x }: Plot, values: ArrayLike<number>): boolean => values !== x.range;

/** The x of the sample nearest to `at`; with a `direction` of ±1, of the next one that way. `at` if there is none. */
export function sampleNear(plot: Plot, at: number, direction = 0): number {
  let best = Infinity;
  for (const { x, path } of plot.series) {
    if (path || !hasSamples(plot, x)) continue;
    const above = countUpTo(x, at);
    let below = above - 1;
    while (direction < 0 && x[below] === at) below--;
    for (const i of direction === 0 ? [below, above] : [direction < 0 ? below : above]) {
      if (Math.abs(x[i] - at) < Math.abs(best - at)) best = x[i];
    }
  }
  return Number.isFinite(best) ? best : at;
}

/** Of the samples at the nearest x, the one nearest to `height`, a share of the y axis whose range is `heights`. */
export function pickAt(plot: Plot, at: number, heights: Range, height = 0.5): Picked | null {
  const x = sampleNear(plot, at);
  let best: Picked | null = null;
  let least = Infinity;
  for (const [series, samples] of plot.series.entries()) {
    const index = countUpTo(samples.x, x) - 1;
    if (samples.path || samples.x[index] !== x) continue;
    const y = plot.y.log ? Math.log10(samples.y[index]) : plot.y.rows ? -samples.y[index] : samples.y[index];
    const distance = Number.isFinite(y) ? Math.abs(shareOf(heights, y) - height) : Number.MAX_VALUE;
    if (distance < least) [best, least] = [{ series, index, x }, distance];
  }
  return best;
}
