// Takes a sweep's points as they come, and stores them many to a transaction. Those that the archive cannot take are
// passed on all the same, and held until it can.
import type { Archive } from '../../db/archive.ts';
import { isBusy } from '../../db/fault.ts';
import { idOf } from '../../db/history/place.ts';
import { newIdentity } from '../../db/identity.ts';
import { write } from '../../db/sql.ts';
import { loadPlan, savePoints, saveSweep, type NewPoint, type NewSweep } from '../../db/sweep-store.ts';
import { cellsOf } from '../../solver/report/extent.ts';
import type { SweepPoint } from '../../solver/sweep/point.ts';
import { pointsText } from '../../solver/sweep/standing.ts';
import { messageOf } from '../error-message.ts';
import { MEMORY } from '../machine.ts';
import { pauseAfter, type Unstored } from '../safekeeping/backlog.ts';
import type { DonePoint } from './messages.ts';
import { pointRecord, type Sweep } from './sweep.ts';

/** The longest that a point waits to be stored. The host does nothing else while it writes, so batches stay short. */
const BATCH_MILLISECONDS = 100;

/** Generous figures for what a result takes in memory. Past the limit only summaries are kept. */
const [RUN_BYTES, CELL_BYTES, MOST_HELD_BYTES] = [30_000, 100, Math.min(2 ** 30, MEMORY / 8)];

const bytesOf = (point: NewPoint): number => ('run' in point ? RUN_BYTES + CELL_BYTES * cellsOf(point.run.result) : 0);

const withoutRun = (point: DonePoint): SweepPoint => ({
  position: point.position,
  run: null,
  summary: 'summary' in point ? point.summary : null,
  error: 'error' in point ? point.error : null,
});

export type Plan = Required<NewSweep>;

export class Keeper {
  /** In the archive. */
  id: number | null;
  readonly plan: Plan;
  readonly #sweep: Sweep;
  readonly #archive: Archive | null;
  readonly #onKept: (points: SweepPoint[]) => void;
  #batch: DonePoint[] = [];
  #timer: NodeJS.Timeout | undefined;
  #failure: { error: unknown; retryAt: number } | null = null;
  #held: NewPoint[] = [];
  #heldBytes = 0;
  #dropped = 0;
  /** Passed on before they were stored. They are passed on again at the end, with their runs. */
  #late: SweepPoint[] = [];

  /** It stores nothing with no archive. `begun` is a stored sweep's id, an earlier keeper's plan, or null for a new one. */
  constructor(
    sweep: Sweep,
    archive: Archive | null,
    begun: number | Plan | null,
    onKept: (points: SweepPoint[]) => void,
  ) {
    this.#sweep = sweep;
    this.#archive = archive;
    this.#onKept = onKept;
    this.id = typeof begun === 'number' ? begun : null;
    const plan = typeof begun === 'number' ? archive?.use((db) => loadPlan(db, begun)) : begun;
    this.plan = plan ?? { ...sweep.record, ...newIdentity() };
    if (this.id === null) this.#attempt([]);
  }

  /** Why some points are not stored. */
  get saveError(): string | null {
    if (this.#failure) return messageOf(this.#failure.error);
    if (this.#dropped === 0) return null;
    return `There was no room to hold ${pointsText(this.#dropped)} until the archive could be used. Resume the sweep.`;
  }

  /** As `saveError`, but for another process's write, which soon ends. */
  get lastingError(): string | null {
    return this.#isLockedOut ? null : this.saveError;
  }

  get isStoring(): boolean {
    return this.id !== null && this.saveError === null;
  }

  /** Whole results are wanted even while the archive cannot take them. */
  get wantsResults(): boolean {
    return this.#archive !== null;
  }

  /** What is left to store after the last `flush`. */
  get unstored(): Unstored | null {
    const archive = this.#archive;
    if (!archive || !this.#failure) return null;
    return {
      store: () => ({ kind: 'sweep', id: this.#store(archive, []).id }),
      records: () => [{ type: 'sweep', ...this.plan }, ...this.#held.map(pointRecord)],
    };
  }

  add(point: DonePoint): void {
    this.#batch.push(point);
    this.#timer ??= setTimeout(
      () => this.#pass(performance.now() >= (this.#failure?.retryAt ?? 0)),
      BATCH_MILLISECONDS,
    );
  }

  /** For the end of the sweep. It does not wait for another process's write. */
  flush(): void {
    this.#pass(true);
    if (this.#late.length > 0) this.#onKept(this.#late.splice(0));
  }

  /** As `flush`, but waits for its turn if another process is writing. */
  async flushInTurn(): Promise<void> {
    this.flush();
    if (!this.#isLockedOut) return;
    await this.#archive?.useInTurn((db) => write(db, () => null)).catch(() => null);
    this.flush();
  }

  get #isLockedOut(): boolean {
    return isBusy((this.#failure?.error as Error | undefined)?.cause);
  }

  #pass(mayTry: boolean): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    const [batch, id] = [this.#batch.splice(0), this.id];
    if (batch.length === 0 && !this.#failure) return;
    const points = this.#archive ? batch.map((point) => this.#sweep.stored(point)) : [];
    const stored = mayTry ? this.#attempt(points) : null;
    if (!stored) points.forEach((point) => this.#hold(point));
    if (this.id !== id) this.#onKept([]);
    if (batch.length > 0) this.#onKept(stored ?? batch.map(withoutRun));
  }

  #hold(point: NewPoint): void {
    this.#heldBytes += bytesOf(point);
    if (this.#heldBytes <= MOST_HELD_BYTES) this.#held.push(point);
    else this.#dropped++;
  }

  #attempt(points: NewPoint[]): SweepPoint[] | null {
    const began = performance.now();
    try {
      return this.#archive && this.#store(this.#archive, points).stored;
    } catch (error) {
      this.#failure = { error, retryAt: performance.now() + pauseAfter(began) };
      return null;
    }
  }

  /** With all that is held. The sweep is found by its uuid, as its archive may have been replaced by another. */
  #store(archive: Archive, points: NewPoint[]): { id: number; stored: SweepPoint[] } {
    const { id, all } = archive.useBriefly((db) =>
      write(db, () => {
        const id = idOf(db, 'sweep', this.plan.uuid) ?? saveSweep(db, this.plan);
        return { id, all: savePoints(db, id, [...this.#held, ...points]) };
      }),
    );
    this.#late.push(...all.splice(0, this.#held.length));
    [this.id, this.#failure, this.#held, this.#heldBytes] = [id, null, [], 0];
    return { id, stored: all };
  }
}
