// Deleting moves an entry to another shelf, from which it can be restored. Only a purge removes anything.
import type { Database } from 'better-sqlite3';
import { Refusal } from '../refusal.ts';
import { sql, write } from '../sql.ts';
import { dropUnusedTables } from '../tables.ts';
import type { EntryRef } from './entry.ts';
import { findPlace, isDeleted, placeOf, SHELF, type Place } from './place.ts';

export const DAYS_KEPT = 30;
const DAY_MILLISECONDS = 86_400_000;
/** As `PRAGMA auto_vacuum` gives it. */
const INCREMENTAL = 2;

function move(db: Database, { id }: Place, shelf: number, deletedAt: string | null): void {
  sql`UPDATE entries SET shelf = ${shelf}, deleted_at = ${deletedAt} WHERE id = ${id}`.run(db);
  sql`UPDATE tags SET shelf = ${shelf} WHERE entry_id = ${id}`.run(db);
  sql`UPDATE parameters SET shelf = ${shelf} WHERE entry_id = ${id}`.run(db);
}

/** All of them, or none. */
export function deleteEntries(db: Database, items: EntryRef[], now = new Date()): void {
  const sweeps = new Set(items.filter(({ type }) => type === 'sweep').map(({ id }) => id));
  write(db, () => {
    for (const item of items) {
      const place = placeOf(db, item);
      if (place.shelf < 0) {
        move(db, place, item.type === 'run' ? SHELF.deletedRuns : SHELF.deletedSweeps, now.toISOString());
      } else if (!sweeps.has(place.shelf)) {
        throw new Refusal(`Run ${item.id} is a point of sweep ${place.shelf}, and can be deleted only with it.`);
      }
    }
  });
}

/** A point comes back with its sweep. Gives the number that were deleted. */
export function restoreEntries(db: Database, items: EntryRef[]): number {
  return write(db, () => {
    let count = 0;
    for (const item of items) {
      const own = placeOf(db, item);
      const place = own.shelf > 0 ? placeOf(db, { type: 'sweep', id: own.shelf }) : own;
      if (!isDeleted(place)) continue;
      move(db, place, place.runId === null ? SHELF.sweeps : SHELF.runs, null);
      count++;
    }
    return count;
  });
}

/** An archive from before version 3 has to be rewritten once. If there is no room for that, later runs reuse the space. */
function giveBackRoom(db: Database): void {
  try {
    const incremental = db.pragma('auto_vacuum', { simple: true }) === INCREMENTAL;
    db.exec(incremental ? 'PRAGMA incremental_vacuum' : 'PRAGMA auto_vacuum = INCREMENTAL; VACUUM');
    db.pragma('wal_checkpoint(TRUNCATE)');
  } catch {
    // The runs are gone all the same.
  }
}

function purge(db: Database, find: () => Place[]): number {
  if (find().length === 0) return 0;
  const count = write(db, () => {
    // Found again under the write lock, as another process may have restored one.
    let removed = 0;
    for (const { id, runId, sweepId } of find()) {
      sql`DELETE FROM grams WHERE rowid = ${id}`.run(db);
      removed += sql`DELETE FROM ${runId === null ? sql`sweeps` : sql`runs`} WHERE id = ${runId ?? sweepId}`.run(db);
    }
    dropUnusedTables(db);
    return removed;
  });
  giveBackRoom(db);
  return count;
}

const deletedUpTo = (db: Database, instant: string | null): Place[] =>
  sql`
    SELECT id, shelf, run_id AS runId, sweep_id AS sweepId FROM entries
    WHERE shelf IN (${SHELF.deletedRuns}, ${SHELF.deletedSweeps}) AND deleted_at <= ifnull(${instant}, deleted_at)`.all(
    db,
  );

/** Removes for good those of them that are deleted, or all that is deleted for null. Gives their number. */
export const purgeEntries = (db: Database, items: EntryRef[] | null): number =>
  purge(db, () =>
    items ? items.flatMap((item) => findPlace(db, item) ?? []).filter(isDeleted) : deletedUpTo(db, null),
  );

export const purgeExpired = (db: Database, now = new Date()): number =>
  purge(db, () => deletedUpTo(db, new Date(now.getTime() - DAYS_KEPT * DAY_MILLISECONDS).toISOString()));
