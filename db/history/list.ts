// Pages of the history, and of a sweep's points.
import type { Database } from 'better-sqlite3';
import { pack, unpack } from '../../solver/data/pack.ts';
import { Refusal } from '../refusal.ts';
import { read, sql } from '../sql.ts';
import { pointConditions, runConditions, sweepConditions, wordsOf } from './conditions.ts';
import type {
  EntryRef,
  HistoryEntry,
  HistoryFilter,
  HistoryQuery,
  HistorySort,
  Page,
  PointEntry,
  PointQuery,
  SweepEntry,
} from './entry.ts';
import { placeOf, SHELF } from './place.ts';
import { entryAt, runEntry } from './rows.ts';
import { comparing, scan, type Position } from './scan.ts';
import { ownWords } from './search-index.ts';
import { fold, tagKey } from './words.ts';

export const PAGE = { usual: 50, most: 1000 };

/** More than any archive holds. */
const EVERY = 2 ** 31;

const NEWEST_FIRST: HistorySort = { by: 'date', descending: true };

function positionIn(cursor: string | null | undefined): Position | null {
  if (cursor === null || cursor === undefined) return null;
  try {
    const [key, id] = unpack({ json: cursor, arrays: new Map() }) as unknown[];
    if (typeof id === 'number' && (key === null || typeof key === 'string' || typeof key === 'number'))
      return [key, id];
  } catch {
    // Refused below.
  }
  throw new Refusal('That is not a place in the history.');
}

/** `found` has one more than the page if another follows. */
const pageOf = <Entry>(found: Position[], limit: number, load: (id: number) => Entry): Page<Entry> => ({
  entries: found.slice(0, limit).map(([, id]) => load(id)),
  next: found.length > limit ? pack(found[limit - 1]).json : null,
});

function find(
  db: Database,
  filter: HistoryFilter,
  sort: HistorySort,
  after: Position | null,
  wanted: number,
): Position[] {
  const [runs, sweeps] = filter.deleted ? [SHELF.deletedRuns, SHELF.deletedSweeps] : [SHELF.runs, SHELF.sweeps];
  return [
    ...scan(db, runs, runConditions(runs, filter), sort, after, wanted),
    ...scan(db, sweeps, sweepConditions(sweeps, filter), sort, after, wanted),
  ].sort(comparing(sort));
}

export function listHistory(db: Database, query: HistoryQuery = {}): Page<HistoryEntry> {
  const { filter = {}, sort = NEWEST_FIRST, after, limit = PAGE.usual } = query;
  return read(db, () => pageOf(find(db, filter, sort, positionIn(after), limit + 1), limit, (id) => entryAt(db, id)));
}

export function findHistory(db: Database, filter: HistoryFilter): EntryRef[] {
  return read(db, () =>
    find(db, filter, NEWEST_FIRST, null, EVERY).flatMap(([, id]) =>
      sql`SELECT iif(run_id IS NULL, 'sweep', 'run') AS type, ifnull(run_id, sweep_id) AS id FROM entries WHERE id = ${id}`.all<EntryRef>(
        db,
      ),
    ),
  );
}

function pointAt(db: Database, id: number, { axes }: SweepEntry): PointEntry {
  const [[position, json, error]] = sql`
    SELECT position, parameters, error FROM entries JOIN sweep_points USING (sweep_id, position)
    WHERE id = ${id}`.rows<[number, string, string | null]>(db);
  const values = JSON.parse(json) as Record<string, number>;
  const parameters = Object.fromEntries(axes.map(({ name }) => [name, values[name]]));
  return { position, parameters, run: runEntry(db, id) ?? null, error };
}

/** A point has the name, words and labels of its sweep, as well as its own. */
export function listPoints(
  db: Database,
  { sweep, filter = {}, after, limit = PAGE.usual }: PointQuery,
): Page<PointEntry> {
  return read(db, () => {
    const place = placeOf(db, { type: 'sweep', id: sweep });
    const entry = entryAt(db, place.id) as SweepEntry;
    const { text, name } = wordsOf(filter);
    const own = text.length > 0 ? ownWords(db, place).words.join(' ') : '';
    const conditions = pointConditions(
      sweep,
      {
        ...filter,
        starred: filter.starred && !entry.starred,
        tags: filter.tags?.filter((tag) => !entry.tags.map(tagKey).includes(tagKey(tag))),
      },
      {
        text: text.filter((word) => !own.includes(word)),
        name: name.filter((word) => !fold(entry.name).includes(word)),
      },
    );
    const found = scan(db, sweep, conditions, NEWEST_FIRST, positionIn(after), limit + 1);
    return pageOf(found, limit, (id) => pointAt(db, id, entry));
  });
}
