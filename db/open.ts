import { existsSync, mkdirSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import Sqlite, { type Database } from 'better-sqlite3';
import { reading } from './backup.ts';
import { codeOf, damage, isBusy } from './fault.ts';
import { enterMissingRuns } from './history/enter.ts';
import { migrate, versionOf } from './migrations.ts';

/** better-sqlite3's addon needs this Node-API version, and on an older Node it crashes the process as it loads. */
const NODE_API_NEEDED = 10;

/** How long to wait while another process writes. The largest run takes a few seconds to store. */
export const BUSY_MILLISECONDS = 15_000;

/** The log is cut back to this once a large write has left it. */
const LOG_BYTES = 2 ** 25;

/** While another process writes, this pragma fails at once where any other statement would wait. */
function useWriteAheadLog(db: Database): void {
  for (const deadline = performance.now() + BUSY_MILLISECONDS; ;) {
    try {
      db.pragma('journal_mode = WAL');
      return;
    } catch (error) {
      // A backup that is read-only can still be read.
      if (/^SQLITE_(READONLY|CANTOPEN)/.test(codeOf(error))) return;
      if (!isBusy(error) || performance.now() > deadline) throw error;
      db.exec('BEGIN IMMEDIATE; COMMIT');
    }
  }
}

/** A connection that can write would move a log that was left behind into the file, even one that is then refused. */
function checkBeforeWriting(path: string): void {
  if (!existsSync(path) || !statSync(`${path}-wal`, { throwIfNoEntry: false })?.size) return;
  // SQLite would take this for a new database, and delete the log.
  if (statSync(path).size === 0) throw damage('it is empty, but its log is not');
  reading(path, versionOf);
}

/** Opens or creates an archive, at the current version. The error's message is the cause alone. */
export function openDatabase(path: string): Database {
  const { napi, node, electron } = process.versions as Partial<Record<string, string>>;
  if (Number(napi) < NODE_API_NEEDED && electron === undefined) {
    throw new Error(`it needs Node 22.14 or later, and this is Node ${node}`);
  }
  mkdirSync(dirname(path), { recursive: true });
  checkBeforeWriting(path);
  const db = new Sqlite(path, { timeout: BUSY_MILLISECONDS });
  try {
    db.pragma('synchronous = FULL');
    // On macOS a plain sync leaves the data in the drive's cache.
    db.pragma('fullfsync = ON');
    db.pragma(`journal_size_limit = ${LOG_BYTES}`);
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
