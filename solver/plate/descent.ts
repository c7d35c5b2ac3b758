// A plate's descent by `auto`, on one grid and from a coarse grid to the user's.
import type { Stepper } from '../driver.ts';
import { Bregman } from './bregman.ts';
import type { Workshop } from './engine.ts';
import type { PlateState, Sizes } from './gauge.ts';
import { gridOf, type PlateModel } from './model.ts';
import type { Grid } from './plan.ts';
import { refuseRunaway } from './refusals.ts';
import type { Snapshot } from './snapshot.ts';

export type PlateSteps<Outcome> = Stepper<PlateState, Outcome>;

export interface Course {
  model: PlateModel;
  workshop: Workshop;
  threads: number;
  sizes: Sizes;
  tolerance: number;
}

/** The Bregman steps in one iteration. */
const STEPS = 8;
/** The first grid has at most this many cells a side. */
const COARSEST = 24;
/** The iterations allowed on a grid that is not the user's, and those in which γ may change. */
const COARSE_ITERATIONS = 150;
const ADAPTING_ITERATIONS = 200;
/** γ changes when the primal residual is this many times off its best share of the dual one, by at most this factor. */
const BALANCE = 0.22;
/** The same share for ρ, where V has a split of its own. */
const SPLIT_BALANCE = 3;
const IMBALANCE = 2;
const MOST_CHANGE = 4;
/** How often a converged state may be sent back by a better envelope. */
const MOST_REFINEMENTS = 12;
/** The envelope is refined for the slopes of about this many rows. */
const SAMPLED_ROWS = 48;
/** Only a grid of more cells than the inverse of this asks for a finer envelope. */
const FINEST_ENVELOPE = 1e-5;

/** From coarse to fine. The coarse ones have even counts, which keep the rectangle's symmetries. */
export function gridsOf(model: PlateModel): Grid[] {
  const grids = [gridOf(model, model.problem.x.cells, model.problem.y.cells)];
  const halved = (cells: number): number => (cells > 4 ? 2 * Math.ceil(cells / 4) : cells);
  while (Math.max(grids[0].nx, grids[0].ny) > COARSEST)
    grids.unshift(gridOf(model, halved(grids[0].nx), halved(grids[0].ny)));
  return grids;
}

/** The error allowed in a numerical W̄ on the user's grid, as a share of the energy's scale. */
export const envelopeShare = (tolerance: number, { nx, ny }: Grid): number =>
  Math.max(tolerance, Math.min(1 / (nx * ny), Math.max(10 * tolerance, FINEST_ENVELOPE)));

/** Gives whether the envelope changed. */
function refineEnvelope({ model, tolerance }: Course, state: Bregman): boolean {
  const { nx, ny } = state.grid;
  const step = Math.ceil(nx / SAMPLED_ROWS);
  const samples: number[][] = [[], []];
  state.eachRow(
    (j, d) => {
      for (let i = j % step; i < 2 * nx; i += step) samples.forEach((values, k) => values.push(d[k][i]));
    },
    Math.ceil(ny / SAMPLED_ROWS),
  );
  // On the way there, it need be no better than the grid.
  const isLast = nx === model.problem.x.cells && ny === model.problem.y.cells;
  const share = isLast ? envelopeShare(tolerance, state.grid) : Math.max(tolerance, 1 / (nx * ny));
  const changed = model.relaxation.refine(
    samples.map((values) => Float64Array.from(values)),
    share * state.gauge.scale,
  );
  if (changed) state.adopt();
  return changed;
}

/** The factor on a penalty whose residuals are this many times off their best ratio. */
const changeFor = (balance: number): number =>
  balance > IMBALANCE || balance < 1 / IMBALANCE
    ? Math.min(Math.max(Math.sqrt(balance), 1 / MOST_CHANGE), MOST_CHANGE)
    : 1;

/** Gives whether it converged within so many iterations. */
export function* descend(course: Course, state: Bregman, iterations = COARSE_ITERATIONS): PlateSteps<boolean> {
  const { tolerance, model, sizes } = course;
  let [gamma, refinements] = [state.gamma, 0];
  for (let count = 0; count < iterations; count++) {
    gamma = Math.max(gamma, state.leastGamma);
    for (let step = 1; step < STEPS; step++) {
      state.step(gamma);
      yield null;
    }
    state.gaugedStep();
    refuseRunaway(model, state, sizes);
    yield state;
    const residual = Math.max(state.gauge.constraint, state.gauge.stationarity);
    // After 1, 2, 4, 8, … iterations.
    const due = residual <= tolerance || (count & (count + 1)) === 0;
    const changed = due && refinements < MOST_REFINEMENTS && refineEnvelope(course, state);
    if (changed && residual <= tolerance) refinements++;
    if (residual <= tolerance && !changed) return true;

    if (state.rho === 0 && state.isUneven) state.split();
    else if (count < ADAPTING_ITERATIONS) {
      gamma *= changeFor(state.balance / BALANCE);
      if (state.rho > 0) state.tighten(state.rho * changeFor(state.splitBalance / SPLIT_BALANCE));
    }
  }
  return false;
}

export const stateOn = ({ model, workshop, threads, sizes }: Course, grid: Grid, start: Snapshot): Bregman =>
  new Bregman(model, workshop, threads, grid, start, sizes);

/** Descends on each grid in turn. */
export function* climb(
  course: Course,
  grids: Grid[],
  start: Snapshot,
  lastIterations?: number,
): PlateSteps<{ state: Bregman; converged: boolean }> {
  for (let k = 0; ; k++) {
    const state = stateOn(course, grids[k], start);
    // The last state is void now, so the driver must hear of this one before it can stop.
    yield state;
    const last = k === grids.length - 1;
    const converged = yield* descend(course, state, last ? lastIterations : undefined);
    if (last) return { state, converged };
    start = state.snapshot();
  }
}
