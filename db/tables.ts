// The table files of runs and sweeps. Each is stored once, however many use it.
import { createHash } from 'node:crypto';
import type { Database } from 'better-sqlite3';
import type { ProblemSource } from '../solver/problem/problem.ts';
import { insert, sql } from './sql.ts';

type Owner = 'run' | 'sweep';

/** Those of the last owner, as every run of a sweep has the same. */
let lastHashes = new Map<string, string>();

export function saveTables(db: Database, owner: Owner, id: number, files: ProblemSource['files']): void {
  const hashes = new Map<string, string>();
  for (const [name, text] of Object.entries(files)) {
    const sha256 = lastHashes.get(text) ?? createHash('sha256').update(text).digest('hex');
    hashes.set(text, sha256);
    if (!sql`SELECT 1 FROM files WHERE sha256 = ${sha256}`.value(db)) insert(db, 'files', { sha256, text });
    insert(db, `${owner}_files`, { [`${owner}_id`]: id, name, sha256 });
  }
  lastHashes = hashes;
}

export function loadTables(db: Database, owner: Owner, id: number): ProblemSource['files'] {
  const query = sql`
    SELECT name, text FROM ${sql.raw(`${owner}_files`)} JOIN files USING (sha256)
    WHERE ${sql.raw(`${owner}_id`)} = ${id}`;
  return Object.fromEntries(query.rows<[string, string]>(db));
}

export function dropUnusedTables(db: Database): void {
  sql`DELETE FROM files WHERE sha256 NOT IN (SELECT sha256 FROM run_files UNION SELECT sha256 FROM sweep_files)`.run(
    db,
  );
}
