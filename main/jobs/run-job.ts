// One job, inside the solver's process.
import { setImmediate as hearMessages } from 'node:timers/promises';
import { lineOf } from '../../solver/problem/locate.ts';
import { ProblemError } from '../../solver/problem/problem-error.ts';
import { readAnyProblem, readProblem } from '../../solver/problem/read.ts';
import { solveAnyInSteps, type SolveOptions } from '../../solver/solve.ts';
import { builtEngine } from '../engine/built.ts';
import { messageOf } from '../error-message.ts';
import type { JobOutcome, OnProgress, Task } from './messages.ts';

/** How long to compute before reporting and listening. A quicker job does neither. */
const SLICE_MILLISECONDS = 40;
/** The least time between two sketches of a plate. */
const SKETCH_MILLISECONDS = 250;

export interface JobWatcher {
  onBegun?(cells: number): void;
  report: OnProgress;
  shouldStop(): boolean;
}

/** Never rejects, as in a utility process that would leave the job hanging. */
export async function runJob(
  { source, refine, threads }: Task,
  watcher: JobWatcher,
  options?: SolveOptions,
): Promise<JobOutcome> {
  try {
    let due = performance.now() + SLICE_MILLISECONDS;
    let sketchDue = due;
    const problem = refine ? readProblem(source, 'The refinement study') : readAnyProblem(source);
    watcher.onBegun?.(problem.kind === 'plate' ? problem.x.cells * problem.y.cells : problem.domain.cells);
    const steps = solveAnyInSteps(problem, {
      ...options,
      refine,
      ...(problem.kind === 'plate' && { engine: builtEngine(threads) }),
    });
    let step = steps.next();
    while (!step.done) {
      if (performance.now() >= due) {
        const { sketch: draw, ...progress } = step.value;
        const sketch = performance.now() >= sketchDue ? draw?.() : undefined;
        if (sketch) sketchDue = performance.now() + SKETCH_MILLISECONDS;
        watcher.report(progress, sketch);
        await hearMessages();
        due = performance.now() + SLICE_MILLISECONDS;
      }
      step = steps.next(watcher.shouldStop());
    }
    return { kind: 'solved', name: problem.name, result: step.value };
  } catch (error) {
    if (!(error instanceof ProblemError)) return { kind: 'failed', message: `The solver failed: ${messageOf(error)}` };
    const line = error.fault.line ?? lineOf(source.text, error.fault.place);
    return { kind: 'bad-input', fault: line === undefined ? error.fault : { ...error.fault, line } };
  }
}
