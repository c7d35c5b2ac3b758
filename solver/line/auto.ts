// The `auto` method: Newton's method from a coarse grid to the user's, on every start that may yet turn out lowest.
import { refuseUndefined, settle, startAt, strideOf } from './descent.ts';
import type { Functional, Steps } from './functional.ts';
import type { Landscape } from './landscape.ts';
import type { Model } from './model.ts';
import { Newton, STIFFEST, type Descent } from './newton.ts';
import { steepestStep } from './search.ts';
import { resolves } from './start.ts';
import { refine } from './transfer.ts';

export const AUTO_TOLERANCE = 1e-9;
/** A coarse grid of n cells is solved to this / n², which is well within its own error, or for this many steps. */
const COARSE_TOLERANCE = 1e-2;
const FIRST_STEPS = 500;
const LATER_STEPS = 100;
/** The fewest cells of the first grid, and the factor from each grid to the next. */
const COARSEST = 16;
const REFINEMENT = 4;
/** A grid on which u crosses this share of a feature of V in one cell may have leapt a barrier. */
const STEEPEST = 0.5;
/** A descent that runs away on a grid this fine does so on any. */
const DECISIVE_CELLS = 4096;

/** A start, and what has become of it so far. */
export interface Runner {
  start: Float64Array;
  state: Functional;
  descent: Descent;
  saddle: boolean;
  /** How far its energy may yet move on finer grids. */
  doubt: number;
}

export interface Course {
  model: Model;
  landscape: Landscape;
  cells: number;
  tolerance: number;
  /** Whether its iterations are hidden from the driver, which then cannot limit them. */
  hidden?: boolean;
}

/** The grids from coarse to fine. */
export function gridsTo(cells: number): number[] {
  const grids = [cells];
  while (grids[0] >= REFINEMENT * COARSEST) grids.unshift(Math.ceil(grids[0] / REFINEMENT));
  return grids;
}

export function* runOn(course: Course, state: Functional, start: Float64Array, first: boolean): Steps<Runner> {
  const { landscape, cells, tolerance } = course;
  const final = state.count === cells;
  const newton = new Newton(
    state,
    strideOf(landscape, state),
    final && !course.hidden ? Infinity : first ? FIRST_STEPS : LATER_STEPS,
  );
  const wanted = final ? tolerance : Math.max(tolerance, COARSE_TOLERANCE / state.count ** 2);
  const settled = yield* settle(state, landscape, first, () => newton.descend(wanted));
  return { start, state, ...settled, doubt: Infinity };
}

/** Descends on the coarsest grid, of at least `fewest` cells, on which the start finds the basin it would on any. */
export function* setOff(course: Course, start: Float64Array, fewest = 0): Steps<Runner> {
  const { model, landscape, cells } = course;
  // A path of the search is on a grid that was found fine enough.
  const isFine = fewest > 1 ? (): boolean => true : resolves(model, start, cells, landscape.feature);
  const grids = gridsTo(cells);
  for (let k = 0; ; k++) {
    const count = grids[k];
    const decisive = count === cells || count >= DECISIVE_CELLS;
    if (!decisive && (count < fewest || !isFine(count))) continue;
    const state = startAt(model, count, start);
    if (!decisive && !Number.isFinite(state.merit)) continue;
    refuseUndefined(state);
    const runner = yield* runOn(course, state, start, true);
    if (decisive || (runner.descent !== 'diverged' && steepestStep(state.u) <= STEEPEST * landscape.feature)) {
      // Which way a start leaves a saddle is chance, so it is remembered from where it came to rest.
      return runner.saddle ? { ...runner, start: state.u.slice() } : runner;
    }
  }
}

/** Takes a runner to the next grid. */
export function* advance(course: Course, runner: Runner): Steps<Runner> {
  const { start, saddle, state: coarse } = runner;
  const count = gridsTo(course.cells).find((each) => each > coarse.count) ?? course.cells;
  let state = refine(coarse, count);
  state.gamma = Math.min(state.gamma, STIFFEST * state.stiffness || Infinity);
  yield null;
  state.evaluate();
  if (!Number.isFinite(state.merit)) state = startAt(course.model, count, start);
  refuseUndefined(state);
  const next = yield* runOn(course, state, start, false);
  return { ...next, saddle: saddle || next.saddle, doubt: Math.abs(state.energy - coarse.energy) };
}
