// Each method, from a model to a solution.
import { check } from './checks/check.ts';
import { hamiltonianCheck } from './checks/conservation.ts';
import { seconds } from './clock.ts';
import { HistoryRecorder } from './history.ts';
import { progressOf, type Solving } from './driver.ts';
import { noFindings } from './line/minimise.ts';
import type { Model } from './line/model.ts';
import { runOnGrid } from './line/run.ts';
import { readAnswer } from './measure/answer.ts';
import { rangeOf } from './numerics/range.ts';
import { resample } from './numerics/resample.ts';
import { byPontryagin, type PontryaginAnswer } from './pontryagin/solve.ts';
import type { Problem, Settings } from './problem/problem.ts';
import { formatNumber } from './report/number.ts';
import type { Fields, Result, Status, Warning } from './result.ts';

export type Solution = Omit<Result, 'method' | 'seconds' | 'envelope' | 'microstructure' | 'refinement'>;

/** An extremal must span the domain to this share of its length. */
const EXTREMAL_TOLERANCE = 1e-8;
/** A grid's energy that is lower than the extremal's by this share of the energy's scale is worth a warning. */
const DISAGREEMENT = 1e-3;

/** `auto` and `paper`. `deadline` is by the clock. */
export function* onGrid(problem: Problem, model: Model, deadline: number): Solving<Solution> {
  const [findings, history] = [noFindings(), new HistoryRecorder()];
  const run = yield* runOnGrid(model, problem.domain.cells, problem.settings, deadline, findings, history);
  const { status, state, iterations } = run;
  const answer = readAnswer(problem, run, findings);
  history.record({ ...progressOf(state, iterations), energy: answer.energy });
  const { settings, minima, search } = findings;
  const { residuals } = state;
  return {
    status,
    settings,
    iterations,
    residuals,
    history: history.finish(),
    minima,
    search,
    extremal: null,
    ...answer,
  };
}

/** Of the grid's lowest minima, the rank of that which is most like `u`, unless it is the one in hand. */
function likerImage({ minima }: Solution, u: Float64Array): number | undefined {
  const images = minima.filter(({ lowest }) => lowest);
  const distances = images.map((image) =>
    resample(u, image.u.slice()).reduce((total, value, j) => total + Math.abs(value - image.u[j]), 0),
  );
  const nearest = images.at(distances.indexOf(Math.min(...distances)));
  return nearest && !nearest.shown ? (nearest.rank ?? undefined) : undefined;
}

function sizesOf({ slope, stress }: Pick<Fields, 'slope' | 'stress'>): { slope: number; stress: number } {
  const size = (values: Float64Array): number => Math.max(...rangeOf(values).map(Math.abs));
  return { slope: size(slope), stress: size(stress) };
}

function solutionOf({ extremal, residual, ...answer }: PontryaginAnswer, numerical: Solution, model: Model): Solution {
  const { x, u, slope } = answer.fields;
  const stress = answer.fields.stress.map((value) => value - model.envelope.tilt);
  const sizes = sizesOf({ slope, stress });
  const converged = residual <= EXTREMAL_TOLERANCE;
  const warnings: Warning[] = [];
  if (!converged) {
    const text = `The extremal misses the domain's length by ${formatNumber(residual, 2)} of it. Use the method "auto".`;
    warnings.push({ kind: 'not-converged', text });
  }
  const compared = numerical.status === 'converged';
  // A body at rest has no scale of its own but the energy from which the grid solver started.
  const rounding = 1e-9 * (Math.abs(answer.energy) + Math.abs(numerical.history.energy[0]));
  const allowed = DISAGREEMENT * sizes.slope * sizes.stress * model.length + rounding;
  // H is constant by construction. Its samples show that only on a grid that resolves the extremal, and one under stress.
  const [least, most] = rangeOf(stress);
  const resolved = compared && Math.abs(numerical.energy - answer.energy) <= allowed && most > least;
  if (compared && allowed > 0 && numerical.energy < answer.energy - allowed) {
    const text = `The grid solver finds a lower energy, ${formatNumber(numerical.energy)}. Either its grid is too coarse or an extremal was missed: a refinement study with the method "auto" will tell.`;
    warnings.push({ kind: 'local', text });
  }
  const residuals = { constraint: residual, stationarity: residual };
  const history = new HistoryRecorder();
  history.record({ iteration: 0, cells: slope.length, energy: answer.energy, ...residuals });
  const { energy, fields } = numerical;
  return {
    ...answer,
    status: converged ? 'converged' : 'stalled',
    settings: {},
    iterations: 0,
    residuals,
    history: history.finish(),
    warnings: [...warnings, ...answer.warnings],
    checks: [
      check('constraint', residual, EXTREMAL_TOLERANCE),
      check('stationarity', residual, EXTREMAL_TOLERANCE),
      ...(resolved ? [hamiltonianCheck({ model, x, u, slope, stress, sizes })] : []),
    ],
    lowerBound: null,
    search: null,
    extremal: {
      ...extremal,
      numerical: compared ? { energy, u: fields.u, slope: fields.slope, stress: fields.stress } : null,
    },
  };
}

/** `pontryagin`. It takes nothing from `auto`, which runs first to refuse an unbounded energy, and for comparison. */
export function* semiAnalytically(problem: Problem, model: Model, deadline: number): Solving<Solution> {
  const byAuto = (settings?: Partial<Settings>): Solving<Solution> =>
    onGrid({ ...problem, settings: { method: 'auto', ...settings } }, model, deadline);
  const isCutShort = ({ status }: Solution): boolean => status === 'stopped' || status === 'time-limit';
  const unfinished = (solution: Solution, status: Status): Solution => {
    const text = 'The semi-analytic method did not finish. What is shown is from the grid solver.';
    return { ...solution, status, warnings: [{ kind: 'not-converged', text }, ...solution.warnings] };
  };
  let numerical = yield* byAuto();
  if (isCutShort(numerical)) return unfinished(numerical, numerical.status);

  const { iterations: iteration, energy, residuals } = numerical;
  const steps = byPontryagin(problem, model);
  let step = steps.next();
  for (; !step.done; step = steps.next()) {
    if (yield { iteration, cells: problem.domain.cells, energy, ...residuals }) return unfinished(numerical, 'stopped');
    if (seconds() > deadline) return unfinished(numerical, 'time-limit');
  }
  const minimum = likerImage(numerical, step.value.fields.u);
  if (minimum !== undefined) numerical = yield* byAuto({ minimum });
  return solutionOf(step.value, numerical, model);
}
