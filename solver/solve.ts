// A checked problem → envelope → solution → measure.
import { seconds } from './clock.ts';
import { buildEnvelope } from './envelope/envelope.ts';
import { reportEnvelope } from './envelope/report.ts';
import { HistoryRecorder } from './history.ts';
import { refuseUndefined } from './line/descent.ts';
import { drive, progressOf } from './line/driver.ts';
import { minimise, noFindings } from './line/minimise.ts';
import { buildModel } from './line/model.ts';
import { refine } from './line/transfer.ts';
import { rangeOf, readAnswer } from './measure/answer.ts';
import { ProblemError } from './problem/problem-error.ts';
import type { Problem } from './problem/problem.ts';
import type { EnvelopeReport, Progress, Result } from './result.ts';

const MOST_ITERATIONS = { auto: 5000, paper: 200_000 };
/** A W that never stops turning is surveyed this much further each time that the slopes outrun the survey. */
const EFFORTS = [1, 8, 64];

/** Yields progress often, some of it repeated. Send `true` to stop and keep what there is. Throws ProblemError. */
export function* solveInSteps(problem: Problem): Generator<Progress, Result, boolean | undefined> {
  const began = seconds();
  const { settings, domain } = problem;
  const { method, maxIterations = MOST_ITERATIONS[method], maxSeconds } = settings;
  const limits = { iterations: maxIterations, deadline: began + (maxSeconds ?? Infinity) };
  for (const effort of EFFORTS) {
    const model = buildModel(problem, effort);
    const [findings, history] = [noFindings(), new HistoryRecorder()];
    const run = yield* drive(minimise(model, domain.cells, settings, findings), limits, history);
    if (run.state.count < domain.cells) {
      run.state = refine(run.state, domain.cells);
      run.state.evaluate();
    }
    refuseUndefined(run.state);
    const [least, most] = rangeOf(run.state.cells.shrunk);
    const [from, to] = model.envelope.surveyed;
    if (run.status === 'converged' && (least < from || most > to)) continue;

    const { status, state, iterations } = run;
    const answer = readAnswer(problem, run, findings);
    history.record({ ...progressOf(state, iterations), energy: answer.energy });
    return {
      status,
      method,
      settings: {
        ...findings.settings,
        max_iterations: maxIterations,
        ...(maxSeconds ? { max_seconds: maxSeconds } : {}),
      },
      iterations,
      lowerBound: null,
      checks: [],
      minima: [],
      search: findings.search,
      microstructure: null,
      extremal: null,
      refinement: null,
      residuals: state.residuals,
      history: history.finish(),
      ...answer,
      seconds: seconds() - began,
    };
  }
  throw new ProblemError(
    'energy.W',
    'W turns too often between the slopes of this problem to be relaxed. Limit the slopes.',
  );
}

export function solve(problem: Problem): Result {
  const steps = solveInSteps(problem);
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

export const describeEnvelope = (W: Problem['W'], slopes: Problem['slopes']): EnvelopeReport =>
  reportEnvelope(buildEnvelope(W, slopes), W);
