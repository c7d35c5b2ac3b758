import { mkdirSync } from 'node:fs';
import { dirname } from 'node:path';
import Sqlite, { type Database } from 'better-sqlite3';
import { enterMissingRuns } from './history/enter.ts';
import { migrate } from './migrations.ts';

/** better-sqlite3's addon needs this Node-API version, and on an older Node it crashes the process as it loads. */
const NODE_API_NEEDED = 10;

/** How long to wait while another process writes. The largest run takes a few seconds to store. */
const BUSY_MILLISECONDS = 15_000;

/** While another process writes, this pragma fails at once where any other statement would wait. */
function useWriteAheadLog(db: Database): void {
  for (const deadline = performance.now() + BUSY_MILLISECONDS; ;) {
    try {
      db.pragma('journal_mode = WAL');
      return;
    } catch (error) {
      const busy = error instanceof Sqlite.SqliteError && error.code === 'SQLITE_BUSY';
      if (!busy || performance.now() > deadline) throw error;
      db.exec('BEGIN IMMEDIATE; COMMIT');
    }
  }
}

/** Opens or creates an archive, at the current version. The error's message is the cause alone. */
export function openDatabase(path: string): Database {
  const { napi, node, electron } = process.versions as Partial<Record<string, string>>;
  if (Number(napi) < NODE_API_NEEDED && electron === undefined) {
    throw new Error(`it needs Node 22.14 or later, and this is Node ${node}`);
  }
  mkdirSync(dirname(path), { recursive: true });
  const db = new Sqlite(path, { timeout: BUSY_MILLISECONDS });
  try {
    db.pragma('synchronous = FULL');
    db.pragma('foreign_keys = ON');
    // So that the room of deleted runs can be given back. Only an empty file takes this without a VACUUM.
    if (db.pragma('page_count', { simple: true }) === 0) db.pragma('auto_vacuum = INCREMENTAL');
    migrate(db);
    // This writes to the file, so it waits until the file is known to be ours.
    useWriteAheadLog(db);
    enterMissingRuns(db);
    return db;
  } catch (error) {
    db.close();
    throw error;
  }
}
