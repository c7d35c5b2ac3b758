// A filter as conditions on one shelf of `entries`, whose row they know as `e`.
import { spellOut } from '../../solver/formula/greek.ts';
import { sql, type Sql } from '../sql.ts';
import type { HistoryFilter, Range } from './entry.ts';
import { firstIdAt } from './place.ts';
import { gramQuery, tagKey, wordsIn } from './words.ts';

export interface Condition {
  test: Sql;
  /** Selects the `id` of all that passes, and perhaps of more. `ordered` if it can give them in order, unsorted. */
  index?: { ids: Sql; ordered: boolean };
  /** If it only bounds a key that the list may be sorted by: that key, and the test for any column that holds it. */
  bounds?: { key: string; on: (column: Sql) => Sql };
}

/** The share of its size by which a number may miss the end of a range. */
const ROUNDING = 1e-12;
/** More words than this are tested in one, as a pasted page has more than a statement can have tests. */
const MOST_TESTS = 10;

function within({ min = -Infinity, max = Infinity }: Range): (column: Sql) => Sql {
  const slack = (end: number): number => (Number.isFinite(end) ? ROUNDING * Math.abs(end) : 0);
  return (column) => sql`${column} BETWEEN ${min - slack(min)} AND ${max + slack(max)}`;
}

function onColumn(shelf: Sql, key: string, on: (column: Sql) => Sql, ordered: boolean): Condition {
  return {
    test: on(sql.raw(`e.${key}`)),
    index: { ids: sql`SELECT id FROM entries WHERE shelf = ${shelf} AND ${on(sql.raw(key))}`, ordered },
    bounds: { key, on },
  };
}

export const parameterKey = (name: string): string => spellOut(name.trim());

function onResults(shelf: Sql, { statuses = [], parameters = [], energy = {} }: HistoryFilter): Condition[] {
  const conditions = parameters.map(({ name, ...range }): Condition => {
    const [key, on] = [parameterKey(name), within(range)];
    const match = sql`key = ${key} AND ${on(sql`value`)}`;
    return {
      // The + keeps SQLite to the primary key, as it would otherwise go through the range for each row.
      test: sql`EXISTS (SELECT 1 FROM parameters WHERE entry_id = e.id AND key = ${key} AND ${on(sql`+value`)})`,
      index: {
        ids: sql`SELECT entry_id AS id FROM parameters WHERE shelf = ${shelf} AND ${match}`,
        ordered: false,
      },
      bounds: { key: `parameter ${key}`, on },
    };
  });
  if (energy.min !== undefined || energy.max !== undefined) {
    conditions.push(onColumn(shelf, 'energy', within(energy), false));
  }
  if (statuses.length > 0) {
    const on = (column: Sql): Sql => sql`${column} IN (${sql.join(statuses, ', ')})`;
    conditions.push(onColumn(shelf, 'status', on, statuses.length === 1));
  }
  return conditions;
}

function onDate(shelf: number, { since, before }: HistoryFilter): Condition[] {
  if (since === undefined && before === undefined) return [];
  const [first, end] = [
    since === undefined ? 0 : firstIdAt(since),
    before === undefined ? Number.MAX_SAFE_INTEGER : firstIdAt(before),
  ];
  return [onColumn(sql`${shelf}`, 'id', (column) => sql`${column} >= ${first} AND ${column} < ${end}`, true)];
}

/** The words that are wanted anywhere, and those wanted in the name. */
export interface Words {
  text: string[];
  name: string[];
}

export const wordsOf = ({ text = '', name = '' }: HistoryFilter): Words => ({
  text: wordsIn(text),
  name: wordsIn(name),
});

const hasAll = (column: Sql, words: string[]): Sql[] =>
  words.length <= MOST_TESTS
    ? words.map((word) => sql`instr(${column}, ${word})`)
    : [sql`NOT EXISTS (SELECT 1 FROM json_each(${JSON.stringify(words)}) WHERE NOT instr(${column}, value))`];

function onWords({ text, name }: Words): Condition[] {
  const tests = [...hasAll(sql`e.words`, text), ...hasAll(sql`e.name_words`, name)];
  if (tests.length === 0) return [];
  const ids = sql`SELECT rowid AS id FROM grams WHERE grams MATCH ${gramQuery([...text, ...name])}`;
  return [{ test: sql.every(tests), index: { ids, ordered: true } }];
}

interface Mark {
  test: Sql;
  /** The `id` and `shelf` of all that has the mark. */
  holders: Sql;
}

function marksOf({ tags = [], starred }: HistoryFilter): Mark[] {
  const marks = tags.map(tagKey).map((key) => ({
    test: sql`e.tag_key IS NOT NULL AND EXISTS (SELECT 1 FROM tags WHERE entry_id = e.id AND key = ${key})`,
    holders: sql`SELECT entry_id AS id, shelf FROM tags WHERE key = ${key}`,
  }));
  const holders = sql`SELECT id, shelf FROM entries INDEXED BY entries_by_star WHERE starred`;
  return starred ? [...marks, { test: sql`e.starred`, holders }] : marks;
}

const onMark = (shelf: number, { test, holders }: Mark): Condition => ({
  test,
  index: { ids: sql`SELECT id FROM (${holders}) WHERE shelf = ${shelf}`, ordered: true },
});

const unstarred = ({ starred }: HistoryFilter): Condition[] =>
  starred === false ? [{ test: sql`NOT e.starred` }] : [];

export const runConditions = (shelf: number, filter: HistoryFilter): Condition[] => [
  ...onDate(shelf, filter),
  ...marksOf(filter).map((mark) => onMark(shelf, mark)),
  ...unstarred(filter),
  ...onResults(sql`${shelf}`, filter),
  ...onWords(wordsOf(filter)),
];

/** `filter` and `words` have only what the sweep itself does not meet. Only runs and sweeps are in the index of words. */
export const pointConditions = (sweep: number, filter: HistoryFilter, words: Words): Condition[] => [
  ...marksOf(filter).map((mark) => onMark(sweep, mark)),
  ...onResults(sql`${sweep}`, filter),
  ...onWords(words).map(({ test }) => ({ test })),
];

/** One point must meet all the conditions on results. Each must first be met by some point, which takes one look-up. */
function onSomePoint(filter: HistoryFilter): Condition[] {
  const conditions = onResults(sql`sweep`, filter);
  const indexes = conditions.flatMap(({ index }) => index?.ids ?? []);
  if (indexes.length === 0) return [];
  const tests = indexes.map((ids) => sql`EXISTS (${ids})`);
  if (indexes.length > 1) {
    const all = sql.every(conditions.map(({ test }) => test));
    tests.push(sql`EXISTS (SELECT 1 FROM (${indexes[0]}) AS c CROSS JOIN entries AS e ON e.id = c.id WHERE ${all})`);
  }
  return [{ test: sql`(SELECT ${sql.every(tests)} FROM (SELECT e.sweep_id AS sweep))` }];
}

export const sweepConditions = (shelf: number, filter: HistoryFilter): Condition[] => [
  ...onDate(shelf, filter),
  ...marksOf(filter).map(({ test, holders }) => ({
    test: sql`(${test} OR EXISTS (SELECT 1 FROM (${holders}) WHERE shelf = e.sweep_id))`,
    index: {
      ids: sql`
        SELECT id FROM (${holders}) WHERE shelf = ${shelf} UNION
        SELECT id FROM entries WHERE position IS NULL AND sweep_id IN (SELECT shelf FROM (${holders}) WHERE shelf > 0)`,
      ordered: false,
    },
  })),
  ...unstarred(filter),
  ...onWords(wordsOf(filter)),
  ...onSomePoint(filter),
];
