// The tags and parameters in use. Each costs a look-up or two, however many runs have it.
import type { Database } from 'better-sqlite3';
import { read, sql, type Sql } from '../sql.ts';
import type { Facets } from './entry.ts';
import { SHELF } from './place.ts';
import { sortKey } from './words.ts';

/** Hops along an index from each key to the next. `next` selects the first key after the one given, and its spelling. */
function distinct(db: Database, next: (key: string) => Sql): [string, string][] {
  const found: [string, string][] = [];
  for (;;) {
    const row = sql`${next(found.at(-1)?.[0] ?? '')} ORDER BY key LIMIT 1`.rows<[string, string]>(db).at(0);
    if (!row) return found;
    found.push(row);
  }
}

const alphabetical = (found: [string, string][]): string[] =>
  [...new Map(found).values()]
    .map((text) => [sortKey(text), text])
    .sort(([a], [b]) => (a < b ? -1 : Number(a > b)))
    .map(([, text]) => text);

export function historyFacets(db: Database): Facets {
  const kept = sql`shelf >= ${SHELF.sweeps} AND shelf NOT IN (SELECT sweep_id FROM entries WHERE shelf = ${SHELF.deletedSweeps})`;
  const parametersOn = (shelf: number): [string, string][] =>
    distinct(db, (key) => sql`SELECT key, name FROM parameters WHERE shelf = ${shelf} AND key > ${key}`);
  return read(db, () => ({
    tags: alphabetical(distinct(db, (key) => sql`SELECT key, tag FROM tags WHERE key > ${key} AND ${kept}`)),
    parameters: alphabetical([SHELF.sweeps, SHELF.runs].flatMap(parametersOn)),
  }));
}
