// Where a run or a sweep stands in the table `entries`: its shelf, and its row's id.
import type { Database } from 'better-sqlite3';
import { Refusal } from '../refusal.ts';
import { sql } from '../sql.ts';
import type { EntryRef } from './entry.ts';

/** Every index is by shelf, so that no list reads past what it does not show. A point's shelf is its sweep's id. */
export const SHELF = { runs: -1, sweeps: -2, deletedRuns: -3, deletedSweeps: -4 } as const;

const IDS_A_MILLISECOND = 1024;
const IDS_A_SWEEP = 2 ** 20;

/** Ids rise with the date, so that every index gives its rows in order of date at no cost. */
export const firstIdAt = (instant: string): number => Math.max(0, Date.parse(instant) || 0) * IDS_A_MILLISECOND;

export function freeIdAt(db: Database, instant: string): number {
  for (let first = firstIdAt(instant); ; first += IDS_A_MILLISECOND) {
    const end = first + IDS_A_MILLISECOND;
    const taken = sql`SELECT max(id) FROM entries WHERE id >= ${first} AND id < ${end}`.value<number | null>(db);
    const id = (taken ?? first) + 1;
    if (id < end) return id;
  }
}

/** Falls as the position rises, so that "newest first" is a sweep's own order. */
export const pointId = (sweep: number, position: number): number => -(sweep * IDS_A_SWEEP + position);

export interface Place {
  id: number;
  shelf: number;
  runId: number | null;
  sweepId: number | null;
}

export function findPlace(db: Database, { type, id }: EntryRef): Place | undefined {
  const which = type === 'run' ? sql`run_id = ${id}` : sql`sweep_id = ${id} AND position IS NULL`;
  return sql`SELECT id, shelf, run_id AS runId, sweep_id AS sweepId FROM entries WHERE ${which}`.get<Place>(db);
}

export function placeOf(db: Database, item: EntryRef): Place {
  const place = findPlace(db, item);
  if (!place) throw new Refusal(`The archive has no ${item.type} ${item.id}.`);
  return place;
}

export const isDeleted = ({ shelf }: Place): boolean => shelf === SHELF.deletedRuns || shelf === SHELF.deletedSweeps;

/** The number that this archive has for a run or a sweep, if it has it. */
export const idOf = (db: Database, type: EntryRef['type'], uuid: string): number | undefined =>
  sql`SELECT id FROM ${type === 'run' ? sql`runs` : sql`sweeps`} WHERE uuid = ${uuid}`.value(db);
