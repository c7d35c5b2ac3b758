// A checked problem → envelope → solution → measure.
import { seconds } from './clock.ts';
import { buildEnvelope } from './envelope/envelope.ts';
import type { Envelope } from './envelope/graph.ts';
import { rangeOf, reportEnvelope } from './envelope/report.ts';
import { buildModel } from './line/model.ts';
import { onGrid, semiAnalytically, type Solving } from './methods.ts';
import { Sawtooth } from './microstructure/sawtooth.ts';
import { ProblemError } from './problem/problem-error.ts';
import type { Problem } from './problem/problem.ts';
import { refinementStudy } from './refinement/study.ts';
import type { EnvelopeReport, Result } from './result.ts';

export interface SolveOptions {
  /** Follows the answer through coarser and finer grids too, to estimate its error. */
  refine?: boolean;
}

/** A W that never stops turning is surveyed this much further each time that the slopes outrun the survey. */
const EFFORTS = [1, 8, 64];
const FEW_TURNS = 24;

/** A survey that ended with no more than a few turns behind it was stuck in rounding, and has seen nothing. */
const isSurveyed = ({ surveyed: [from, to], landmarks }: Envelope, [least, most]: number[]): boolean =>
  least >= from && most <= to && (to - from === Infinity || landmarks.length > FEW_TURNS);

const tooIntricate = (): ProblemError =>
  new ProblemError(
    'energy.W',
    'W turns too often, or loses too many digits, to be relaxed at these slopes. Limit the slopes, or simplify W.',
  );

/** Yields progress often, some of it repeated. Send `true` to stop and keep what there is. Throws ProblemError. */
export function* solveInSteps(problem: Problem, { refine = false }: SolveOptions = {}): Solving<Result> {
  const began = seconds();
  const { method, maxSeconds } = problem.settings;
  const deadline = began + (maxSeconds ?? Infinity);
  for (const effort of EFFORTS) {
    const model = buildModel(problem, effort);
    const { envelope } = model;
    const solution = yield* (method === 'pontryagin' ? semiAnalytically : onGrid)(problem, model, deadline);
    const slopes = rangeOf(solution.fields.slope);
    const converged = solution.status === 'converged';
    if (converged && !isSurveyed(envelope, slopes)) continue;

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
  throw tooIntricate();
}

export function solve(problem: Problem, options: SolveOptions = {}): Result {
  const steps = solveInSteps(problem, options);
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

export function describeEnvelope(W: Problem['W'], slopes: Problem['slopes']): EnvelopeReport {
  for (const effort of EFFORTS) {
    const envelope = buildEnvelope(W, slopes, 0, effort);
    const report = reportEnvelope(envelope, W);
    if (isSurveyed(envelope, rangeOf(report.slope))) return report;
  }
  throw tooIntricate();
}
