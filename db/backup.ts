// A copy of an archive in one file, which may be made while the archive is in use.
import { closeSync, fsyncSync, openSync, renameSync, rmSync } from 'node:fs';
import Sqlite, { type Database } from 'better-sqlite3';
import { draftBeside } from './draft.ts';
import { damage, SIDE_FILES } from './fault.ts';

export function removeDatabase(path: string): void {
  for (const ending of ['', ...SIDE_FILES]) rmSync(path + ending, { force: true });
}

/** A connection that cannot write leaves the write-ahead log as it is when it closes. */
export function reading<T>(path: string, query: (db: Database) => T): T {
  const db = new Sqlite(path, { readonly: true });
  try {
    return query(db);
  } finally {
    db.close();
  }
}

export const isSound = (db: Database): boolean => db.pragma('integrity_check(1)', { simple: true }) === 'ok';

/** Leaves a whole, checked copy or none. SQLite makes it, so it has what is still in the write-ahead log. */
export function copyDatabase(path: string, target: string): void {
  const draft = draftBeside(target);
  try {
    // Made here, as the system tells better than SQLite why it cannot be.
    closeSync(openSync(draft, 'wx'));
    reading(path, (db) => db.prepare('VACUUM INTO ?').run(draft));
    if (!reading(draft, isSound)) throw damage('the copy fails its integrity check');
    const file = openSync(draft, 'r+');
    try {
      fsyncSync(file);
    } finally {
      closeSync(file);
    }
    renameSync(draft, target);
  } finally {
    removeDatabase(draft);
  }
}
