// Copies what can still be read of a damaged archive into a new one. Each row is looked up by its key, so that a bad
// page costs only the runs on it. Runs and sweeps keep their numbers, which users will have written down.
import type { Database } from 'better-sqlite3';
import { countOf } from '../solver/sweep/axes.ts';
import { isOfTheDisk } from './fault.ts';
import { deleteEntries } from './history/deletion.ts';
import { refreshSweep } from './history/enter.ts';
import type { EntryRef } from './history/entry.ts';
import { labelEach } from './history/labels.ts';
import { placeOf } from './history/place.ts';
import { loadEntries } from './history/rows.ts';
import { isLabelled } from './history/search-index.ts';
import { loadContents, saveRun, type NewRun } from './runs.ts';
import { sql, write } from './sql.ts';
import { loadPlan, loadPoint, pointSaver, saveSweep } from './sweep-store.ts';

export interface Salvaged {
  /** With the points of sweeps. */
  runs: number;
  sweeps: number;
  /** The runs that are known to have been there, and cannot be read. */
  lost: number;
}

/** A damaged count must not set off an endless search. */
const MOST_IDS = 10_000_000;

function ifReadable<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

function lastId(db: Database, table: 'runs' | 'sweeps'): number {
  const queries = [
    sql`SELECT seq FROM sqlite_sequence WHERE name = ${table}`,
    sql`SELECT max(id) FROM ${sql.raw(table)}`,
  ];
  const found = queries.map((query) => Number(ifReadable(() => query.value<number>(db))));
  return Math.max(0, ...found.filter((id) => id <= MOST_IDS));
}

function readRun(db: Database, id: number): NewRun {
  // These columns are in every version of the archive.
  const row = sql`SELECT uuid, created_at AS createdAt, name, app_version AS appVersion FROM runs WHERE id = ${id}`.get<
    Pick<NewRun, 'uuid' | 'createdAt' | 'name' | 'appVersion'>
  >(db);
  if (!row) throw new Error(`it has no run ${id}`);
  return { ...row, ...loadContents(db, id), keptId: id };
}

class Salvage {
  readonly #from: Database;
  readonly #to: Database;
  readonly #runs = new Set<number>();
  readonly #sweeps: number[] = [];
  #lost = 0;

  constructor(from: Database, to: Database) {
    this.#from = from;
    this.#to = to;
  }

  run(): Salvaged {
    const last = { runs: lastId(this.#from, 'runs'), sweeps: lastId(this.#from, 'sweeps') };
    // The number of a run that is lost is not given to another.
    for (const [table, id] of Object.entries(last))
      sql`INSERT INTO sqlite_sequence VALUES (${table}, ${id})`.run(this.#to);
    for (let id = 1; id <= last.sweeps; id++) this.#copySweep(id);
    // The points of a sweep that is lost become runs of their own.
    for (let id = 1; id <= last.runs; id++) if (!this.#runs.has(id)) this.#copyRun(id);
    for (const id of this.#runs) this.#copyLabels({ type: 'run', id });
    for (const id of this.#sweeps) this.#copyLabels({ type: 'sweep', id });
    return { runs: this.#runs.size, sweeps: this.#sweeps.length, lost: this.#lost };
  }

  /** Copies all of it or none, and says which. A disk that takes no more ends the salvage. */
  #attempt(copy: () => unknown): boolean {
    try {
      write(this.#to, copy);
      return true;
    } catch (error) {
      if (isOfTheDisk(error) || !this.#to.inTransaction) throw error;
      return false;
    }
  }

  #copySweep(id: number): void {
    const sweep = ifReadable(() => loadPlan(this.#from, id));
    if (!sweep || !this.#attempt(() => saveSweep(this.#to, { ...sweep, keptId: id }))) return;
    this.#sweeps.push(id);
    const save = pointSaver(this.#to, id);
    for (let position = 0; position < countOf(sweep.axes); position++) {
      const point = ifReadable(() => loadPoint(this.#from, id, position));
      if (!point) continue;
      const { run: runId, summary, error } = point;
      const run = runId === null ? undefined : ifReadable(() => readRun(this.#from, runId));
      if (error !== null) this.#attempt(() => save({ position, error }));
      else if (runId !== null && run && summary && this.#attempt(() => save({ position, summary, run })))
        this.#runs.add(runId);
    }
    refreshSweep(this.#to, id);
  }

  #copyRun(id: number): void {
    const run = ifReadable(() => readRun(this.#from, id));
    if (run && this.#attempt(() => saveRun(this.#to, run))) this.#runs.add(id);
    else if (ifReadable(() => sql`SELECT count(*) FROM runs WHERE id = ${id}`.value(this.#from)) !== 0) this.#lost++;
  }

  #copyLabels(item: EntryRef): void {
    const entry = ifReadable(() => loadEntries(this.#from, [item]))?.at(0);
    if (!entry) return;
    const { starred, annotation, tags, deletedAt } = entry;
    // A point is found by its name only once it has been labelled, as a new name does.
    const isNamed =
      entry.type === 'run' && entry.point && ifReadable(() => isLabelled(this.#from, placeOf(this.#from, item)));
    if (starred || annotation || tags.length > 0 || isNamed) {
      this.#attempt(() => labelEach(this.#to, [[item, { starred, annotation, addTags: tags }]]));
    }
    // A point is refused: it goes with its sweep.
    if (deletedAt !== null) this.#attempt(() => deleteEntries(this.#to, [item], new Date(deletedAt)));
  }
}

/** `to` must be empty. */
export function salvage(from: Database, to: Database): Salvaged {
  // With this SQLite reads a file that is cut short, or whose schema is damaged in part.
  from.unsafeMode();
  ifReadable(() => from.pragma('writable_schema = ON'));
  return write(to, () => new Salvage(from, to).run());
}
