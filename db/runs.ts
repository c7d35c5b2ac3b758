// Runs in and out of the archive. A result is stored packed and whole, so a new member of `Result` needs no change
// here; the other columns and tables repeat parts of it for lists and for plain SQL.
import { createHash, randomUUID } from 'node:crypto';
import type { Database } from 'better-sqlite3';
import { pack, unpack } from '../solver/data/pack.ts';
import type { ProblemSource } from '../solver/problem/problem.ts';
import { cellsOf, gridOf, partsOf } from '../solver/report/extent.ts';
import type { AnyResult } from '../solver/vector/result.ts';
import { partRows } from './parts.ts';
import type { RunSummary } from './summary.ts';

export interface NewRun {
  name: string;
  appVersion: string;
  source: ProblemSource;
  result: AnyResult;
}

type Row = Omit<RunSummary, 'energy' | 'mixedFraction' | 'grid'> &
  Record<'energy' | 'mixedFraction' | 'cellsX' | 'cellsY', number | null>;

const COLUMNS = `id, uuid, created_at AS createdAt, name, app_version AS appVersion, method, cells, status, energy,
  mixed_fraction AS mixedFraction, interval_count AS intervalCount, kind, cells_x AS cellsX, cells_y AS cellsY`;

const recordOf = ({ cellsX, cellsY, ...row }: Row): RunSummary => ({
  ...row,
  grid: cellsX && cellsY ? [cellsX, cellsY] : [row.cells],
  energy: row.energy ?? NaN,
  mixedFraction: row.mixedFraction ?? NaN,
});

function insert(db: Database, table: string, row: Record<string, string | number | Uint8Array | null>): number {
  const columns = Object.keys(row);
  const sql = `INSERT INTO ${table} (${columns.join(', ')}) VALUES (${columns.map(() => '?').join(', ')})`;
  return Number(db.prepare(sql).run(Object.values(row)).lastInsertRowid);
}

function findRecord(db: Database, id: number): RunSummary {
  const row = db.prepare<[number], Row>(`SELECT ${COLUMNS} FROM runs WHERE id = ?`).get(id);
  if (!row) throw new Error(`it has no run ${id}`);
  return recordOf(row);
}

/** Stores all of the run, or none of it. */
export function saveRun(db: Database, { name, appVersion, source, result }: NewRun): RunSummary {
  const { json, arrays } = pack(result);
  const grid = gridOf(result);
  const refinement = result.kind ? null : result.refinement;
  const save = db.transaction(() => {
    const id = insert(db, 'runs', {
      uuid: randomUUID(),
      created_at: new Date().toISOString(),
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
    for (const [name, text] of Object.entries(source.files)) {
      const sha256 = createHash('sha256').update(text).digest('hex');
      db.prepare('INSERT OR IGNORE INTO files (sha256, text) VALUES (?, ?)').run(sha256, text);
      insert(db, 'run_files', { run_id: id, name, sha256 });
    }
    return findRecord(db, id);
  });
  return save.immediate();
}

/** Newest first. */
export function listRuns(db: Database): RunSummary[] {
  return db.prepare<[], Row>(`SELECT ${COLUMNS} FROM runs ORDER BY created_at DESC, id DESC`).all().map(recordOf);
}

export function loadRun(db: Database, id: number): RunSummary & NewRun {
  const pairs = <Value>(sql: string): [string, Value][] => db.prepare<[number], [string, Value]>(sql).raw().all(id);
  const load = db.transaction(() => {
    const record = findRecord(db, id);
    const document = pairs<string>('SELECT problem, result FROM documents WHERE run_id = ?').at(0);
    if (!document) throw new Error(`run ${id} has lost its problem and result`);
    const [text, json] = document;
    const files = pairs<string>('SELECT name, text FROM run_files JOIN files USING (sha256) WHERE run_id = ?');
    const arrays = new Map(pairs<Uint8Array>('SELECT name, bytes FROM arrays WHERE run_id = ?'));
    return {
      ...record,
      source: { text, files: Object.fromEntries(files) },
      result: unpack({ json, arrays }) as AnyResult,
    };
  });
  return load();
}
