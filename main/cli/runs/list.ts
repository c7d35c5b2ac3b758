// `twinwell runs list`
import type { Database } from 'better-sqlite3';
import type { Archive } from '../../../db/archive.ts';
import { listHistory, listPoints, PAGE } from '../../../db/history/list.ts';
import type { HistoryFilter, Page } from '../../history/api.ts';
import { note, print, printJson } from '../terminal.ts';
import { filterOf, sortOf, type FilterOptions } from './choice.ts';
import { entriesCsv, entriesTable, listedPoint, type Listed } from './layout.ts';
import { writeOutput } from './output.ts';

export interface ListOptions extends FilterOptions {
  sort?: string;
  reverse?: boolean;
  limit?: number;
  points?: boolean;
  json?: boolean;
  csv?: string;
}

/** The first page is small, as it may be all that is wanted. */
function* paged<Entry>(load: (after: string | null, limit: number) => Page<Entry>): Generator<Entry, void> {
  for (let page = load(null, PAGE.usual + 1); ; page = load(page.next, PAGE.most)) {
    yield* page.entries;
    if (page.next === null) return;
  }
}

export function* pointsOf(db: Database, sweep: number, filter?: HistoryFilter): Generator<Listed, void> {
  for (const point of paged((after, limit) => listPoints(db, { sweep, filter, after, limit })))
    yield listedPoint(sweep, point);
}

interface Found {
  entries: Listed[];
  /** The parameters that tell them apart. */
  leading: Set<string>;
}

function find(db: Database, filter: HistoryFilter, options: ListOptions, most: number): Found {
  const sort = sortOf(db, options.sort ?? 'date', options.reverse ?? false, filter.deleted ?? false);
  const leading = new Set([...('name' in sort ? [sort] : []), ...(filter.parameters ?? [])].map(({ name }) => name));
  const entries: Listed[] = [];
  for (const entry of paged((after, limit) => listHistory(db, { filter, sort, after, limit }))) {
    if (entry.type === 'sweep') for (const { name } of entry.axes) leading.add(name);
    for (const row of options.points && entry.type === 'sweep' ? pointsOf(db, entry.id, filter) : [entry]) {
      if (entries.push(row) >= most) return { entries, leading };
    }
  }
  return { entries, leading };
}

/** With no archive there is nothing to list, and none is made. */
export async function list(archive: Archive, exists: boolean, words: string[], options: ListOptions): Promise<void> {
  const filter = filterOf(words.length > 0 ? { ...options, search: [...words, options.search].join(' ') } : options);
  const limit = options.limit ?? (options.json || options.csv ? Infinity : PAGE.usual);
  const found = exists ? archive.use((db) => find(db, filter ?? {}, options, limit + 1)) : { entries: [], leading: [] };
  const entries = found.entries.slice(0, limit);
  if (options.csv) await writeOutput('--csv', options.csv, archive, entriesCsv(entries));
  if (options.json) printJson(entries);
  else if (!options.csv && entries.length > 0) print(entriesTable(entries, [...found.leading]).join('\n'));

  if (!exists) note(`There is no archive at ${archive.path} yet. \`twinwell solve PROBLEM --save\` makes one.`);
  else if (entries.length === 0)
    note(filter ? 'Nothing matches.' : 'The archive has no runs. `twinwell solve PROBLEM --save` stores one.');
  else if (found.entries.length > limit && options.limit === undefined) {
    note(`These are the first ${limit}. --limit N shows more, and --json and --csv give all.`);
  }
}
