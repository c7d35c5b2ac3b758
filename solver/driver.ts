// The one place that counts iterations, reports progress and stops a method.
import { seconds } from './clock.ts';
import type { HistoryRecorder } from './history.ts';
import type { Progress, Status } from './result.ts';

export interface Limits {
  iterations: number;
  /** By the clock. */
  deadline: number;
}

/** A method's state, as far as the driver is concerned. */
export interface Observed {
  readonly progress: Omit<Progress, 'iteration'>;
}

/** A method, as a stepper. It yields its state after each iteration, and null in between so that it can be stopped. */
export type Stepper<State, Outcome> = Generator<State | null, Outcome, void>;

/** Yields progress often, some of it repeated. Send `true` to stop and keep what there is. */
export type Solving<Outcome> = Generator<Progress, Outcome, boolean | undefined>;

export interface Run<State> {
  status: Status;
  /** On a coarser grid than the user's if the run was cut short. */
  state: State;
  iterations: number;
}

export const progressOf = ({ progress }: Observed, iteration: number): Progress => ({ iteration, ...progress });

export function* drive<State extends Observed>(
  steps: Stepper<State, { state: State; converged: boolean }>,
  limits: Limits,
  history: HistoryRecorder,
): Solving<Run<State>> {
  let latest: { state: State; progress: Progress } | undefined;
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

/** Hides a descent's iterations, which are not those of the answer. */
export function* quietly<Outcome>(steps: Stepper<unknown, Outcome>): Generator<null, Outcome, void> {
  for (let step = steps.next(); ; step = steps.next()) {
    if (step.done) return step.value;
    yield null;
  }
}
