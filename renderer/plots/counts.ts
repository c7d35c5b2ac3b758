// A logarithmic horizontal axis for counts that double, such as cells or teeth.
import type { Plot } from './plot.ts';

/** Room beside the first and last count, in decades, so that their dots are whole. */
const MARGIN = 0.1;

/** `counts` are positive and in order. `x` has their places on the axis. */
export function overCounts(label: string, counts: number[]): { axis: Plot['x']; x: number[] } {
  const x = counts.map(Math.log10);
  return { axis: { label, range: [x[0] - MARGIN, x[x.length - 1] + MARGIN], whole: true, log: true }, x };
}
