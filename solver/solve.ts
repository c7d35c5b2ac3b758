// A checked problem → envelope → solution → measure.
import { seconds } from './clock.ts';
import { buildEnvelope } from './envelope/envelope.ts';
import { rangeOf, reportEnvelope } from './envelope/report.ts';
import { HistoryRecorder } from './history.ts';
import { progressOf } from './line/driver.ts';
import { noFindings } from './line/minimise.ts';
import { buildModel, type Model } from './line/model.ts';
import { runOnGrid } from './line/run.ts';
import { readAnswer } from './measure/answer.ts';
import { Sawtooth } from './microstructure/sawtooth.ts';
import { ProblemError } from './problem/problem-error.ts';
import type { Problem } from './problem/problem.ts';
import { refinementStudy } from './refinement/study.ts';
import type { EnvelopeReport, Progress, Result } from './result.ts';

export interface SolveOptions {
  /** Follows the answer through coarser and finer grids too, to estimate its error. */
  refine?: boolean;
}

/** What a method gives. */
export type Solution = Omit<Result, 'method' | 'seconds' | 'envelope' | 'microstructure' | 'refinement'>;
export type Solving<Outcome> = Generator<Progress, Outcome, boolean | undefined>;

/** A W that never stops turning is surveyed this much further each time that the slopes outrun the survey. */
const EFFORTS = [1, 8, 64];

function* onGrid(problem: Problem, model: Model, deadline: number): Solving<Solution> {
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

/** Yields progress often, some of it repeated. Send `true` to stop and keep what there is. Throws ProblemError. */
export function* solveInSteps(problem: Problem, { refine = false }: SolveOptions = {}): Solving<Result> {
  const began = seconds();
  const { method, maxSeconds } = problem.settings;
  const deadline = began + (maxSeconds ?? Infinity);
  for (const effort of EFFORTS) {
    const model = buildModel(problem, effort);
    const { envelope } = model;
    const solution = yield* onGrid(problem, model, deadline);
    const slopes = rangeOf(solution.fields.slope);
    const converged = solution.status === 'converged';
    if (converged && (slopes[0] < envelope.surveyed[0] || slopes[1] > envelope.surveyed[1])) continue;

    const mixes = converged && solution.intervals.length > 0;
    const result: Result = {
      ...solution,
      method,
      settings: { ...solution.settings, ...(maxSeconds && { max_seconds: maxSeconds }) },
      envelope: reportEnvelope(envelope, problem.W, slopes),
      microstructure: mixes ? new Sawtooth(problem, solution, envelope).summarise(problem.microstructure) : null,
      refinement: null,
      seconds: seconds() - began,
    };
    if (refine && converged) result.refinement = yield* refinementStudy(problem, model, result, deadline);
    return result;
  }
  throw new ProblemError(
    'energy.W',
    'W turns too often between the slopes of this problem to be relaxed. Limit the slopes.',
  );
}

export function solve(problem: Problem, options: SolveOptions = {}): Result {
  const steps = solveInSteps(problem, options);
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

export const describeEnvelope = (W: Problem['W'], slopes: Problem['slopes']): EnvelopeReport =>
  reportEnvelope(buildEnvelope(W, slopes), W);
