// Runs in and out of the archive. A result is stored packed and whole, so a new member of `Result` needs no change
// here; the other columns and tables repeat parts of it for lists and for plain SQL.
import { randomUUID } from 'node:crypto';
import type { Database } from 'better-sqlite3';
import { pack, unpack } from '../solver/data/pack.ts';
import type { ProblemSource } from '../solver/problem/problem.ts';
import { cellsOf, gridOf, partsOf } from '../solver/report/extent.ts';
import type { AnyResult } from '../solver/vector/result.ts';
import { enterRun } from './history/enter.ts';
import { idOf, SHELF } from './history/place.ts';
import { partRows } from './parts.ts';
import { Refusal } from './refusal.ts';
import { insert, read, sql, write } from './sql.ts';
import type { RunSummary } from './summary.ts';
import { loadTables, saveTables } from './tables.ts';

export interface NewRun {
  /** These two are given for a run that was made elsewhere. */
  uuid?: string;
  createdAt?: string;
  /** Its number in the damaged archive that this one replaces. */
  keptId?: number;
  name: string;
  appVersion: string;
  source: ProblemSource;
  result: AnyResult;
}

export type RunRow = Omit<RunSummary, 'energy' | 'mixedFraction' | 'grid'> &
  Record<'energy' | 'mixedFraction' | 'cellsX' | 'cellsY', number | null>;

export const RUN_COLUMNS = `runs.id, uuid, created_at AS createdAt, name, app_version AS appVersion, method, cells,
  runs.status, runs.energy, mixed_fraction AS mixedFraction, interval_count AS intervalCount, kind,
  cells_x AS cellsX, cells_y AS cellsY`;

export const recordOf = ({ cellsX, cellsY, ...row }: RunRow): RunSummary => ({
  ...row,
  grid: cellsX && cellsY ? [cellsX, cellsY] : [row.cells],
  energy: row.energy ?? NaN,
  mixedFraction: row.mixedFraction ?? NaN,
});

function findRecord(db: Database, id: number): RunSummary {
  const row = sql`SELECT ${sql.raw(RUN_COLUMNS)} FROM runs WHERE id = ${id}`.get<RunRow>(db);
  if (!row) throw new Refusal(`The archive has no run ${id}.`);
  return recordOf(row);
}

/** For use inside a transaction, which must also give the run its entry. Gives its id. */
export function insertRun(db: Database, run: NewRun): number {
  const { keptId = null, uuid, createdAt, name, appVersion, source, result } = run;
  const { json, arrays } = pack(result);
  const grid = gridOf(result);
  const refinement = result.kind ? null : result.refinement;
  const id = insert(db, 'runs', {
    id: keptId,
    uuid: uuid ?? randomUUID(),
    created_at: createdAt ?? new Date().toISOString(),
    name,
    app_version: appVersion,
    method: result.method,
    kind: result.kind ?? 'line',
    cells: cellsOf(result),
    cells_x: grid[0],
    cells_y: grid.at(1) ?? null,
    status: result.status,
    energy: result.energy,
    iterations: result.iterations,
    seconds: result.seconds,
    mixed_fraction: result.mixedFraction,
    interval_count: partsOf(result).length,
    lower_bound: result.lowerBound,
    refined_energy: refinement?.energy ?? null,
    refined_error: refinement?.error ?? null,
  });
  insert(db, 'documents', { run_id: id, problem: source.text, result: json });
  for (const [name, bytes] of arrays) insert(db, 'arrays', { run_id: id, name, bytes });
  for (const [table, row] of partRows(result)) insert(db, table, { run_id: id, ...row });
  saveTables(db, 'run', id, source.files);
  return id;
}

/** Stores all of the run, or none of it. */
export function saveRun(db: Database, run: NewRun): RunSummary {
  return write(db, () => {
    const id = insertRun(db, run);
    enterRun(db, id);
    return findRecord(db, id);
  });
}

/** For a second try: a commit that failed may have reached the disk all the same. */
export function saveRunOnce(db: Database, run: NewRun & { uuid: string }): RunSummary {
  const id = idOf(db, 'run', run.uuid);
  return id === undefined ? saveRun(db, run) : findRecord(db, id);
}

/** Newest first, with the points of sweeps, and without the deleted. */
export function listRuns(db: Database): RunSummary[] {
  return sql`
    SELECT ${sql.raw(RUN_COLUMNS)} FROM runs WHERE id NOT IN (
      SELECT run_id FROM entries WHERE shelf = ${SHELF.deletedRuns} UNION ALL
      SELECT point.run_id FROM entries AS sweep JOIN entries AS point ON point.shelf = sweep.sweep_id
      WHERE sweep.shelf = ${SHELF.deletedSweeps} AND point.run_id IS NOT NULL
    ) ORDER BY created_at DESC, id DESC`
    .all<RunRow>(db)
    .map(recordOf);
}

export function loadContents(db: Database, id: number): Pick<NewRun, 'source' | 'result'> {
  const document = sql`SELECT problem, result FROM documents WHERE run_id = ${id}`.rows<[string, string]>(db).at(0);
  if (!document) throw new Error(`run ${id} has lost its problem and result`);
  const [text, json] = document;
  const arrays = new Map(sql`SELECT name, bytes FROM arrays WHERE run_id = ${id}`.rows<[string, Uint8Array]>(db));
  const source = { text, files: loadTables(db, 'run', id) };
  try {
    return { source, result: unpack({ json, arrays }) as AnyResult };
  } catch (cause) {
    const reason = (cause as Error).message.replace(/\.$/, '');
    throw new Refusal(`Run ${id} is damaged in the archive, though a backup may have it whole. ${reason}.`, { cause });
  }
}

export const loadRun = (db: Database, id: number): RunSummary & NewRun =>
  read(db, () => ({ ...findRecord(db, id), ...loadContents(db, id) }));
