// The dual bound. A convex V lies above its tangents, and above any mean of two. Put such a line at each node in V's
// place, and the least energy is known exactly: the stress follows from equilibrium, and each cell gives −W̄*(p).
// Any lines will do, so the bound holds for any trial; those chosen bring the stress nearest to the trial's.
import { nodesOf } from '../line/model.ts';
import { resample } from '../numerics/resample.ts';
import { sum } from '../numerics/sum.ts';
import { BLOCK, conjugateSum } from './conjugate.ts';
import { Sampler, type Trial } from './trial.ts';

/** The tangents touch at u ± these shares of u's scale. The error is of second order in that, so the least is best. */
const SPREADS = [1e-7, 1e-5, 1e-4, 1e-3, 1e-2, 0.03, 0.1, 0.3, 1, 3, 10, 30, 100, 1e3, 1e4, 1e6];
/** The grid on which lines are chosen for an unfinished run. */
const PILOT_CELLS = 512;
/** Free ends are in balance if they are to this share of the stress, which is rounding. */
const BALANCED = 1e-13;

/** A line below V at one node: its gradient, and its height at u. */
interface Line {
  force: number;
  height: number;
}

/** Where V is infinite a step away, every line through the wall's foot that is steep enough lies below V. */
function lineAtWall({ model, x, u }: Trial, node: number, outside: number, wanted: number): Line {
  const { curve } = model.potential;
  curve.x = x[node];
  let [beyond, within] = [u[node] + outside, u[node] - outside];
  for (let middle = u[node], count = 0; count < 60; middle = beyond / 2 + within / 2, count++) {
    if (Number.isFinite(curve.sample(middle).value)) within = middle;
    else beyond = middle;
  }
  const { value, first } = curve.sample(within);
  const force = (wanted - first) * outside > 0 ? wanted : first;
  return { force, height: value + force * (u[node] - within) };
}

function boundWith(trial: Trial, share: number): number {
  const { model, u, slope, stress, sizes } = trial;
  const { left, right, length, envelope } = model;
  const count = slope.length;
  const dx = length / count;
  const spread = share * sizes.slope * length;
  const [below, above] = [new Sampler(trial, -spread), new Sampler(trial, spread)];
  const line: Line = { force: 0, height: 0 };
  function chooseLine(node: number, wanted: number): void {
    below.at(node);
    above.at(node);
    const [hasLow, hasHigh] = [Number.isFinite(below.value), Number.isFinite(above.value)];
    if (hasLow && hasHigh) {
      const share = Math.min(Math.max((wanted - below.force) / (above.force - below.force) || 0, 0), 1);
      line.force = share > 0 && share < 1 ? wanted : share === 0 ? below.force : above.force;
      line.height = (1 - share) * (below.value + below.force * spread) + share * (above.value - above.force * spread);
    } else {
      Object.assign(
        line,
        hasLow || hasHigh ? lineAtWall(trial, node, hasLow ? spread : -spread, wanted) : { height: NaN },
      );
    }
  }

  // The stress is known at a free end, so the sweep starts from one if there is one.
  const step = left.value !== null && right.value === null ? -1 : 1;
  const [near, far] = step === 1 ? [left, right] : [right, left];
  const conjugate = conjugateSum(envelope, sizes);
  const [stresses, slopes] = [0, 1].map(() => new Float64Array(Math.min(BLOCK, count)));
  let p = near.value === null ? near.stress : stress[0];
  let [total, part, waiting] = [0, 0, 0];
  for (let k = 0, node = step === 1 ? 0 : count; k <= count; k++, node += step) {
    const cell = step === 1 ? node : node - 1;
    const end = k === 0 ? near : k === count ? far : null;
    const weight = end ? dx / 2 : dx;
    if (end && end.value !== null) {
      model.potential.curve.x = trial.x[node];
      part += weight * model.potential.curve.sample(u[node]).value;
    } else {
      const target = k === count ? far.stress : stress[cell];
      chooseLine(node, (step * (target - p)) / weight);
      part += weight * line.height;
      p += step * weight * line.force;
      if (Math.abs(p - target) <= BALANCED * sizes.stress) p = target;
      else if (k === count) return -Infinity;
    }
    if (k < count) {
      // Summed by parts, so that a large u costs no digits.
      part += p * (u[cell + 1] - u[cell]);
      stresses[waiting] = p;
      slopes[waiting++] = slope[cell];
    }
    if (waiting === stresses.length || k === count) {
      total += part - (waiting > 0 ? dx * conjugate(stresses.subarray(0, waiting), slopes.subarray(0, waiting)) : 0);
      part = waiting = 0;
    }
  }
  const work = (left.value === null ? left.stress * u[0] : 0) - (right.value === null ? right.stress * u[count] : 0);
  return Number.isNaN(total) ? -Infinity : total + work;
}

/** The trial with a stress that runs evenly from end to end, which V can balance however wild the trial's own is. */
function calmed(trial: Trial): Trial {
  const { stress, model } = trial;
  const [left, right] = [model.left, model.right].map((end) => (end.value === null ? end.stress : undefined));
  const from = left ?? right ?? sum(stress) / stress.length;
  const to = right ?? from;
  return { ...trial, stress: stress.map((_, i) => from + ((to - from) * (i + 0.5)) / stress.length) };
}

function coarsened(trial: Trial): Trial {
  const [u, slope, stress] = [trial.u, trial.slope, trial.stress].map((values, k) =>
    k === 0
      ? resample(values, new Float64Array(PILOT_CELLS + 1))
      : resample(values, new Float64Array(PILOT_CELLS), 0.5),
  );
  return { ...trial, x: nodesOf(trial.model, PILOT_CELLS), u, slope, stress };
}

function bestOf(trial: Trial, enough: number): { bound: number; calm: boolean; spread: number } {
  let best = { bound: -Infinity, calm: false, spread: 0 };
  for (const calm of [false, true]) {
    const version = calm ? calmed(trial) : trial;
    for (const spread of trial.model.potential.isLinear ? [0] : SPREADS) {
      const bound = boundWith(version, spread);
      if (bound > best.bound) best = { bound, calm, spread };
      if (bound >= enough) return best;
    }
  }
  return best;
}

/**
 * A bound on the energy less its constant part, for a V convex in u. It looks no further once it reaches `enough`.
 * Where that is out of reach on a fine grid, the lines are chosen on a coarse one, so that Stop is not kept waiting.
 */
export function lowerBound(trial: Trial, enough: number | null): number {
  if (enough !== null || trial.slope.length <= 4 * PILOT_CELLS) return bestOf(trial, enough ?? Infinity).bound;
  const { calm, spread } = bestOf(coarsened(trial), Infinity);
  const bound = boundWith(calm ? calmed(trial) : trial, spread);
  return bound > -Infinity ? bound : boundWith(calmed(trial), SPREADS[SPREADS.length - 1]);
}
