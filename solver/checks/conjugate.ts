// W̄*(p) = max over d of p d − W̄(d), which is the shrink operator with no penalty.
import type { Envelope } from '../envelope/graph.ts';
import { allocateCells, Shrink } from '../envelope/shrink.ts';

export const BLOCK = 2048;
/** The penalty, as a share of the problem's stiffness, and the slopes beyond which it is all that keeps d finite. */
const FAINT = 1e-40;
const ENDLESS = 1e12;

export interface Sizes {
  slope: number;
  stress: number;
}

/** Gives Σ W̄*(p) over a block of stresses, with slopes near the answer. It is +∞ for a stress that W̄ cannot carry. */
export function conjugateSum(envelope: Envelope, sizes: Sizes): (stress: Float64Array, near: Float64Array) => number {
  const shrink = new Shrink(envelope);
  const gamma = (FAINT * sizes.stress) / sizes.slope;
  let cells = allocateCells(0);
  return (stress, near) => {
    if (cells.slope.length !== stress.length) cells = allocateCells(stress.length);
    cells.slope.set(near);
    cells.shrunk.set(near);
    cells.multiplier.set(stress);
    cells.stress.set(stress);
    let total = -shrink.apply(cells, gamma, sizes.slope, sizes.stress);
    for (let i = 0; i < stress.length; i++) {
      if (!(Math.abs(cells.shrunk[i] - near[i]) < ENDLESS * sizes.slope)) return Infinity;
      total += stress[i] * cells.shrunk[i];
    }
    return total;
  };
}
