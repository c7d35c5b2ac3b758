// Two things that hold along any stationary solution, measured on a trial. Both follow from Pontryagin's principle,
// as stated in the paper's section 2.
import type { Check } from '../assurance.ts';
import { relaxedValues } from '../envelope/envelope.ts';
import { check } from './check.ts';
import { BLOCK } from './conjugate.ts';
import { Sampler, type Trial } from './trial.ts';

/** What a converged run leaves, as a share of the scale. */
const LEFT_OVER = 1e-6;

/**
 * H = p u′ − W̄(u′) − V(u) in each cell, for a V with no x. On a grid it moves at each node by up to half the change of
 * slope times the change of stress, so the sum of that is allowed, along with the error of taking V at the nodes.
 */
export function hamiltonianCheck(trial: Trial): Check {
  const { model, u, slope, stress, sizes } = trial;
  const V = new Sampler(trial);
  let [least, most, allowance] = [Infinity, -Infinity, 0];
  V.at(0);
  let [lowest, highest] = [V.value, V.value];
  for (let start = 0; start < slope.length; start += BLOCK) {
    const relaxed = relaxedValues(model.envelope, slope.subarray(start, start + BLOCK));
    for (let k = 0, i = start; k < relaxed.length; k++, i++) {
      const { value, force } = V;
      V.at(i + 1);
      const H = stress[i] * slope[i] - relaxed[k] - (value + V.value) / 2;
      least = Math.min(least, H);
      most = Math.max(most, H);
      lowest = Math.min(lowest, V.value);
      highest = Math.max(highest, V.value);
      const bending = Math.abs((V.force - force) * (u[i + 1] - u[i]));
      allowance += Number.isFinite(bending) ? bending / 2 : Math.abs(V.value - value);
      if (i > 0) allowance += Math.abs((stress[i] - stress[i - 1]) * (slope[i] - slope[i - 1])) / 2;
    }
  }
  const scale = highest - lowest + sizes.stress * sizes.slope;
  return check('hamiltonian', (most - least) / scale || 0, (allowance / scale || 0) + LEFT_OVER);
}

/** p′ = ∂V/∂u, with p equal to the load at a free end: the range of p less the integral of the force. */
export function costateCheck(trial: Trial): Check {
  const { model, stress, sizes } = trial;
  const { left, right, length, potential } = model;
  const count = stress.length;
  // At a kink of V the force is anything between its values on the two sides.
  const blur = potential.isRough ? LEFT_OVER * sizes.slope * length : 0;
  const below = new Sampler(trial, -blur);
  const above = blur > 0 ? new Sampler(trial, blur) : below;
  let [running, least, most] = [0, 0, 0];
  for (let j = left.value === null ? 0 : 1; j <= (right.value === null ? count : count - 1); j++) {
    const weight = length / count / (j === 0 || j === count ? 2 : 1);
    const change = (j < count ? stress[j] : right.stress) - (j > 0 ? stress[j - 1] : left.stress);
    below.at(j);
    above.at(j);
    const one = Number.isFinite(below.value) ? below.force : -Infinity;
    const other = Number.isFinite(above.value) ? above.force : Infinity;
    running += change - Math.min(Math.max(change, weight * Math.min(one, other)), weight * Math.max(one, other));
    least = Math.min(least, running);
    most = Math.max(most, running);
  }
  return check('costate', most === least ? 0 : (most - least) / sizes.stress, LEFT_OVER);
}
