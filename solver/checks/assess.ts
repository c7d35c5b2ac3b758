// All the checks that apply to a state.
import type { Check } from '../assurance.ts';
import type { Functional } from '../line/functional.ts';
import { check } from './check.ts';
import { costateCheck, hamiltonianCheck } from './conservation.ts';
import { lowerBound } from './lower-bound.ts';
import type { Trial } from './trial.ts';

/** The gap that a run at the default tolerance of 1e-9 must close, as a share of the energy's scale. */
const GAP_PER_TOLERANCE = 10;
const LEAST_GAP = 1e-8;

/** On a finer grid an unfinished run is spared the checks that would only repeat its residuals, so that Stop is quick. */
const MOST_CELLS_UNFINISHED = 1 << 16;

export interface Assessment {
  checks: Check[];
  lowerBound: number | null;
}

/** `energy` is the state's, less its constant part. */
export function assess(state: Functional, energy: number, tolerance: number, convex: boolean): Assessment {
  const { model, x, u, cells, scales, residuals } = state;
  // A body at rest has no stress of its own to be measured against.
  const stress = scales.noisyStress || state.gamma * scales.slope;
  const trial: Trial = {
    model,
    x,
    u,
    slope: cells.shrunk,
    stress: cells.stress,
    sizes: { slope: scales.slope, stress },
  };
  const checks = [
    check('constraint', residuals.constraint, tolerance),
    check('stationarity', residuals.stationarity, tolerance),
  ];
  const converged = checks.every(({ passed }) => passed);
  if (converged || state.count <= MOST_CELLS_UNFINISHED) {
    if (!model.potential.hasX) checks.push(hamiltonianCheck(trial));
    checks.push(costateCheck(trial));
  }
  if (!convex) return { checks, lowerBound: null };

  const scale = state.magnitude + stress * scales.slope * model.length;
  const limit = Math.max(LEAST_GAP, GAP_PER_TOLERANCE * tolerance);
  let bound = converged
    ? lowerBound(trial, energy - (limit * scale) / 10)
    : lowerBound({ ...trial, sizes: { slope: scales.reach, stress } }, null);
  // Rounding alone can put it on either side of the energy.
  if (bound > energy - Number.EPSILON * scale && bound < energy + 1e-12 * scale) bound = energy;
  checks.push(check('gap', Math.abs(energy - bound) / scale || 0, limit));
  return { checks, lowerBound: bound > -Infinity ? bound + state.constant : null };
}
