// One job, inside the solver's process.
import { setImmediate as hearMessages } from 'node:timers/promises';
import { lineOf } from '../../solver/problem/locate.ts';
import { ProblemError } from '../../solver/problem/problem-error.ts';
import { readProblem } from '../../solver/problem/read.ts';
import type { Progress } from '../../solver/result.ts';
import { solveInSteps } from '../../solver/solve.ts';
import { messageOf } from '../error-message.ts';
import type { JobOutcome, Task } from './messages.ts';

/** How long to compute before reporting and listening. A quicker job does neither. */
const SLICE_MILLISECONDS = 40;

export interface JobWatcher {
  report(progress: Progress): void;
  shouldStop(): boolean;
}

/** Never rejects, as in a utility process that would leave the job hanging. */
export async function runJob({ source, refine }: Task, watcher: JobWatcher): Promise<JobOutcome> {
  try {
    let due = performance.now() + SLICE_MILLISECONDS;
    const problem = readProblem(source);
    const steps = solveInSteps(problem, { refine });
    let step = steps.next();
    while (!step.done) {
      if (performance.now() >= due) {
        watcher.report(step.value);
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
