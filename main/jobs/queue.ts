// Jobs, one at a time, in a process that may hang or die. Every job settles, and only once.
import type { FromSolver, JobOutcome, OnProgress, Task, ToSolver } from './messages.ts';

export interface SolverProcess {
  send(message: ToSolver): void;
  kill(): void;
}

export type StartSolver = (onMessage: (message: FromSolver) => void, onExit: () => void) => SolverProcess;

export interface Job {
  outcome: Promise<JobOutcome>;
  stop(): void;
}

/** A process that has not heard a stop in this time is killed. */
const HEARING_MILLISECONDS = 400;
/** One whose steps are long gets the time of so many. */
const STEPS_TO_HEAR = 3;
/** A fine grid gets longer: putting its result together is one step, much longer than any before it. */
const MILLISECONDS_A_CELL = 0.01;
/** Once it has heard, it gets this long and the time for its cells to hand over what it has. */
const HANDOVER_MILLISECONDS = 15_000;

interface Entry {
  task: Task;
  onProgress: OnProgress;
  settle: (outcome: JobOutcome) => void;
}

interface Running {
  entry: Entry;
  lastHeard: number;
  /** How long it may take to hear a stop, by the steps and the grids that it has reported. */
  patience: number;
  /** Of its result, whatever grid it has reached. */
  cells: number;
  deadline?: NodeJS.Timeout;
}

const failed = (message: string): JobOutcome => ({ kind: 'failed', message });
const CLOSING = failed('Twinwell is closing.');

export class JobQueue {
  readonly #start: StartSolver;
  #closed = false;
  #waiting: Entry[] = [];
  #running: Running | undefined;
  #solver: { process: SolverProcess; ready: boolean } | undefined;

  constructor(start: StartSolver) {
    this.#start = start;
    this.#launch();
  }

  add(task: Task, onProgress: OnProgress): Job {
    const entry: Entry = { task, onProgress, settle: () => undefined };
    const outcome = new Promise<JobOutcome>((resolve) => (entry.settle = resolve));
    if (this.#closed) entry.settle(CLOSING);
    else this.#waiting.push(entry);
    this.#advance();
    return {
      outcome,
      stop: () => {
        this.#stop(entry);
      },
    };
  }

  close(): void {
    this.#closed = true;
    for (const entry of this.#waiting.splice(0)) entry.settle(CLOSING);
    this.#kill();
    this.#finish(CLOSING);
  }

  #launch(): void {
    // A process that has been replaced may still have last words.
    const process = this.#start(
      (message) => {
        if (this.#solver?.process === process) this.#receive(message);
      },
      () => {
        if (this.#solver?.process === process) this.#mourn();
      },
    );
    this.#solver = { process, ready: false };
  }

  #kill(): void {
    const solver = this.#solver;
    this.#solver = undefined;
    solver?.process.kill();
  }

  #advance(): void {
    if (this.#running || this.#waiting.length === 0) return;
    if (!this.#solver) this.#launch();
    if (!this.#solver?.ready) return;
    const [entry] = this.#waiting.splice(0, 1);
    this.#running = { entry, lastHeard: performance.now(), patience: HEARING_MILLISECONDS, cells: 0 };
    this.#solver.process.send({ kind: 'solve', task: entry.task });
  }

  #receive(message: FromSolver): void {
    const running = this.#running;
    if (message.kind === 'ready' && this.#solver) {
      this.#solver.ready = true;
      this.#advance();
    } else if (message.kind === 'begun' && running) {
      running.cells = message.cells;
    } else if (message.kind === 'progress' && running) {
      const now = performance.now();
      // A kill would throw away a long run for the sake of one step.
      const byStep = Math.min(STEPS_TO_HEAR * (now - running.lastHeard), HANDOVER_MILLISECONDS);
      running.patience = Math.max(running.patience, byStep, MILLISECONDS_A_CELL * message.progress.cells);
      running.lastHeard = now;
      running.entry.onProgress(message.progress, message.sketch);
    } else if (message.kind === 'stopping' && running?.deadline) {
      this.#killAfter(running, HANDOVER_MILLISECONDS + MILLISECONDS_A_CELL * running.cells);
    } else if (message.kind === 'done') {
      this.#finish(message.outcome);
    }
  }

  #finish(outcome: JobOutcome): void {
    clearTimeout(this.#running?.deadline);
    this.#running?.entry.settle(outcome);
    this.#running = undefined;
    this.#advance();
  }

  #mourn(): void {
    const started = this.#solver?.ready;
    this.#solver = undefined;
    // Each failure to start costs a job, so a process that never starts is not tried for ever.
    if (!started) this.#waiting.shift()?.settle(failed("The solver's process could not start."));
    this.#finish(failed("The solver's process ended unexpectedly, perhaps for lack of memory."));
  }

  #stop(entry: Entry): void {
    const running = this.#running;
    if (running?.entry !== entry) {
      this.#waiting = this.#waiting.filter((other) => other !== entry);
      entry.settle(failed('The run was stopped before it began.'));
    } else if (!running.deadline) {
      this.#killAfter(running, running.patience);
      this.#solver?.process.send({ kind: 'stop' });
    }
  }

  #killAfter(running: Running, milliseconds: number): void {
    clearTimeout(running.deadline);
    running.deadline = setTimeout(() => {
      this.#kill();
      this.#launch();
      this.#finish(failed('The run was stopped in the middle of a long step, so it has no result.'));
    }, milliseconds);
  }
}
