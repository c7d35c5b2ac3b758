// The next page of one shelf, at a cost that does not follow the size of the archive.
//
// What is common turns up soon along the index of the sort. What is rare is quickly gathered from the filter's own index,
// and sorted. SQLite cannot know which it has been asked for, so the two ways take turns, each time with more effort.
import type { Database } from 'better-sqlite3';
import { sql, type Sql } from '../sql.ts';
import { parameterKey, type Condition } from './conditions.ts';
import type { HistorySort } from './entry.ts';

/** A place in the order. The key is null for what lacks it, and in the order by date, which is that of the ids. */
export type Position = [key: string | number | null, id: number];

/** The rows that the first walk may read for each one wanted, and the growth of the effort from turn to turn. */
const FIRST_EFFORT = 5;
const GROWTH = 4;
/** As a LIMIT. */
const ALL = -1;

/** A part of the order that is one range of one index, whose row is `o`. */
interface Stretch {
  table: Sql;
  id: Sql;
  key: Sql;
  /** Whether the key varies along it. If not, it is in the order of the ids. */
  keyed: boolean;
  descending: boolean;
  range: Sql[];
  /** Tests of the id, which any index in the order of ids can also start from. */
  ids: ((column: Sql) => Sql)[];
  conditions: Condition[];
}

const COLUMNS = { name: 'name_key', tag: 'tag_key', status: 'status', energy: 'energy' };

const beyond = (column: Sql, value: string | number, descending: boolean): Sql =>
  descending ? sql`${column} < ${value}` : sql`${column} > ${value}`;

function stretchesOf(shelf: number, all: Condition[], sort: HistorySort, after: Position | null): Stretch[] {
  const { descending } = sort;
  const boundsOn = (key: string): Stretch['ids'] => all.flatMap(({ bounds }) => (bounds?.key === key ? bounds.on : []));
  const without = (...keys: string[]): Condition[] => all.filter(({ bounds }) => !bounds || !keys.includes(bounds.key));
  const onShelf = sql`o.shelf = ${shelf}`;
  const byId = (descending: boolean, from: number | undefined): Pick<Stretch, 'keyed' | 'descending' | 'ids'> => ({
    keyed: false,
    descending,
    ids: [...boundsOn('id'), ...(from === undefined ? [] : [(id: Sql) => beyond(id, from, descending)])],
  });
  const entries = { table: sql`entries`, id: sql`o.id`, key: sql`NULL`, range: [onShelf], conditions: without('id') };
  if (sort.by === 'date') return [{ ...entries, ...byId(descending, after?.[1]) }];

  const rest = { ...entries, ...byId(true, after?.[0] === null ? after[1] : undefined) };
  let name: string, source: Pick<Stretch, 'table' | 'id' | 'key' | 'range'>;
  if (sort.by === 'parameter') {
    const key = parameterKey(sort.name);
    name = `parameter ${key}`;
    source = { table: sql`parameters`, id: sql`o.entry_id`, key: sql`o.value`, range: [onShelf, sql`o.key = ${key}`] };
    const test = sql`NOT EXISTS (SELECT 1 FROM parameters WHERE entry_id = e.id AND key = ${key})`;
    rest.conditions = [...rest.conditions, { test }];
  } else {
    name = COLUMNS[sort.by];
    // These two indexes leave out the points of sweeps, and SQLite uses them only for a query that says as much.
    const range = sort.by === 'name' || sort.by === 'tag' ? [onShelf, sql`o.shelf < 0`] : [onShelf];
    source = { ...entries, key: sql.raw(`o.${name}`), range };
    rest.range = [...range, sql`${source.key} IS NULL`];
  }
  const bounds = boundsOn(name).map((on) => on(source.key));
  const last = bounds.length > 0 || sort.by === 'status' ? [] : [rest];
  if (after?.[0] === null) return last;

  const start = after ? beyond(source.key, after[0], descending) : sql`${source.key} IS NOT NULL`;
  const range = [...source.range, start, ...bounds];
  const main = { ...source, keyed: true, descending, range, ids: [], conditions: without(name) };
  if (!after) return [main, ...last];
  const tied = [...source.range, sql`${source.key} = ${after[0]}`];
  const ties = { ...source, ...byId(descending, after[1]), range: tied, conditions: without('id') };
  return [ties, main, ...last];
}

function scanStretch(db: Database, stretch: Stretch, wanted: number): Position[] {
  const { table, id, key, keyed, descending, conditions } = stretch;
  const direction = sql.raw(descending ? 'DESC' : 'ASC');
  const order = (key: Sql, id: Sql): Sql =>
    keyed ? sql`${key} ${direction}, ${id} ${direction}` : sql`${id} ${direction}`;
  const inRange = (id: Sql): Sql => sql.every([...stretch.range, ...stretch.ids.map((on) => on(id))]);
  const tests = sql.every(conditions.map(({ test }) => test));
  // A bare value after LIMIT makes SQLite prepare the statement again.
  const most = (count: number): Sql => sql`CAST(${count} AS INTEGER)`;
  const along = sql`SELECT ${key} AS key, ${id} AS id FROM ${table} AS o WHERE ${inRange(id)} ORDER BY ${order(key, id)}`;
  if (conditions.length === 0) return sql`${along} LIMIT ${most(wanted)}`.rows(db);

  const hasMore = (rows: Sql, count: number): boolean => sql`${rows} LIMIT 1 OFFSET ${most(count)}`.rows(db).length > 0;
  /** Those that pass, of the first so many rows. */
  const sift = (rows: Sql, effort: number): Position[] =>
    sql`
      SELECT c.key, c.id FROM (${rows} LIMIT ${most(effort)}) AS c CROSS JOIN entries AS e ON e.id = c.id
      WHERE ${tests} ORDER BY ${order(sql`c.key`, sql`c.id`)} LIMIT ${most(wanted)}`.rows(db);
  /** The part of the stretch that an index gives, in order. */
  const among = (ids: Sql): Sql =>
    sql`
      SELECT ${key} AS key, i.id FROM (${ids}) AS i CROSS JOIN ${table} AS o ON ${id} = i.id
      WHERE ${inRange(sql`i.id`)} ORDER BY ${order(key, sql`i.id`)}`;

  const indexes = conditions.flatMap(({ index }) => index ?? []);
  if (indexes.length === 0) return sift(along, ALL);
  for (let effort = FIRST_EFFORT * wanted; ; effort *= GROWTH) {
    const found = sift(along, effort);
    if (found.length === wanted || !hasMore(along, effort)) return found;
    // In the order of ids there is nothing to sort, so it stops as soon as it has enough.
    if (!keyed && indexes.length === 1 && indexes[0].ordered) return sift(among(indexes[0].ids), ALL);
    // A walk that found too little for the next to finish has at least two more to come.
    const ahead = (GROWTH * found.length < wanted ? GROWTH ** 2 : GROWTH) * effort;
    const few = indexes.find(({ ids }) => !hasMore(ids, ahead));
    if (few) {
      // With no other condition, nearly all that an index gives passes, and the first few are found without a full sort.
      const first = conditions.length === 1 && keyed ? sift(among(few.ids), wanted) : [];
      return first.length === wanted ? first : sift(among(few.ids), ALL);
    }
    if (keyed) continue;
    // Much may match, and yet all lie far along, as in a sweep. Ids alone are sorted without reading a row.
    const { ids } = indexes.find(({ ordered }) => ordered) ?? indexes[0];
    const next = sql.every(stretch.ids.map((on) => on(sql`id`)));
    const first = sift(
      among(sql`SELECT id FROM (${ids}) WHERE ${next} ORDER BY id ${direction} LIMIT ${most(effort)}`),
      ALL,
    );
    if (first.length === wanted) return first;
  }
}

export function scan(
  db: Database,
  shelf: number,
  conditions: Condition[],
  sort: HistorySort,
  after: Position | null,
  wanted: number,
): Position[] {
  let found: Position[] = [];
  for (const stretch of stretchesOf(shelf, conditions, sort, after)) {
    if (found.length < wanted) found = found.concat(scanStretch(db, stretch, wanted - found.length));
  }
  return found;
}

/** The order in which `scan` gives them. Text goes by its UTF-8, as in SQLite. */
export const comparing =
  ({ by, descending }: HistorySort) =>
  ([a, first]: Position, [b, second]: Position): number => {
    const sign = descending ? -1 : 1;
    if (by === 'date') return sign * (first - second);
    if (a === null || b === null) return a === b ? second - first : a === null ? 1 : -1;
    if (a === b) return sign * (first - second);
    return sign * (typeof a === 'string' ? Buffer.compare(Buffer.from(a), Buffer.from(String(b))) : a - Number(b));
  };
