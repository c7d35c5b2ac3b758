// A plate: problem → envelope → solution → measure.
import { check } from '../checks/check.ts';
import { drive, progressOf, type Solving } from '../driver.ts';
import { HistoryRecorder } from '../history.ts';
import type { PlateProblem } from '../problem/vector-problem.ts';
import { measureOf } from '../vector/measure.ts';
import { rankMinima } from '../vector/minima.ts';
import type { Relaxation, Vectors } from '../vector/relaxation.ts';
import { reportRelaxation } from '../vector/report.ts';
import type { PlateResult } from '../vector/result.ts';
import { Bregman, planFor } from './bregman.ts';
import { gridsOf, stateOn, type Course } from './descent.ts';
import type { Engine } from './engine.ts';
import type { PlateState } from './gauge.ts';
import { plateLowerBound } from './lower-bound.ts';
import { minimisePlate, type PlateFindings } from './minimise.ts';
import { axesOf, buildPlateModel, gridOf } from './model.ts';
import { SHARED_CELLS } from './multigrid.ts';
import { areTied } from './race.ts';
import { refuseDrift, refuseUnbounded, refuseUndefined, refuseUnreachable } from './refusals.ts';
import { findRegions } from './regions.ts';
import { sketchOf } from './snapshot.ts';
import { blendedStart, givenStart, sizesOf } from './starts.ts';
import { plateWarnings } from './warnings.ts';

const TOLERANCE = 1e-5;
const MOST_ITERATIONS = { auto: 3000, paper: 50_000 };
/** The gap that a converged run should close, in tolerances. The stress converges more slowly than the energy. */
const GAP_PER_TOLERANCE = 100;
/** The grid on which the start is inspected. */
const PILOT_CELLS = 16;
/** The envelope's error is measured at about this many slopes, in runs of this many. */
const MEASURED_SLOPES = 49_999;
const RUN = 16;
/** On more cells than this, a user who stops a run is not kept waiting for a lower bound. */
const PROMPT_CELLS = 256 ** 2;

/**
 * A numerical envelope's error, at slopes that it was not refined for. It is the mean of the worst in each run of cells,
 * so that one steep corner does not speak for the whole plate.
 */
function meanError(relaxation: Relaxation, slope: Vectors): number {
  const every = Math.ceil(slope[0].length / MEASURED_SLOPES);
  const measured = slope.map((values) => values.filter((_, cell) => cell % every === 0));
  const count = measured[0].length;
  let total = 0;
  for (let first = 0; first < count; first += RUN) {
    // With no tolerance to meet, this only measures.
    relaxation.refine(
      measured.map((values) => values.subarray(first, first + RUN)),
      Infinity,
    );
    total += relaxation.error * Math.min(RUN, count - first);
  }
  return total / count;
}

function listMinima(
  course: Course,
  findings: PlateFindings,
  state: PlateState,
  u: Float64Array,
): PlateResult['minima'] {
  const area = course.model.width * course.model.height;
  return rankMinima(findings, (a, b) => areTied(course, a, b)).map(({ runner: { snapshot }, above, ...standing }) => {
    const { grid } = above === 0 ? state : snapshot;
    return {
      ...standing,
      energy: state.progress.energy + above * area,
      cells: grid.nx * grid.ny,
      ...(standing.shown ? sketchOf(state.grid, u) : sketchOf(snapshot.grid, snapshot.u)),
    };
  });
}

/** `deadline` is by the clock. */
export function* solvePlate(
  problem: PlateProblem,
  engine: Engine,
  deadline: number,
): Solving<Omit<PlateResult, 'seconds'>> {
  const model = buildPlateModel(problem);
  const { relaxation, landscape } = model;
  const { method, tolerance = TOLERANCE, initial, minimum, maxSeconds } = problem.settings;
  const iterations = problem.settings.maxIterations ?? MOST_ITERATIONS[method === 'paper' ? 'paper' : 'auto'];
  const grids = gridsOf(model);
  const grid = grids[grids.length - 1];
  const pilot = blendedStart(model, gridOf(model, PILOT_CELLS, PILOT_CELLS));
  const given = initial && !minimum ? givenStart(model, grid, initial) : null;
  refuseUndefined(model, given ?? pilot);
  refuseDrift(model);
  const sizes = sizesOf(model, pilot);
  refuseUnreachable(model, pilot, sizes);
  refuseUnbounded(model, pilot, sizes);

  const threads = Math.max(1, Math.min(engine.threads, Math.floor((grid.nx * grid.ny) / SHARED_CELLS)));
  const workshop = engine.open(Math.max(...grids.map((each) => planFor(model, each, threads).size)), threads);
  try {
    const course = { model, workshop, threads, sizes, tolerance };
    const findings: PlateFindings = {
      runners: [],
      own: null,
      saddle: false,
      settings: { tolerance, max_iterations: iterations, ...(maxSeconds && { max_seconds: maxSeconds }) },
    };
    const history = new HistoryRecorder();
    const run = yield* drive(
      minimisePlate(course, blendedStart(model, grids[0]), given, findings),
      { iterations, deadline },
      history,
    );
    const { status } = run;
    const { constraint, stationarity, scale } = run.state.gauge;
    const state =
      run.state.grid.nx * run.state.grid.ny === grid.nx * grid.ny
        ? run.state
        : stateOn(course, grid, run.state.snapshot());
    let { energy } = state.progress;
    const checks = [check('constraint', constraint, tolerance), check('stationarity', stationarity, tolerance)];
    const { u, slope, stress } = state.snapshot();

    const isHurried = status === 'stopped' && grid.nx * grid.ny > PROMPT_CELLS;
    const envelopeError = relaxation.error > 0 && !isHurried ? meanError(relaxation, slope) : relaxation.error;

    let lowerBound: number | null = null;
    if (landscape.convex && state instanceof Bregman && !isHurried) {
      const area = model.width * model.height;
      const bound = plateLowerBound(course, state, status === 'converged') + state.constant - envelopeError * area;
      lowerBound = bound > -Infinity ? bound : null;
      checks.push(
        check('gap', Math.abs(energy - bound) / (scale * area), GAP_PER_TOLERANCE * tolerance + envelopeError / scale),
      );
      // Slopes that end a little beyond a wall of W have an energy that is as little too low.
      energy = Math.max(energy, lowerBound ?? energy);
    }
    const [x, y] = axesOf(problem, grid);
    const cellMeasure = measureOf(relaxation, slope);
    const regions = findRegions(grid, [x, y], cellMeasure);
    const { unique: _unique, ...measure } = cellMeasure;
    relaxation.tilt.forEach((tilt, k) => {
      if (tilt !== 0) stress[k].set(stress[k].map((value) => value + tilt));
    });
    history.record({ ...progressOf(state, run.iterations), energy, constraint, stationarity });
    const answer = {
      status,
      settings: findings.settings,
      residuals: { constraint, stationarity },
      regions,
      measure,
      checks,
      envelope: { ...reportRelaxation(relaxation, slope, measure), error: envelopeError },
      minima: status === 'converged' ? listMinima(course, findings, state, u) : [],
      fields: { x, y, u, slope, stress },
    };
    return {
      kind: 'plate',
      ...answer,
      method,
      energy,
      iterations: run.iterations,
      // By cells, as their areas add up to the plate's only to rounding.
      mixedFraction: measure.part.reduce((count, part) => count + Number(part >= 0), 0) / (grid.nx * grid.ny),
      lowerBound,
      warnings: plateWarnings(course, findings, answer),
      history: history.finish(),
    };
  } finally {
    workshop.close();
  }
}
