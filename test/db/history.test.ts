import { copyFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { deleteEntries, purgeEntries, purgeExpired, restoreEntries } from '../../db/history/deletion.ts';
import { historyFacets } from '../../db/history/facets.ts';
import { factsOf } from '../../db/history/facts.ts';
import { labelEntries } from '../../db/history/labels.ts';
import { findHistory, listHistory, listPoints } from '../../db/history/list.ts';
import { loadEntries } from '../../db/history/rows.ts';
import { openDatabase } from '../../db/open.ts';
import { listRuns, loadRun, saveRun } from '../../db/runs.ts';
import { loadSweep, savePoints, saveSweep } from '../../db/sweep-store.ts';
import { scratch } from '../main/scratch.ts';
import { SAMPLE_RUN } from './sample-run.ts';

function open(fixture?) {
  const path = scratch()('archive.sqlite');
  if (fixture) copyFileSync(join(import.meta.dirname, fixture), path);
  const db = openDatabase(path);
  onTestFinished(() => void db.close());
  return db;
}

const textWith = (parameters, notes = '') =>
  `notes = ${JSON.stringify(notes)}\n[parameters]\n${Object.entries(parameters)
    .map(([name, value]) => `"${name}" = ${value}\n`)
    .join('')}`;
const runWith = ({ name = 'run', parameters = {}, notes = '', createdAt = undefined, ...result } = {}) => ({
  ...SAMPLE_RUN,
  name,
  createdAt,
  source: { text: textWith(parameters, notes), files: {} },
  result: { ...SAMPLE_RUN.result, ...result },
});
const run = (id) => ({ type: 'run', id });
const sweep = (id) => ({ type: 'sweep', id });
const names = (db, filter?, sort?) => listHistory(db, { filter, sort }).entries.map(({ name }) => name);
const sweepOf = (db, values, more = {}) =>
  saveSweep(db, { ...runWith({ name: 'sweep', parameters: { T: 0, k: 7 } }), axes: [{ name: 'T', values }], ...more });
const point = (position, result = {}) => ({ position, run: runWith(result), summary: { status: 'converged' } });

function everyPage(load) {
  const entries = [];
  for (let page = load(null); ; page = load(page.next)) {
    entries.push(...page.entries);
    if (page.next === null) return entries;
  }
}

test('an archive of version 2 opens whole, and its runs are found by their parameters and notes', () => {
  const db = open('archive-v2.sqlite');
  expect(listHistory(db).entries).toMatchObject([
    { name: 'plate', grid: [8, 12], parameters: { a: 3 / Math.sqrt(13), b: 2 / Math.sqrt(13) }, tags: [] },
    { name: 'rod', kind: 'rod', intervalCount: 1 },
    { name: 'line', parameters: { b: 0.25, θ: 300 }, starred: false },
  ]);
  expect([1, 2, 3].map((id) => [loadRun(db, id).result.fields.u].flat().map((u) => u.length))).toEqual([
    [17],
    [9, 9],
    [9 * 13],
  ]);
  expect(names(db, { parameters: [{ name: 'theta', min: 300, max: 300 }], text: 'stretched' })).toEqual(['line']);
  expect(db.pragma('foreign_key_check')).toEqual([]);
});

test('an archive of version 1 lists every run, with its parameters', () => {
  const db = open('archive-v1.sqlite');
  expect(listHistory(db).entries).toMatchObject(listRuns(db));
  expect(loadEntries(db, [run(1)])).toMatchObject([
    { warnings: ['not-unique'], study: { energy: 0.25, error: null, doubts: true } },
  ]);
  expect(names(db, { parameters: [{ name: 'b', min: 0, max: 0 }] }).sort()).toEqual([
    'extremal',
    'minima',
    'study',
    'twins',
    'unfinished',
  ]);
});

test('a formula of numbers is a value, and one of other parameters is not, even if they are named like constants', () => {
  const text = textWith({
    e: 2,
    a: '"1e-100"',
    b: '"2pi"',
    c: '"2e"',
    d: '"x + 1"',
    f: '"a/2"',
    g: '"1/0"',
    h: '{ file = "h" }',
  });
  expect(factsOf(text).parameters).toEqual({ e: 2, a: 1e-100, b: 2 * Math.PI });
});

test('what the user types is only ever text', () => {
  const db = open();
  const odd = [
    '100%',
    'a_b',
    '"quoted"',
    "it's",
    'x NOT y',
    'NEAR(a',
    'col:umn*',
    '\\',
    'Fe–Cr',
    'BaTiO₃',
    'Ångström',
    'ΟΔΟΣ',
    '双井',
    '🙂',
  ];
  // Enough later runs that the index of words has to find them.
  db.transaction(() => [...odd, ...Array(12).fill('1000 1-1')].forEach((name) => saveRun(db, runWith({ name }))))();
  const found = (text) => listHistory(db, { filter: { text }, limit: 1 }).entries.map(({ name }) => name);
  for (const name of odd) expect(found(name), name).toEqual([name]);
  const typed = {
    '%': '100%',
    _: 'a_b',
    '"': '"quoted"',
    'fe-cr': 'Fe–Cr',
    batio3: 'BaTiO₃',
    ANGSTROM: 'Ångström',
    οδος: 'ΟΔΟΣ',
    井: '双井',
  };
  for (const [text, name] of Object.entries(typed)) expect(found(text), text).toEqual([name]);
  for (const text of ['1_0', '1%0', '100*', 'OR', '^', '{a}']) expect(found(text), text).toEqual([]);
  expect(found('\0 \ud800')).toHaveLength(1);
  expect(found(Array.from({ length: 3000 }, (_, i) => `w${i}`).join(' '))).toEqual([]);
});

test('names sort as people count', () => {
  const db = open();
  for (const name of ['Run 10', 'run 2', 'Écran', '', 'run 0.25', 'run 0.5']) saveRun(db, runWith({ name }));
  expect(names(db, {}, { by: 'name', descending: false })).toEqual([
    'Écran',
    'run 0.25',
    'run 0.5',
    'run 2',
    'Run 10',
    '',
  ]);
});

test('every filter, with every sort and page size, lists what a plain pass over all the runs does', () => {
  const db = open();
  const [WORDS, TAGS, STATUSES] = [
    ['bar', 'plate', 'iron', 'fe'],
    ['paper', 'old', 'zinc'],
    ['converged', 'stalled', 'stopped'],
  ];
  const date = fc.integer({ min: 1, max: 9 }).map((day) => `2026-03-0${day}T00:00:00.000Z`);
  const small = fc.integer({ min: 0, max: 9 });
  const maybe = (arbitrary, freq = 3) => fc.option(arbitrary, { nil: undefined, freq });
  const outcome = fc.record({
    status: fc.constantFrom(...STATUSES),
    energy: fc.oneof({ arbitrary: small, weight: 9 }, fc.constantFrom(NaN, -Infinity)),
  });
  const made = fc.record({
    name: fc.constantFrom(...WORDS),
    createdAt: date,
    tags: fc.subarray(TAGS, { maxLength: 2 }),
    starred: fc.boolean(),
    deleted: small.map((digit) => digit === 0),
    T: maybe(small),
    outcome,
    points: fc.oneof(
      { arbitrary: fc.constant(null), weight: 3 },
      fc.array(fc.tuple(small, outcome), { minLength: 1, maxLength: 12 }),
    ),
  });
  const model = db.transaction(() =>
    fc.sample(made, { numRuns: 160, seed: 1, unbiased: true }).map((each, order) => {
      const { name, createdAt, T, outcome, points } = each;
      const item = points
        ? sweep(
            sweepOf(
              db,
              points.map(([T]) => T),
              { name, createdAt },
            ),
          )
        : run(saveRun(db, runWith({ name, createdAt, parameters: T === undefined ? {} : { T }, ...outcome })).id);
      if (points)
        savePoints(
          db,
          item.id,
          points.map(([, outcome], position) => point(position, outcome)),
        );
      labelEntries(db, [item], { addTags: each.tags, starred: each.starred });
      if (each.deleted) deleteEntries(db, [item]);
      const runs = (points ?? [[T, outcome]]).map(([T, outcome], position) => ({ T, position, ...outcome }));
      return { ...each, item, runs, age: Date.parse(createdAt) + order };
    }),
  )();

  const lowest = (values) =>
    values.filter((value) => value !== undefined && !Number.isNaN(value)).sort((a, b) => a - b)[0];
  const KEYS = {
    date: ({ age }) => age,
    name: ({ name }) => name,
    tag: ({ tags }) => tags.toSorted()[0],
    status: ({ points, runs }) =>
      !points ? runs[0].status : runs.every(({ status }) => status === 'converged') ? 'converged' : 'not-converged',
    energy: ({ runs }) => lowest(runs.map(({ energy }) => energy)),
    parameter: ({ runs }) => lowest(runs.map(({ T }) => T)),
  };
  const seldom = (arbitrary) => fc.oneof({ arbitrary: fc.constant(undefined), weight: 3 }, arbitrary);
  const range = fc.tuple(small, small).map((ends) => ({ min: Math.min(...ends), max: Math.max(...ends) }));
  const filters = fc.record({
    text: seldom(fc.constantFrom('a', 'ro', 'late', 'zinc bar', 'absent')),
    name: seldom(fc.constantFrom('r', 'fe', 'old')),
    tags: seldom(fc.subarray(TAGS, { maxLength: 2 })),
    starred: seldom(fc.boolean()),
    statuses: seldom(fc.subarray(STATUSES, { minLength: 1 })),
    since: seldom(date),
    before: seldom(date),
    parameters: seldom(range.map((ends) => [{ name: 'T', ...ends }])),
    energy: seldom(range),
    deleted: seldom(fc.boolean()),
  });
  const sorts = fc.record({
    by: fc.constantFrom(...Object.keys(KEYS)),
    name: fc.constant('T'),
    descending: fc.boolean(),
  });
  let rows = 0;
  fc.assert(
    fc.property(filters, sorts, fc.constantFrom(1, 3, 50), (filter, sort, limit) => {
      const within = (value, range) => !range || (value >= range.min && value <= range.max);
      const has = (text, words = '') => words.split(' ').every((word) => text.includes(word));
      const runMatches = ({ T, energy, status }) =>
        within(T, filter.parameters?.[0]) &&
        within(energy, filter.energy) &&
        (filter.statuses?.includes(status) ?? true);
      const sign = sort.descending ? -1 : 1;
      const expected = model
        .filter(
          ({ name, tags, starred, createdAt, deleted, runs }) =>
            has([name, ...tags].join(' '), filter.text) &&
            has(name, filter.name) &&
            (filter.tags ?? []).every((tag) => tags.includes(tag)) &&
            starred === (filter.starred ?? starred) &&
            createdAt >= (filter.since ?? '') &&
            createdAt < (filter.before ?? '3') &&
            deleted === Boolean(filter.deleted) &&
            runs.some(runMatches),
        )
        .sort((first, second) => {
          const [a, b] = [first, second].map(KEYS[sort.by]);
          if (a === undefined || b === undefined) return a === b ? second.age - first.age : a === undefined ? 1 : -1;
          return sign * (a === b ? first.age - second.age : a < b ? -1 : 1);
        });
      const listed = everyPage((after) => listHistory(db, { filter, sort, after, limit }));
      expect(listed.map(({ type, id }) => ({ type, id }))).toEqual(expected.map(({ item }) => item));
      expect(findHistory(db, filter)).toHaveLength(expected.length);
      rows += listed.length;
      const folded = expected.find(({ points }) => points);
      if (!folded) return;
      const points = everyPage((after) => listPoints(db, { sweep: folded.item.id, filter, after, limit }));
      expect(points.map(({ position }) => position)).toEqual(
        folded.runs.filter(runMatches).map(({ position }) => position),
      );
    }),
    { seed: 1, numRuns: 120, unbiased: true },
  );
  expect(rows).toBeGreaterThan(1200);
});

test('labels change all or none, and a sweep is found by what is said of one point', () => {
  const db = open();
  saveRun(db, runWith({ parameters: { T: 0.1 + 0.2 } }));
  const id = sweepOf(db, [1, 2, 3]);
  const [, second] = savePoints(db, id, [point(0), point(1), { position: 2, error: 'No minimum.' }]);
  labelEntries(db, [run(1)], { name: ' New\nname ', addTags: ['Paper', 'paper', 'b'], annotation: 'two\nlines' });
  expect(() => labelEntries(db, [run(1), run(99)], { removeTags: ['b'] })).toThrow('The archive has no run 99.');
  expect(() => labelEntries(db, [run(1)], { starred: true, addTags: [' '] })).toThrow('A tag cannot be empty.');
  expect(loadEntries(db, [run(99), run(1)])).toMatchObject([
    { name: 'New name', tags: ['b', 'Paper'], starred: false },
  ]);
  expect([names(db, { text: 'lines PAPER new' }), names(db, { text: 'run' })]).toEqual([['New name'], []]);
  expect(names(db, { parameters: [{ name: 'T', min: 0.3, max: 0.3 }] })).toEqual(['New name']);

  labelEntries(db, [run(second.run)], { starred: true, addTags: ['kink'], annotation: 'odd plateau' });
  for (const filter of [{ starred: true }, { tags: ['KINK'] }, { text: 'plateau sweep' }]) {
    expect(names(db, filter)).toEqual(['sweep']);
    expect(listPoints(db, { sweep: id, filter }).entries).toMatchObject([
      { position: 1, parameters: { T: 2 }, run: { starred: true } },
    ]);
  }
  expect(listPoints(db, { sweep: id, filter: { statuses: ['failed'] } }).entries).toEqual([
    { position: 2, parameters: { T: 3 }, run: null, error: 'No minimum.' },
  ]);
  expect(historyFacets(db)).toEqual({ tags: ['b', 'kink', 'Paper'], parameters: ['k', 'T'] });
  deleteEntries(db, [sweep(id)]);
  expect(historyFacets(db)).toEqual({ tags: ['b', 'Paper'], parameters: ['T'] });
});

test('a point gives way only to a better one, and the tally follows, also after plain SQL', () => {
  const db = open();
  const id = sweepOf(db, [1, 2, 3]);
  const entry = () => loadEntries(db, [sweep(id)])[0];
  savePoints(db, id, [{ position: 0, error: 'Lost.' }, point(1, { status: 'stopped' }), point(2, { energy: 5 })]);
  expect(entry()).toMatchObject({ status: 'failed', done: 3, converged: 1, failed: 1 });
  savePoints(db, id, [
    point(0, { energy: -1 }),
    point(1, { energy: 2 }),
    point(2, { energy: 9 }),
    { position: 2, error: 'Late.' },
  ]);
  expect(entry()).toMatchObject({
    status: 'converged',
    done: 3,
    failed: 0,
    energies: [-1, 5],
    axes: [{ name: 'T', from: 1, to: 3, count: 3 }],
  });
  expect([entry().parameters, listRuns(db).length]).toEqual([{ k: 7 }, 3]);
  db.exec('DELETE FROM runs WHERE energy = 5');
  expect([entry().status, entry().done, loadSweep(db, id).points.length]).toEqual(['incomplete', 2, 2]);
});

test.each([undefined, 'archive-v2.sqlite'])(
  'what is deleted can be restored for 30 days, and then its room is given back (%s)',
  (fixture) => {
    const db = open(fixture);
    const others = listRuns(db).length;
    const fields = { ...SAMPLE_RUN.result.fields, u: new Float64Array(2e5) };
    const large = run(
      saveRun(db, { ...runWith({ fields }), source: { text: '', files: { a: 'own', b: 'shared' } } }).id,
    );
    const id = sweepOf(db, [1], { source: { text: '', files: { b: 'shared' } } });
    const [{ run: member }] = savePoints(db, id, [point(0, { fields })]);
    labelEntries(db, [large], { addTags: ['kept'] });
    const before = [listHistory(db), listRuns(db)];
    const day = (count) => new Date(Date.UTC(2026, 0, 1 + count));

    expect(() => deleteEntries(db, [large, run(member)])).toThrow(`Run ${member} is a point of sweep ${id}`);
    expect(purgeEntries(db, [large])).toBe(0);
    deleteEntries(db, [large, run(member), sweep(id)], day(0));
    expect([listRuns(db).length, names(db).length, names(db, { deleted: true, tags: ['kept'] })]).toEqual([
      others,
      others,
      ['run'],
    ]);
    expect(purgeExpired(db, day(29.9))).toBe(0);
    expect(restoreEntries(db, [large, sweep(id)])).toBe(2);
    expect([listHistory(db), listRuns(db)]).toEqual(before);

    deleteEntries(db, [large], day(0));
    deleteEntries(db, [sweep(id)], day(20));
    expect(purgeExpired(db, day(31))).toBe(1);
    expect(db.prepare('SELECT text FROM files').pluck().all()).toEqual(['shared']);
    expect(() => restoreEntries(db, [large])).toThrow(`The archive has no run ${large.id}.`);
    const size = statSync(db.name).size;
    expect(purgeEntries(db, null)).toBe(1);
    expect(size - statSync(db.name).size).toBeGreaterThan(1.5e6);
    for (const table of ['runs', 'entries', 'grams'])
      expect(db.prepare(`SELECT count(*) FROM ${table}`).pluck().get()).toBe(others);
    expect(db.pragma('integrity_check', { simple: true })).toBe('ok');
  },
);
