// The one place that counts iterations, reports progress and stops a method.
import { seconds } from '../clock.ts';
import type { HistoryRecorder } from '../history.ts';
import type { Progress, Status } from '../result.ts';
import type { Functional, Steps } from './functional.ts';

export interface Limits {
  iterations: number;
  /** By the clock. */
  deadline: number;
}

export interface Run {
  status: Status;
  /** On a coarser grid than the user's if the run was cut short. */
  state: Functional;
  iterations: number;
}

export const progressOf = (state: Functional, iteration: number): Progress => ({
  iteration,
  cells: state.count,
  energy: state.energy + state.constant,
  ...state.residuals,
});

/** Yields progress often, some of it repeated. Send `true` to stop. */
export function* drive(
  steps: Steps<{ state: Functional; converged: boolean }>,
  limits: Limits,
  history: HistoryRecorder,
): Generator<Progress, Run, boolean | undefined> {
  let latest: { state: Functional; progress: Progress } | undefined;
  for (let step = steps.next(); ; step = steps.next()) {
    const iterations = latest?.progress.iteration ?? -1;
    if (step.done) {
      return { status: step.value.converged ? 'converged' : 'stalled', state: step.value.state, iterations };
    }
    // The limit is met when one more iteration turns out to be needed, so that a run can converge on its last.
    let status: Status | undefined = step.value && iterations >= limits.iterations ? 'iteration-limit' : undefined;
    if (step.value) {
      latest = { state: step.value, progress: progressOf(step.value, Math.min(iterations + 1, limits.iterations)) };
      history.record(latest.progress);
    }
    if (!latest) continue;
    if (!status && (yield latest.progress)) status = 'stopped';
    if (!status && seconds() > limits.deadline) status = 'time-limit';
    if (status) {
      steps.return({ state: latest.state, converged: false });
      return { status, state: latest.state, iterations: latest.progress.iteration };
    }
  }
}
