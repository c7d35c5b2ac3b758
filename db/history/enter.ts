// The table `entries` and its indexes, kept in step with the runs and sweeps.
import type { Database } from 'better-sqlite3';
import { spellOut } from '../../solver/formula/greek.ts';
import type { AnyResult } from '../../solver/vector/result.ts';
import { Refusal } from '../refusal.ts';
import { insert, sql, write, type Value } from '../sql.ts';
import type { EntryRef, SweepEntry, SweepStatus } from './entry.ts';
import { factsOf } from './facts.ts';
import { fold, gramsOf, sortKey, wordsIn } from './words.ts';

/** Every index is by shelf, so that no list reads past what it does not show. A point's shelf is its sweep's id. */
export const SHELF = { runs: -1, sweeps: -2, deletedRuns: -3, deletedSweeps: -4 } as const;

const IDS_A_MILLISECOND = 1024;
const IDS_A_SWEEP = 2 ** 20;

/** Ids rise with the date, so that every index gives its rows in order of date at no cost. */
export const firstIdAt = (instant: string): number => Math.max(0, Date.parse(instant) || 0) * IDS_A_MILLISECOND;

function freeIdAt(db: Database, instant: string): number {
  for (let first = firstIdAt(instant); ; first += IDS_A_MILLISECOND) {
    const end = first + IDS_A_MILLISECOND;
    const taken = sql`SELECT max(id) FROM entries WHERE id >= ${first} AND id < ${end}`.value<number | null>(db);
    const id = (taken ?? first) + 1;
    if (id < end) return id;
  }
}

/** Falls as the position rises, so that "newest first" is a sweep's own order. */
const pointId = (sweep: number, position: number): number => -(sweep * IDS_A_SWEEP + position);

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

function addEntry(
  db: Database,
  row: Record<string, Value> & { id: number; shelf: number },
  parameters: Record<string, number>,
): void {
  insert(db, 'entries', { ...row, parameters: JSON.stringify(parameters) });
  for (const [name, value] of Object.entries(parameters)) {
    sql`INSERT OR IGNORE INTO parameters VALUES (${row.id}, ${spellOut(name)}, ${row.shelf}, ${name}, ${value})`.run(
      db,
    );
  }
}

export const tagsOf = (db: Database, entry: number): string[] =>
  sql`SELECT tag FROM tags WHERE entry_id = ${entry} ORDER BY key`.column(db);

/** An entry's name, and the words that it has of its own. A point leaves the problem's notes to its sweep. */
export function ownWords(db: Database, { id, shelf, runId, sweepId }: Place): { name: string; words: string[] } {
  const [[name, problem]] = (
    runId === null
      ? sql`SELECT name, problem FROM sweeps LEFT JOIN sweep_documents ON sweep_id = id WHERE id = ${sweepId}`
      : sql`SELECT name, problem FROM runs LEFT JOIN documents ON run_id = id WHERE id = ${runId}`
  ).rows<[string, string | null]>(db);
  const annotation = sql`SELECT annotation FROM entries WHERE id = ${id}`.value<string>(db);
  const notes = shelf < 0 ? factsOf(problem ?? '').notes : '';
  return { name, words: wordsIn([name, ...tagsOf(db, id), annotation, notes].join(' ')) };
}

/** After a change to the name or the labels. A sweep is also found by what has been said of its points. */
export function refreshWords(db: Database, place: Place): void {
  const { id, shelf, runId, sweepId } = place;
  const { name, words: own } = ownWords(db, place);
  const points =
    runId === null
      ? sql`SELECT name_words, words FROM entries WHERE shelf = ${sweepId} AND words <> ''`.rows<[string, string]>(db)
      : [];
  const words = [...new Set([...own, ...points.flatMap(([, words]) => words.split(' '))])];
  const names = [...new Set([fold(name), ...points.map(([name]) => name)])];
  const tag = tagsOf(db, id).at(0);
  sql`
    UPDATE entries SET name_key = ${sortKey(name) || null}, tag_key = ${tag === undefined ? null : sortKey(tag)},
      name_words = ${names.join(' ')}, words = ${words.join(' ')}
    WHERE id = ${id}`.run(db);
  if (shelf < 0) sql`INSERT OR REPLACE INTO grams (rowid, tokens) VALUES (${id}, ${gramsOf(words)})`.run(db);
}

/** Stands among the kinds of a run's warnings if its refinement study has doubts. */
export const DOUBTFUL_STUDY = 'study';

export function doubtsOf(result: AnyResult): string {
  const kinds = new Set<string>(result.warnings.map(({ kind }) => kind));
  if (!result.kind && result.refinement?.doubts.length) kinds.add(DOUBTFUL_STUDY);
  return [...kinds].join(' ');
}

/** Packing leaves words as they are. One damaged run must not keep the archive from opening. */
function doubtsIn(packed: string | null): string {
  try {
    return doubtsOf(JSON.parse(packed ?? '') as AnyResult);
  } catch {
    return '';
  }
}

export function enterRun(db: Database, runId: number): void {
  const [[createdAt, status, energy, problem, result]] = sql`
    SELECT created_at, status, energy, problem, result FROM runs LEFT JOIN documents ON run_id = id WHERE id = ${runId}`.rows<
    [string, string, number | null, string | null, string | null]
  >(db);
  const [id, shelf] = [freeIdAt(db, createdAt), SHELF.runs];
  addEntry(
    db,
    { id, shelf, run_id: runId, status, energy, doubts: doubtsIn(result) },
    factsOf(problem ?? '').parameters,
  );
  refreshWords(db, { id, shelf, runId, sweepId: null });
}

/** `parameters` has the lowest value of each axis, by which the sweep is sorted. */
export function enterSweep(db: Database, sweepId: number, createdAt: string, parameters: Record<string, number>): void {
  const [id, shelf] = [freeIdAt(db, createdAt), SHELF.sweeps];
  addEntry(db, { id, shelf, sweep_id: sweepId, status: 'incomplete' }, parameters);
  refreshWords(db, { id, shelf, runId: null, sweepId });
}

export function enterPoint(
  db: Database,
  row: {
    sweep_id: number;
    position: number;
    run_id: number | null;
    status: string;
    energy: number | null;
    doubts: string;
  },
  parameters: Record<string, number>,
): void {
  addEntry(db, { id: pointId(row.sweep_id, row.position), shelf: row.sweep_id, ...row }, parameters);
}

export type Tally = Pick<SweepEntry, 'pointCount' | 'done' | 'converged' | 'failed'>;

export function statusOf({ pointCount, done, converged, failed }: Tally): SweepStatus {
  if (converged === pointCount) return 'converged';
  return done < pointCount ? 'incomplete' : failed > 0 ? 'failed' : 'not-converged';
}

/** After a change to a sweep's points. */
export function refreshSweep(db: Database, id: number): void {
  const [tally] =
    sql`SELECT point_count AS pointCount, done, converged, failed FROM sweeps WHERE id = ${id}`.all<Tally>(db);
  sql`
    UPDATE entries SET status = ${statusOf(tally)}, energy = (SELECT min(energy) FROM entries WHERE shelf = ${id})
    WHERE sweep_id = ${id} AND position IS NULL`.run(db);
}

/** The runs of an archive from before there were entries. Finding that there are none takes two look-ups. */
export function enterMissingRuns(db: Database): void {
  const missing = sql`SELECT id FROM runs WHERE id > (SELECT ifnull(max(run_id), 0) FROM entries) ORDER BY id`;
  if (missing.value(db) === undefined) return;
  write(db, () => {
    for (const id of missing.column<number>(db)) enterRun(db, id);
  });
}

/** False for a point of which nothing has been said, not even a new name. */
export const isLabelled = (db: Database, { id }: Place): boolean =>
  sql`SELECT shelf < 0 OR starred OR words <> '' OR annotation <> '' OR tag_key IS NOT NULL FROM entries WHERE id = ${id}`.value(
    db,
  ) === 1;
