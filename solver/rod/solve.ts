// A rod with several fields: problem → envelope → solution → measure.
import { check } from '../checks/check.ts';
import { drive, progressOf, type Solving } from '../driver.ts';
import { HistoryRecorder } from '../history.ts';
import { resample } from '../numerics/resample.ts';
import { sum } from '../numerics/sum.ts';
import { ProblemError } from '../problem/problem-error.ts';
import type { RodProblem } from '../problem/vector-problem.ts';
import { measureOf } from '../vector/measure.ts';
import { rankMinima } from '../vector/minima.ts';
import type { Vectors } from '../vector/relaxation.ts';
import { reportRelaxation } from '../vector/report.ts';
import type { RodResult } from '../vector/result.ts';
import { envelopeShare } from './descent.ts';
import { findIntervals } from './intervals.ts';
import { curvesUp, surveyRodLandscape } from './landscape.ts';
import { rodLowerBound } from './lower-bound.ts';
import { areTied, minimiseRod, type RodFindings } from './minimise.ts';
import { buildRodModel, type RodModel } from './model.ts';
import { refuseUnbounded, refuseUndefined } from './refusals.ts';
import { givenStart, sizesOf, straightStart } from './starts.ts';
import { greatest, RodState } from './state.ts';
import { rodWarnings } from './warnings.ts';

const TOLERANCE = 1e-8;
const MOST_ITERATIONS = 10_000;
/** The gap that a converged run should close, in shares of the error allowed in W̄. */
const GAP_PER_SHARE = 10;
/** The grid on which simple shapes are tried. */
const PILOT_CELLS = 16;

const inUserUnits = ({ units }: RodModel, vectors: Vectors): Float64Array[] =>
  vectors.map((component, k) => component.map((value) => value * units[k]));

function listMinima(findings: RodFindings, state: RodState, energy: number): RodResult['minima'] {
  return rankMinima(findings, areTied).map(({ runner: { cells, u }, above, ...standing }) => ({
    ...standing,
    energy: energy + above,
    cells,
    u: inUserUnits(
      state.model,
      standing.shown ? state.u.map((field) => resample(field, new Float64Array(cells + 1))) : u,
    ),
  }));
}

/** Less the model's constant. An unfinished run gets the energy of u itself, unless u′ is beyond a wall. */
function energyOf(state: RodState, converged: boolean): number {
  const { model, cells, dx, d, slope, stress, outer } = state;
  const relaxed = new Float64Array(cells);
  model.relaxation.values(converged ? d : slope, relaxed);
  const coupling = converged
    ? stress.reduce((total, p, k) => total + sum(p.map((value, i) => value * (slope[k][i] - d[k][i]))), 0)
    : 0;
  const energy = dx * (sum(relaxed) + coupling) + outer - state.rounding;
  return Number.isFinite(energy) ? energy : state.energy;
}

/** `deadline` is by the clock. */
export function* solveRod(problem: RodProblem, deadline: number): Solving<Omit<RodResult, 'seconds'>> {
  const {
    method,
    tolerance = TOLERANCE,
    maxIterations = MOST_ITERATIONS,
    initial,
    minimum,
    maxSeconds,
  } = problem.settings;
  if (method !== 'auto')
    throw new ProblemError(
      'solver.method',
      `The method "${method}" is for one field. Several fields need the method "auto".`,
    );
  const { cells } = problem.domain;
  const model = buildRodModel(problem);
  const { relaxation, units, length } = model;
  const given = initial && !minimum ? givenStart(model, initial) : null;
  const first = (given ?? straightStart(model)).u.map((field) => resample(field, new Float64Array(cells + 1)));
  refuseUndefined(model, first);
  const sizes = sizesOf(model, first);
  refuseUnbounded(new RodState(model, sizes, PILOT_CELLS, { u: first }));
  const landscape = surveyRodLandscape(
    model,
    first.map((field) => field[cells >> 1]),
    Math.max(sizes.slope * length, 1e-6 * greatest(first)),
    sizes.stress / length,
  );

  const findings: RodFindings = { runners: [], own: null, saddle: false };
  const history = new HistoryRecorder();
  const run = yield* drive(
    minimiseRod({ model, sizes, tolerance }, landscape, given, findings),
    { iterations: maxIterations, deadline },
    history,
  );
  const { status, iterations } = run;
  const { residuals } = run.state;
  const converged = status === 'converged';
  const state = run.state.cells === cells ? run.state : new RodState(model, sizes, cells, run.state);
  // Once d and u′ agree to the tolerance, d is the better slope: it is exactly at any kink or wall.
  const slope = converged ? state.d : state.slope;
  relaxation.refine(slope, Infinity);
  const rounding = 4 * Number.EPSILON * sizes.slope * sizes.stress * length;
  const unrounded = energyOf(state, converged) + model.constant;
  const energy = Math.abs(unrounded) > rounding ? unrounded : 0;
  history.record({ ...progressOf(state, iterations), energy, ...residuals });

  const checks = [
    check('constraint', residuals.constraint, tolerance),
    check('stationarity', residuals.stationarity, tolerance),
  ];
  const convex = landscape.convex && curvesUp(model, state.x, state.u);
  const bound = convex ? rodLowerBound(state) + model.constant - relaxation.error * length : -Infinity;
  if (bound > -Infinity)
    checks.push(
      check('gap', Math.abs(unrounded - bound) / state.scale, GAP_PER_SHARE * envelopeShare(tolerance, cells)),
    );

  const cellMeasure = measureOf(relaxation, slope);
  const envelope = reportRelaxation(relaxation, slope, cellMeasure);
  cellMeasure.phases = cellMeasure.phases.map((phase) => inUserUnits(model, phase));
  const intervals = findIntervals(state.x, cellMeasure);
  const { unique: _unique, ...measure } = cellMeasure;
  const [firstAxis, secondAxis] = inUserUnits(model, [envelope.first, envelope.second]);
  const answer = {
    status,
    settings: { tolerance, max_iterations: maxIterations, ...(maxSeconds && { max_seconds: maxSeconds }) },
    residuals,
    checks,
    intervals,
    measure,
    minima: converged ? listMinima(findings, state, energy) : [],
  };
  return {
    kind: 'rod',
    ...answer,
    names: problem.fields,
    method,
    energy,
    iterations,
    mixedFraction: intervals.reduce((total, { from, to }) => total + (to - from), 0) / length,
    lowerBound: bound > -Infinity ? (energy === 0 ? Math.min(bound, 0) : bound) : null,
    warnings: rodWarnings({ ...answer, state, findings, convex }),
    history: history.finish(),
    fields: {
      x: state.x,
      u: inUserUnits(model, state.u),
      slope: inUserUnits(model, slope),
      stress: state.stress.map((component, k) => component.map((value) => (value + relaxation.tilt[k]) / units[k])),
    },
    envelope: {
      ...envelope,
      isotropic: envelope.isotropic && units.every((unit) => unit === 1),
      first: firstAxis,
      second: secondAxis,
    },
  };
}
