// A checked problem → envelope → solution → measure.
// Throughout the solver, "the paper" is Jaramillo and Venkataramani, arXiv:1912.03360.
import { seconds } from './clock.ts';
import type { Solving } from './driver.ts';
import { buildEnvelope } from './envelope/envelope.ts';
import type { Envelope } from './envelope/graph.ts';
import { ownUnit } from './envelope/own-unit.ts';
import { reportEnvelope, reportGaps } from './envelope/report.ts';
import type { Envelopes } from './envelope/reuse.ts';
import { buildModel } from './line/model.ts';
import { onGrid, semiAnalytically } from './methods.ts';
import { Sawtooth } from './microstructure/sawtooth.ts';
import { rangeOf } from './numerics/range.ts';
import { plainEngine, type Engine } from './plate/engine.ts';
import { solvePlate } from './plate/solve.ts';
import { ProblemError } from './problem/problem-error.ts';
import type { Problem } from './problem/problem.ts';
import type { AnyProblem } from './problem/vector-problem.ts';
import { refinementStudy } from './refinement/study.ts';
import type { EnvelopeReport, Result } from './result.ts';
import { solveRod } from './rod/solve.ts';
import type { AnyResult } from './vector/result.ts';

export interface SolveOptions {
  /** Follows the answer through coarser and finer grids too, to estimate its error. */
  refine?: boolean;
  /** Threads and kernels for a plate. */
  engine?: Engine;
  /** Envelopes to share with other solves. The answer is the same without. */
  envelopes?: Envelopes;
  /** False leaves out the samples of W and its envelope, which only a plot needs. */
  drawn?: boolean;
}

/** A W that never stops turning is surveyed this much further each time that the slopes outrun the survey. */
const EFFORTS = [1, 8, 64];
const FEW_TURNS = 24;
/**
 * A survey that ended within this share of W's own unit of slope, and not for the number of turns, was stuck in rounding
 * and has seen nothing.
 */
const STUCK = 1e-10;

function isSurveyed(W: Problem['W'], { surveyed: [from, to], landmarks }: Envelope, [least, most]: number[]): boolean {
  if (!(least >= from && most <= to)) return false;
  if (W.kind === 'table' || to - from === Infinity || landmarks.length > FEW_TURNS) return true;
  return to - from > STUCK * ownUnit(W.expression);
}

const tooIntricate = (): ProblemError =>
  new ProblemError(
    'energy.W',
    'W turns too often, or loses too many digits, to be relaxed at these slopes. Limit the slopes, or simplify W.',
  );

/** No method may call a number converged that has overflowed. */
function refuseOverflow({
  status,
  energy,
  mixedFraction,
}: Pick<AnyResult, 'status' | 'energy' | 'mixedFraction'>): void {
  if (status === 'converged' && !(Number.isFinite(energy) && Number.isFinite(mixedFraction)))
    throw new ProblemError(
      'energy',
      'The answer is too large for a number to hold. Rescale the problem, as by a change of units.',
    );
}

/** Yields progress often, some of it repeated. Send `true` to stop and keep what there is. Throws ProblemError. */
export function* solveInSteps(
  problem: Problem,
  { refine = false, envelopes, drawn = true }: SolveOptions = {},
): Solving<Result> {
  const began = seconds();
  const { method, maxSeconds } = problem.settings;
  const deadline = began + (maxSeconds ?? Infinity);
  for (const effort of EFFORTS) {
    const model = buildModel(problem, effort, envelopes);
    const { envelope } = model;
    const solution = yield* (method === 'pontryagin' ? semiAnalytically : onGrid)(problem, model, deadline);
    refuseOverflow(solution);
    const slopes = rangeOf(solution.fields.slope);
    const converged = solution.status === 'converged';
    if (converged && !isSurveyed(problem.W, envelope, slopes)) continue;

    const mixes = converged && solution.intervals.length > 0;
    const result: Result = {
      ...solution,
      method,
      settings: { ...solution.settings, ...(maxSeconds && { max_seconds: maxSeconds }) },
      envelope: drawn ? reportEnvelope(envelope, problem.W, slopes) : reportGaps(envelope, problem.W),
      microstructure: mixes ? new Sawtooth(problem, solution, envelope).summarise(problem.microstructure) : null,
      refinement: null,
      seconds: seconds() - began,
    };
    if (refine && converged) result.refinement = yield* refinementStudy(problem, model, result, deadline);
    return result;
  }
  throw tooIntricate();
}

/** The same for a problem of any kind. */
export function* solveAnyInSteps(problem: AnyProblem, options: SolveOptions = {}): Solving<AnyResult> {
  if (problem.kind === undefined) return yield* solveInSteps(problem, options);
  if (options.refine) throw new ProblemError('', 'The refinement study is for one field in one dimension only.');
  const began = seconds();
  const deadline = began + (problem.settings.maxSeconds ?? Infinity);
  const result = yield* problem.kind === 'plate'
    ? solvePlate(problem, options.engine ?? plainEngine, deadline)
    : solveRod(problem, deadline);
  refuseOverflow(result);
  return { ...result, seconds: seconds() - began };
}

function finished<Outcome>(steps: Solving<Outcome>): Outcome {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

export const solve = (problem: Problem, options?: SolveOptions): Result => finished(solveInSteps(problem, options));
export const solveAny = (problem: AnyProblem, options?: SolveOptions): AnyResult =>
  finished(solveAnyInSteps(problem, options));

export function describeEnvelope(W: Problem['W'], slopes: Problem['slopes']): EnvelopeReport {
  for (const effort of EFFORTS) {
    const envelope = buildEnvelope(W, slopes, 0, effort);
    const report = reportEnvelope(envelope, W);
    if (isSurveyed(W, envelope, rangeOf(report.slope))) return report;
  }
  throw tooIntricate();
}
