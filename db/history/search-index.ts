// The words and keys by which an entry is found and sorted, kept in step with its name and labels.
import type { Database } from 'better-sqlite3';
import { sql } from '../sql.ts';
import { factsOf } from './facts.ts';
import type { Place } from './place.ts';
import { fold, gramsOf, sortKey, wordsIn } from './words.ts';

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

/** False for a point of which nothing has been said, not even a new name. */
export const isLabelled = (db: Database, { id }: Place): boolean =>
  sql`SELECT shelf < 0 OR starred OR words <> '' OR annotation <> '' OR tag_key IS NOT NULL FROM entries WHERE id = ${id}`.value(
    db,
  ) === 1;
