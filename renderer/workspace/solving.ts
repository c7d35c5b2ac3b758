// Decides what the solver works on: previews that follow the draft, and runs that the user asks for and that are stored.
import { get, writable, type Readable } from 'svelte/store';
import type { Api, Run, RunSummary, SolveOutcome } from '../../main/api.ts';
import type { Fault } from '../../solver/problem/problem-error.ts';
import type { ProblemSource } from '../../solver/problem/problem.ts';
import type { Progress, Sketch } from '../../solver/result.ts';
import type { AnyResult } from '../../solver/vector/result.ts';
import { messageOf } from './notices.ts';
import { precheck } from './precheck.ts';
import { sameMathematics } from './source.ts';

export interface Answer<R = AnyResult> {
  source: ProblemSource;
  result: R;
  saved: RunSummary | null;
  saveError: string | null;
}

/** Why the draft has no answer on the way. */
export type Hindrance = { kind: 'bad'; fault: Fault } | { kind: 'slow' } | { kind: 'failed'; message: string };

/** A solve whose progress is shown. */
export interface Running {
  source: ProblemSource;
  startedAt: number;
  trace: Progress[];
  /** A plate's u, as it last stood. */
  sketch?: Sketch;
  stopping: boolean;
  /** It goes on to the refinement study. */
  refine: boolean;
}

export interface SolvingState {
  answer: Answer | null;
  /** The answer is not the draft's. */
  stale: boolean;
  hindrance: Hindrance | null;
  /** A run that the user asked for. */
  running: Running | null;
  /** The preview of a plate or a rod, which goes on until it ends, is stopped or is out of date. */
  preview: Running | null;
  busy: boolean;
}

interface Job {
  id: number;
  source: ProblemSource;
  save: boolean;
  /** We stopped it and do not want what it has. */
  dropped: boolean;
  heardFrom: boolean;
  timers: ReturnType<typeof setTimeout>[];
}

/** Counted from a preview's first progress, so that starting the solver's process is not held against it. */
export const PREVIEW_BUDGET_MS = 1500;
/** For a preview that never reports progress. */
const PREVIEW_SILENCE_MS = 15_000;
/** An outdated preview may finish within this, so that plots keep moving under a dragged slider. */
export const OUTDATED_GRACE_MS = 250;
/** Half-typed formulas are wrong most of the time; wait for a pause before saying so. */
export const FAULT_DELAY_MS = 350;
const MOST_TRACED = 2000;

const begun = (source: ProblemSource, refine = false): Running => ({
  source,
  startedAt: Date.now(),
  trace: [],
  stopping: false,
  refine,
});

function advanced(running: Running, progress: Progress, sketch = running.sketch): Running {
  const kept = running.trace.length < MOST_TRACED ? running.trace : running.trace.filter((_, i) => i % 2 === 0);
  return { ...running, trace: [...kept, progress], sketch };
}

export class Solving implements Readable<SolvingState> {
  readonly #api: Pick<Api, 'solve' | 'stop'>;
  readonly #onStored: (answer: Answer) => void;
  readonly #store = writable<SolvingState>({
    answer: null,
    stale: false,
    hindrance: null,
    running: null,
    preview: null,
    busy: false,
  });
  readonly subscribe = this.#store.subscribe;
  #draft: ProblemSource | null = null;
  #previewDue = false;
  #isLengthy = false;
  #requested: ProblemSource | null = null;
  #job: Job | null = null;
  #jobCount = 0;
  #faultTimer: ReturnType<typeof setTimeout> | undefined;

  /** `onStored` hears of each run that was to be stored, whether or not it could be. */
  constructor(api: Pick<Api, 'solve' | 'stop'>, onStored: (answer: Answer) => void) {
    this.#api = api;
    this.#onStored = onStored;
  }

  /** Call at each change of the draft. */
  follow(source: ProblemSource): void {
    if (source === this.#draft) return;
    this.#draft = source;
    clearTimeout(this.#faultTimer);
    const { answer, hindrance } = get(this.#store);
    const check = precheck(source);
    const isAnswered = answer !== null && this.#isCurrent(answer.source);
    this.#isLengthy = check.kind === 'lengthy';
    this.#previewDue = (check.kind === 'cheap' || this.#isLengthy) && !isAnswered;

    if (check.kind !== 'bad') this.#set({ hindrance: check.kind === 'large' && !isAnswered ? { kind: 'slow' } : null });
    else if (hindrance?.kind === 'bad') this.#set({ hindrance: check });
    else this.#blameSoon(check.fault);

    if (this.#job && !this.#job.save) this.#dropAfter(this.#job, OUTDATED_GRACE_MS);
    this.#startNext();
  }

  /** Shows a stored run as it is. Its problem should then become the draft. */
  show(run: Run): void {
    this.#draft = run.source;
    this.#previewDue = false;
    clearTimeout(this.#faultTimer);
    if (this.#job && !this.#job.save) this.#drop(this.#job);
    this.#set({ answer: { source: run.source, result: run.result, saved: run, saveError: null }, hindrance: null });
  }

  /** A run that could not be stored at first now is. */
  markStored(result: AnyResult, saved: RunSummary): void {
    const { answer } = get(this.#store);
    if (answer?.result === result) this.#set({ answer: { ...answer, saved, saveError: null } });
  }

  /** Solves the draft and stores the run. */
  solve({ refine = false } = {}): void {
    if (get(this.#store).running || !this.#draft) return;
    this.#requested = this.#draft;
    this.#previewDue = false;
    clearTimeout(this.#faultTimer);
    this.#set({ running: begun(this.#draft, refine), hindrance: null });
    if (this.#job) this.#drop(this.#job);
    this.#startNext();
  }

  stop(): void {
    const { running, preview } = get(this.#store);
    if (preview && this.#job) {
      this.#set({ preview: { ...preview, stopping: true } });
      this.#ask(this.#job);
    }
    if (!running) return;
    if (this.#job?.save) {
      this.#set({ running: { ...running, stopping: true } });
      this.#ask(this.#job);
    } else {
      this.#requested = null;
      this.#previewDue = true;
      this.#set({ running: null });
    }
  }

  hear(id: number, progress: Progress, sketch?: Sketch): void {
    const job = this.#job;
    if (job?.id !== id) return;
    const { running, preview } = get(this.#store);
    if (job.save && running) this.#set({ running: advanced(running, progress, sketch) });
    else if (preview) this.#set({ preview: advanced(preview, progress, sketch) });
    else if (!job.heardFrom) this.#dropAfter(job, PREVIEW_BUDGET_MS);
    job.heardFrom = true;
  }

  #isCurrent(source: ProblemSource): boolean {
    return this.#draft !== null && sameMathematics(source, this.#draft);
  }

  #set(change: Partial<SolvingState>): void {
    const state = { ...get(this.#store), ...change, busy: this.#job !== null };
    const stale = state.answer !== null && !this.#isCurrent(state.answer.source);
    this.#store.set({ ...state, stale });
  }

  #blameSoon(fault: Fault): void {
    this.#set({ hindrance: null });
    this.#faultTimer = setTimeout(() => this.#set({ hindrance: { kind: 'bad', fault } }), FAULT_DELAY_MS);
  }

  #ask(job: Job): void {
    // If the host cannot be reached, the job's own call fails and says so.
    this.#api.stop(job.id).catch(() => undefined);
  }

  #drop(job: Job): void {
    if (job.dropped) return;
    job.dropped = true;
    this.#set({ preview: null });
    this.#ask(job);
  }

  #dropAfter(job: Job, milliseconds: number): void {
    job.timers.push(setTimeout(() => this.#drop(job), milliseconds));
  }

  #startNext(): void {
    const source = this.#requested ?? (this.#previewDue ? this.#draft : null);
    if (this.#job || !source) return;
    const save = this.#requested !== null;
    const job: Job = { id: ++this.#jobCount, source, save, dropped: false, heardFrom: false, timers: [] };
    this.#job = job;
    this.#requested = null;
    if (!save) {
      this.#previewDue = false;
      if (!this.#isLengthy) this.#dropAfter(job, PREVIEW_SILENCE_MS);
    }
    this.#set({ preview: !save && this.#isLengthy ? begun(source) : null });
    void this.#api
      .solve({ job: job.id, source, save, refine: save && get(this.#store).running?.refine })
      .catch((error: unknown): SolveOutcome => ({ kind: 'failed', message: messageOf(error) }))
      .then((outcome) => this.#settle(job, outcome));
  }

  #settle(job: Job, outcome: SolveOutcome): void {
    job.timers.forEach(clearTimeout);
    this.#job = null;
    const isLatest = this.#isCurrent(job.source) && !this.#requested;
    const change: Partial<SolvingState> = job.save ? { running: null } : { preview: null };

    if (outcome.kind === 'bad-input') {
      if (isLatest) change.hindrance = { kind: 'bad', fault: outcome.fault };
    } else if (job.dropped && (outcome.kind === 'failed' || outcome.result.status === 'stopped')) {
      if (isLatest && !this.#previewDue) change.hindrance = { kind: 'slow' };
    } else if (outcome.kind === 'failed') {
      change.hindrance = outcome;
      // A preview would take the message away before it was read.
      if (job.save) this.#previewDue = false;
    } else {
      const { result, saved, saveError } = outcome;
      const answer = { source: job.source, result, saved, saveError };
      Object.assign(change, this.#accept(answer));
      if (job.save) this.#onStored(answer);
    }
    this.#set(change);
    this.#startNext();
  }

  #accept(answer: Answer): Partial<SolvingState> {
    const { answer: shown, stale, hindrance } = get(this.#store);
    const isCurrent = this.#isCurrent(answer.source);
    // The window holds the only copy of a run that could not be stored.
    if (isCurrent || answer.saveError !== null) this.#previewDue = false;
    if (isCurrent) return { answer, hindrance: hindrance?.kind === 'bad' ? hindrance : null };
    if (answer.saveError !== null) return { answer, hindrance: hindrance ?? { kind: 'slow' } };
    return shown && !stale ? {} : { answer };
  }
}
