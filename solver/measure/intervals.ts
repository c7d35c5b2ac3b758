// The stretches of x with microstructure.
import type { Envelope } from '../envelope/graph.ts';
import { sum } from '../numerics/sum.ts';
import type { Interval } from '../result.ts';
import type { Measure } from './young.ts';

/** An interval, and its cells from `first` up to but not including `end`. */
export interface Stretch {
  interval: Interval;
  first: number;
  end: number;
}

/** With fewer cells than this, an interval's end cells have no inner neighbours to be compared with. */
export const RESOLVED_CELLS = 4;

const clamp = (share: number): number => Math.min(Math.max(share, 0), 1);

export function findStretches(envelope: Envelope, x: Float64Array, slopes: Float64Array, measure: Measure): Stretch[] {
  const { gap: pieces, fractionHigh } = measure;
  const count = slopes.length;
  const stretches: Stretch[] = [];
  for (let first = 0, end = 1; first < count; first = end++) {
    while (end < count && pieces[end] === pieces[first]) end++;
    const gap = envelope.gaps.get(pieces[first]);
    if (!gap) continue;
    // Where the slope jumps across a gap, the cell that holds the jump takes a value in between, or a few
    // do if V's force is near zero there. That is an interface, not a mixture.
    const jumps = (slopes[first - 1] - slopes[first]) * (slopes[end] - slopes[end - 1]) < 0;
    if (end - first <= (jumps ? RESOLVED_CELLS - 1 : 1) && count > 1) continue;

    // An end cell is part mixture like its inner neighbour, and part the pure phase that lies outside.
    const pureEnd = (cell: number, inward: number): { share: number; phase: number } => {
      const outer = cell - inward;
      if (outer < 0 || outer >= count || end - first < RESOLVED_CELLS) return { share: 0, phase: 0 };
      const phase = slopes[outer] > slopes[cell] ? 1 : 0;
      return { share: clamp(1 - (fractionHigh[cell] - phase) / (fractionHigh[cell + inward] - phase)), phase };
    };
    const [start, finish] = [pureEnd(first, 1), pureEnd(end - 1, -1)];
    const high = sum(fractionHigh.subarray(first, end)) - start.share * start.phase - finish.share * finish.phase;
    const fraction = high / (end - first - start.share - finish.share);
    const interval: Interval = {
      from: x[first] + start.share * (x[first + 1] - x[first]),
      to: x[end] - finish.share * (x[end] - x[end - 1]),
      phases: [gap.from, gap.to],
      fractions: [1 - fraction, fraction],
      stress: gap.stress + envelope.tilt,
      unique: gap.unique,
    };
    stretches.push({ interval, first, end });
  }
  return stretches;
}
