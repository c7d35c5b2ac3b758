// The sweep that is being defined, the one that is shown and the one that runs, joined to the host.
import { get, writable, type Readable } from 'svelte/store';
import type { SweepEvent, SweepRequest, SweepState } from '../../main/api.ts';
import { ProblemError } from '../../solver/problem/problem-error.ts';
import { countOf } from '../../solver/sweep/axes.ts';
import { textsOf } from '../../solver/sweep/plan.ts';
import type { SweepPoint } from '../../solver/sweep/point.ts';
import { messageOf } from '../workspace/notices.ts';
import { documentOf, nameOf } from '../workspace/source.ts';
import { trimmed } from '../workspace/tables.ts';
import type { Workspace } from '../workspace/workspace.ts';
import { defaultRows, identityOf, readRows, rowsOf, sweepNameOf, type Row } from './form.ts';

export interface ShownSweep extends SweepState {
  /** Why it is not, or not all, in the archive. */
  saveError: string | null;
}

export interface RunningSweep {
  job: number;
  sweep: ShownSweep;
  /** The points that are still to come, and how many come in a millisecond. */
  left: number;
  rate: number;
}

export interface SweepsState {
  shown: ShownSweep | null;
  running: RunningSweep | null;
  /** Why the last sweep did not start, or did not go on. */
  trouble: string | null;
}

type Host = Pick<Workspace, 'bridge' | 'drafts' | 'notices' | 'page' | 'stored' | 'open' | 'openRun'>;

/** Drawing takes time from the solvers, so the plots fill in no more often than this. */
const REDRAW_MS = 400;

const merged = (older: SweepPoint[], newer: SweepPoint[]): SweepPoint[] => [
  ...new Map([...older, ...newer].map((point) => [point.position, point])).values(),
];

export class Sweeps implements Readable<SweepsState> {
  readonly #host: Host;
  readonly #store = writable<SweepsState>({ shown: null, running: null, trouble: null });
  readonly subscribe = this.#store.subscribe;
  readonly rows = writable<Row[]>([]);
  readonly #arrived: SweepPoint[] = [];
  #identity = '';
  #jobCount = 0;
  #pace = { since: 0, points: 0 };
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(host: Host) {
    this.#host = host;
    host.bridge.listen((event) => event.kind === 'sweep' && this.#hear(event));
    // Only while the page is shown, as the draft changes with every key and every step of a slider.
    for (const store of [host.page, host.drafts]) store.subscribe(() => get(host.page) === 'sweep' && this.#follow());
  }

  /** A stored sweep stops when the window closes, and can be resumed. */
  get wouldLoseWork(): boolean {
    const { shown, running } = get(this.#store);
    return Boolean(shown?.saveError) || running?.sweep.id === null;
  }

  /** Sweeps the draft as the form says. */
  async start(): Promise<void> {
    const source = trimmed(get(this.#host.drafts).source);
    const read = readRows(source.text, get(this.rows));
    if (!('axes' in read)) return;
    const name = sweepNameOf(source, get(this.rows));
    const sweep = { id: null, name, source, axes: read.axes, points: [], saveError: null };
    await this.#run(sweep, { source, axes: read.axes });
  }

  /** Solves what the sweep that is shown lacks, and tries its failed points again. */
  async resume(): Promise<void> {
    const { shown } = get(this.#store);
    if (!shown) return;
    const { id, source, axes, points, saveError } = shown;
    const done = points.flatMap(({ position, summary, run }) =>
      summary && (id === null || run !== null) ? position : [],
    );
    await this.#run({ ...shown, saveError: id === null ? saveError : null }, id ?? { source, axes, done }, done.length);
  }

  stop(): void {
    const { running } = get(this.#store);
    // If the host cannot be reached, the sweep's own call fails and says so.
    if (running) this.#host.bridge.stopSweep(running.job).catch(() => undefined);
  }

  /** Shows a stored sweep. One that is running goes on. */
  open(id: number): Promise<void> {
    const { bridge, notices, page } = this.#host;
    return notices.attempt(`open sweep ${id}`, async () => {
      const stored = await notices.during(`Opening sweep ${id}…`, bridge.loadSweep(id));
      const { running } = get(this.#store);
      const name = stored.name || nameOf(stored.source);
      this.#set({
        shown: running?.sweep.id === id ? running.sweep : { ...stored, name, saveError: null },
        trouble: null,
      });
      page.set('sweep');
    });
  }

  /** A sweep that could not be stored at first now is, as far as its results were held. */
  async storedLate(id: number): Promise<void> {
    const stored = await this.#host.bridge.loadSweep(id);
    const { shown, running } = get(this.#store);
    if (!shown?.saveError || running?.sweep === shown || (shown.id ?? id) !== id) return;
    if (shown.source.text !== stored.source.text || JSON.stringify(shown.axes) !== JSON.stringify(stored.axes)) return;
    const points = merged(shown.points, stored.points);
    const saveError = points.some(({ summary, run }) => summary && run === null) ? 'Resume stores the rest.' : null;
    this.#set({ shown: { ...shown, id, points, saveError } });
  }

  showRunning(): void {
    const { running } = get(this.#store);
    if (running) this.#set({ shown: running.sweep });
  }

  /** Opens a point's run. A point that has none opens as a problem, which then shows its answer or its fault. */
  async openPoint(position: number): Promise<void> {
    const { shown } = get(this.#store);
    if (!shown) return;
    const run = shown.points.find((point) => point.position === position)?.run ?? null;
    if (run !== null) await this.#host.openRun(run);
    else this.#host.open({ ...shown.source, text: textsOf(shown.source.text, shown.axes)(position) });
  }

  /** Makes the sweep that is shown the draft and the form, to change it and run it again. */
  edit(): void {
    const { shown } = get(this.#store);
    if (!shown) return;
    this.#host.open(shown.source);
    this.#host.page.set('sweep');
    this.rows.set(rowsOf(shown.axes));
  }

  #follow(): void {
    const { source } = get(this.#host.drafts);
    if (!documentOf(source)) return;
    const identity = identityOf(source);
    if (identity !== this.#identity) this.rows.set(defaultRows(source.text));
    this.#identity = identity;
    if (get(this.#store).trouble !== null) this.#set({ trouble: null });
  }

  #set(change: Partial<SweepsState>): void {
    this.#store.update((state) => ({ ...state, ...change }));
  }

  /** Changes the running sweep, and the one shown if that is the same. */
  #advance(change: Partial<ShownSweep>, progress?: Partial<RunningSweep>): void {
    const { running, shown } = get(this.#store);
    if (!running) return;
    const sweep = { ...running.sweep, ...change };
    this.#set({ running: { ...running, ...progress, sweep }, shown: shown === running.sweep ? sweep : shown });
  }

  #hear({ job, id, points, saveError }: SweepEvent): void {
    const { running } = get(this.#store);
    if (running?.job !== job) return;
    const isNews = (saveError ?? null) !== running.sweep.saveError && (id !== null || saveError !== undefined);
    if (isNews) this.#advance({ saveError: saveError ?? null });
    if (points.length === 0) {
      this.#advance({ id });
      this.#host.stored.update((count) => count + 1);
      return;
    }
    this.#arrived.push(...points);
    this.#timer ??= setTimeout(() => this.#takeIn(), REDRAW_MS);
  }

  #takeIn(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    const { running } = get(this.#store);
    const arrived = this.#arrived.splice(0);
    if (!running || arrived.length === 0) return;
    this.#pace.points += arrived.length;
    const rate = this.#pace.points / (performance.now() - this.#pace.since);
    this.#advance({ points: merged(running.sweep.points, arrived) }, { left: running.left - arrived.length, rate });
  }

  #announce(sweep: ShownSweep): void {
    const { notices, page } = this.#host;
    if (get(page) === 'sweep' && get(this.#store).shown === sweep) return;
    const run = (): void => {
      this.#set({ shown: sweep });
      page.set('sweep');
    };
    notices.post({ text: `The sweep of “${sweep.name}” is done.`, action: { label: 'Show sweep', run } });
  }

  async #run(sweep: ShownSweep, asked: SweepRequest['sweep'], done = 0): Promise<void> {
    const { shown: before, running } = get(this.#store);
    if (running) return;
    const job = ++this.#jobCount;
    this.#pace = { since: performance.now(), points: 0 };
    this.#set({ shown: sweep, running: { job, sweep, left: countOf(sweep.axes) - done, rate: 0 }, trouble: null });
    try {
      const outcome = await this.#host.bridge.runSweep({ job, sweep: asked }).finally(() => this.#takeIn());
      if (outcome.kind === 'bad-input')
        throw new ProblemError(outcome.fault.place, outcome.fault.cause, outcome.fault.line);
      const points = merged(sweep.points, outcome.points);
      this.#advance({
        id: outcome.id,
        points,
        saveError: outcome.saveError ?? (outcome.id === null ? sweep.saveError : null),
      });
      if (!outcome.stopped) this.#announce(get(this.#store).running?.sweep ?? sweep);
    } catch (error) {
      this.#set({ trouble: messageOf(error), ...(get(this.#store).shown === sweep && { shown: before }) });
    }
    this.#set({ running: null });
    this.#host.stored.update((count) => count + 1);
  }
}
