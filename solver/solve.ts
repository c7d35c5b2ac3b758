// A checked problem → envelope → solution → measure.
import { seconds } from './clock.ts';
import { buildEnvelope } from './envelope/envelope.ts';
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
