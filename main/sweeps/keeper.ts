// Takes a sweep's points as they come, and stores them many to a transaction.
import type { Database } from 'better-sqlite3';
import type { Archive } from '../../db/archive.ts';
import { savePoints, saveSweep } from '../../db/sweep-store.ts';
import type { SweepPoint } from '../../solver/sweep/point.ts';
import { messageOf } from '../error-message.ts';
import type { DonePoint } from './messages.ts';
import type { Sweep } from './sweep.ts';

/** The longest that a point waits to be stored. The host does nothing else while it writes, so batches stay short. */
const BATCH_MILLISECONDS = 100;

export class Keeper {
  /** In the archive. */
  id: number | null;
  /** Why points are no longer stored. They are still passed on. */
  saveError: string | null = null;
  readonly #sweep: Sweep;
  readonly #archive: Archive | null;
  readonly #onKept: (points: SweepPoint[]) => void;
  #batch: DonePoint[] = [];
  #timer: NodeJS.Timeout | undefined;

  /** With no archive it stores nothing, and with no `id` it stores a new sweep. */
  constructor(sweep: Sweep, archive: Archive | null, id: number | null, onKept: (points: SweepPoint[]) => void) {
    this.#sweep = sweep;
    this.#archive = archive;
    this.#onKept = onKept;
    this.id = id ?? this.#attempt((db) => saveSweep(db, sweep.record));
  }

  get isStoring(): boolean {
    return this.id !== null && this.saveError === null;
  }

  add(point: DonePoint): void {
    this.#batch.push(point);
    this.#timer ??= setTimeout(() => this.flush(), BATCH_MILLISECONDS);
  }

  flush(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    const batch = this.#batch.splice(0);
    if (batch.length === 0) return;
    this.#onKept(
      this.#store(batch) ??
        batch.map((point) => ({
          position: point.position,
          run: null,
          summary: 'summary' in point ? point.summary : null,
          error: 'error' in point ? point.error : null,
        })),
    );
  }

  #store(batch: DonePoint[]): SweepPoint[] | null {
    const { id } = this;
    if (id === null || !this.isStoring) return null;
    return this.#attempt((db) =>
      savePoints(
        db,
        id,
        batch.map((point) => this.#sweep.stored(point)),
      ),
    );
  }

  #attempt<T>(write: (db: Database) => T): T | null {
    try {
      return this.#archive?.use(write) ?? null;
    } catch (error) {
      this.saveError = messageOf(error);
      return null;
    }
  }
}
