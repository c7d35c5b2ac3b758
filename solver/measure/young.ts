// The Young measure in each cell, by the lever rule.
// Its mean is u′ and its mean of W is W̄(u′), as in the paper's section 1.1.
import { GAP, pieceAt, type Envelope } from '../envelope/graph.ts';
import type { Fields } from '../result.ts';

/** A slope within this share of a gap's width from its edge is that phase: it is as near as the solver can tell. */
const EDGE = 1e-6;

export interface Measure extends Pick<Fields, 'phaseLow' | 'phaseHigh' | 'fractionHigh'> {
  /** The piece of the graph in which the cell is mixed, or −1. */
  gap: Int32Array;
  /** The cells whose slope lies in a gap that runs to infinity, where a jump of u does better than any slope. */
  broken: number[];
}

export function youngMeasure(envelope: Envelope, slopes: Float64Array): Measure {
  const { slope: knots, kind, gaps } = envelope;
  const [phaseLow, phaseHigh] = [slopes.slice(), slopes.slice()];
  const fractionHigh = new Float64Array(slopes.length);
  const gap = new Int32Array(slopes.length).fill(-1);
  const broken: number[] = [];
  let [piece, from, to] = [-1, NaN, NaN];
  for (let i = 0; i < slopes.length; i++) {
    const slope = slopes[i];
    if (!(slope >= knots[piece] && slope < knots[piece + 1])) {
      piece = pieceAt(knots, slope);
      ({ from, to } = gaps.get(piece) ?? { from: NaN, to: NaN });
    }
    if (kind[piece] !== GAP) continue;
    if (to - from === Infinity) {
      const edge = Number.isFinite(from) ? from : to;
      if (!Number.isFinite(edge) || Math.abs(slope - edge) > EDGE * Math.abs(edge)) broken.push(i);
      continue;
    }
    const fraction = (slope - from) / (to - from);
    if (fraction <= EDGE || fraction >= 1 - EDGE) continue;
    phaseLow[i] = from;
    phaseHigh[i] = to;
    fractionHigh[i] = fraction;
    gap[i] = piece;
  }
  return { phaseLow, phaseHigh, fractionHigh, gap, broken };
}
