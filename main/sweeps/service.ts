// The sweeps' part of the API. Sweeps have processes of their own, so the window's solves never wait for them.
import { isDeepStrictEqual } from 'node:util';
import type { Archive } from '../../db/archive.ts';
import { loadSweep, loadToResume } from '../../db/sweep-store.ts';
import { ProblemError } from '../../solver/problem/problem-error.ts';
import type { SweepPoint } from '../../solver/sweep/point.ts';
import type { StartSolver } from '../jobs/queue.ts';
import type { Backlog } from '../safekeeping/backlog.ts';
import type { SweepApi, SweepEvent, SweepOutcome, SweepRequest } from './api.ts';
import { Keeper, type Plan } from './keeper.ts';
import { Pool } from './pool.ts';
import { solvedIn, Sweep } from './sweep.ts';

/** Warm processes are several times as fast as new ones, so they are kept this long for the next sweep. */
const IDLE_MILLISECONDS = 180_000;

interface Running {
  client: string;
  job: number;
  stopped: boolean;
  keeper: Keeper;
}

export class SweepService {
  readonly #archive: Archive;
  readonly #pool: Pool;
  readonly #backlog: Backlog;
  /** Sweeps that are running, or storing their last points. */
  readonly #unsettled = new Set<Promise<unknown>>();
  #running: Running | null = null;
  /** Of the last sweep, which may be resumed before the archive has taken any of it. */
  #lastPlan: Plan | null = null;
  #idle: NodeJS.Timeout | undefined;

  constructor(archive: Archive, startSolver: StartSolver, backlog: Backlog) {
    this.#backlog = backlog;
    this.#archive = archive;
    this.#pool = new Pool(startSolver);
  }

  api(client: string, emit: (event: SweepEvent) => void): SweepApi {
    return {
      runSweep: (request) => {
        const outcome = this.#run(client, request, emit);
        this.#unsettled.add(outcome);
        return outcome.finally(() => this.#unsettled.delete(outcome));
      },
      stopSweep: (job) => Promise.resolve(this.stop(client, job)),
      loadSweep: (id) =>
        Promise.resolve().then(() => {
          const { name, source, axes, points } = this.#archive.use((db) => loadSweep(db, id));
          return { id, name, source, axes, points };
        }),
    };
  }

  /** Stops one sweep of a client's, or any when it has gone. What is done is stored before this returns. */
  stop(client: string, job?: number): void {
    const running = this.#running;
    if (running?.client !== client || (job !== undefined && running.job !== job)) return;
    running.stopped = true;
    this.#running = null;
    this.#pool.close();
    running.keeper.flush();
  }

  async close(): Promise<void> {
    if (this.#running) this.stop(this.#running.client);
    clearTimeout(this.#idle);
    this.#pool.close();
    await Promise.allSettled(this.#unsettled);
  }

  #read(asked: SweepRequest['sweep']): { sweep: Sweep; done: number[] } {
    if (typeof asked !== 'number') return { sweep: new Sweep(asked), done: asked.done ?? [] };
    const stored = this.#archive.use((db) => loadToResume(db, asked));
    return { sweep: new Sweep(stored), done: solvedIn(stored.points) };
  }

  async #run(
    client: string,
    { job, sweep: asked }: SweepRequest,
    emit: (event: SweepEvent) => void,
  ): Promise<SweepOutcome> {
    if (this.#running) throw new Error('Another sweep is using the cores. Stop it, or wait for it to end.');
    let sweep, done;
    try {
      ({ sweep, done } = this.#read(asked));
    } catch (error) {
      if (error instanceof ProblemError) return { kind: 'bad-input', fault: error.fault };
      throw error;
    }
    const last = this.#lastPlan;
    const goesOn = done.length > 0 && isDeepStrictEqual([last?.source, last?.axes], [sweep.source, sweep.axes]);
    const begun = typeof asked === 'number' ? asked : goesOn ? last : null;
    // The rest of a sweep whose beginning is unknown would make a misleading entry.
    const archive = begun === null && done.length > 0 ? null : this.#archive;
    const kept: SweepPoint[] = [];
    const keeper: Keeper = new Keeper(sweep, archive, begun, (points) => {
      kept.push(...points);
      tell(points);
    });
    const tell = (points: SweepPoint[]): void => {
      const { id, lastingError } = keeper;
      emit({ kind: 'sweep', job, id, points, ...(lastingError !== null && { saveError: lastingError }) });
    };
    const running = { client, job, stopped: false, keeper };
    [this.#running, this.#lastPlan] = [running, archive && keeper.plan];
    clearTimeout(this.#idle);
    tell([]);
    try {
      const order = { positions: sweep.positionsBut(done), wanted: { result: keeper.wantsResults, json: false } };
      await sweep.solve(this.#pool, order, (point) => keeper.add(point));
    } finally {
      await keeper.flushInTurn();
      if (keeper.unstored) this.#backlog.hold(keeper.unstored);
      if (this.#running === running) {
        this.#running = null;
        this.#idle = setTimeout(() => this.#pool.close(), IDLE_MILLISECONDS).unref();
      }
    }
    return { kind: 'ended', id: keeper.id, points: kept, stopped: running.stopped, saveError: keeper.saveError };
  }
}
