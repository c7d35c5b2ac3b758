// Split Bregman for a rod: Newton's method does the joint step in u and d, then b is updated and W̄ refined.
import type { Stepper } from '../driver.ts';
import type { RodModel } from './model.ts';
import { Newton } from './newton.ts';
import { refuseRunaway, unreachable } from './refusals.ts';
import { RodState, type Shape, type Prior } from './state.ts';

export type RodSteps<Outcome> = Stepper<RodState, Outcome>;

export interface Course {
  model: RodModel;
  sizes: Prior;
  tolerance: number;
}

export interface Reached {
  state: RodState;
  converged: boolean;
}

/** The cells of the first grid, and the factor from each grid to the next. */
const COARSEST = 32;
const REFINEMENT = 4;
/** Short of the answer: the least scale, the tolerance in passing and where minima are compared, and the iterations. */
const COARSE = { least: 0.03, passing: 1e-4, compared: 1e-6, iterations: 400 };
/** γ, in units of the problem's stiffness. Rounding limits it, but not while u′ is still far from d. */
const GAMMA = { least: 1e-2, most: 1e4, pressing: 1e8, growth: 4 };
/** u′ is near d once the constraint's residual is below this. */
const NEAR = 1e-5;
/** The rounding of V's kinks narrows by this factor at a time, down to the tolerance. */
const SHARPENING = 10;
/** The joint step is solved to this share of the constraint's residual. */
const INEXACT = 0.3;
/** Newton steps before b is updated in any case. */
const MOST_INNER = 30;
/** Updates of b, in a row, that bring no better residual before a run has stalled. */
const PATIENCE = 20;
/** How often W̄ may change under a run that has otherwise converged. */
const MOST_REFINEMENTS = 200;
/** W̄ is never worse than this share of the energy's scale. */
const ROUGHEST = 1e-3;

/** The error allowed in a numerical W̄, as a share of the energy's scale. It need be no better than the grid. */
export const envelopeShare = (tolerance: number, cells: number): number =>
  Math.min(Math.max(tolerance, 0.1 / cells ** 2), 1e-5);

/** Gives whether it converged. */
export function* descend(state: RodState, tolerance: number, iterations = Infinity): RodSteps<boolean> {
  const { model, sizes, cells } = state;
  const newton = new Newton(state);
  const stiffness = sizes.stress / sizes.slope;
  const wanted = envelopeShare(tolerance, cells);
  let [best, idle, refinements, lastConstraint, stride] = [Infinity, 0, 0, Infinity, 1];
  for (let count = 0; count < iterations && idle < PATIENCE;) {
    // The joint step need be no more exact than the change in b that follows it.
    const isSolved = (): boolean => {
      const { constraint, stationarity } = state.residuals;
      const change = (state.gamma * constraint * state.scales.slope) / state.scales.stress;
      return stationarity <= Math.max(tolerance / 2, INEXACT * Math.min(change, constraint, 0.1));
    };
    let inner = 0;
    for (let failures = 0; inner < MOST_INNER && failures < 3 && !isSolved(); inner++) {
      if (!newton.step()) failures++;
      refuseRunaway(state);
      yield state;
    }
    if (inner === 0) yield state;
    count += Math.max(inner, 1);

    const { constraint, stationarity } = state.residuals;
    const residual = Math.max(constraint, stationarity);
    // A slope is off by about the root of the error in W̄.
    const share = residual <= tolerance ? wanted : Math.max(wanted, Math.min(ROUGHEST, residual ** 2 / 10));
    const changed =
      refinements < MOST_REFINEMENTS && model.relaxation.refine(state.d, (share * state.scale) / model.length);
    const sharpens = state.blur > 2 * tolerance && residual <= Math.max(tolerance, Math.sqrt(state.blur) / 10);
    if (sharpens) state.blur = Math.max(tolerance, state.blur / SHARPENING);
    else if (residual <= tolerance && !changed) return true;
    if (changed && share === wanted) refinements++;
    idle = changed || residual < 0.9 * best ? 0 : idle + 1;
    best = changed || sharpens ? Infinity : Math.min(best, residual);

    let { gamma } = state;
    const most = stiffness * (constraint > NEAR ? GAMMA.pressing : GAMMA.most);
    if (!isSolved()) gamma = Math.max(gamma / GAMMA.growth, stiffness * GAMMA.least);
    else if (constraint > tolerance && constraint > lastConstraint / 10) gamma = Math.min(gamma * GAMMA.growth, most);
    if (!changed && idle >= PATIENCE / 2 && gamma === most && constraint > NEAR) throw unreachable();
    // While every d rests on a corner of W̄, each update of b is the same small step, and it may have far to go.
    const marching =
      !changed && constraint > tolerance && constraint < NEAR && Math.abs(constraint / lastConstraint - 1) < 0.05;
    stride = marching ? 3 * stride : 1;
    lastConstraint = constraint;
    state.update(gamma, stride);
  }
  return false;
}

/** The cells of each grid, from about `first` up to `last`. */
export function gridsUpTo(last: number, first = COARSEST): number[] {
  const grids = [last];
  while (grids[0] >= (REFINEMENT / 2) * first) grids.unshift(Math.max(first, Math.ceil(grids[0] / REFINEMENT)));
  return grids;
}

/** Descends on each grid in turn. The last is held to the full tolerance if `final`. */
export function* climb(
  { model, sizes, tolerance }: Course,
  grids: number[],
  start: Shape,
  final: boolean,
): RodSteps<Reached> {
  for (let k = 0; ; k++) {
    const last = k === grids.length - 1;
    const state = new RodState(model, last && final ? sizes : { ...sizes, least: COARSE.least }, grids[k], start);
    yield state;
    const converged = yield* last && final
      ? descend(state, tolerance)
      : descend(state, Math.max(tolerance, last ? COARSE.compared : COARSE.passing), COARSE.iterations);
    if (last) return { state, converged };
    start = state;
  }
}
