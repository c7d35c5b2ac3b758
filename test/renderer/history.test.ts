import { get } from 'svelte/store';
import { expect, onTestFinished, test } from 'vitest';
import { Archive } from '../../db/archive.ts';
import { loadRun, saveRun } from '../../db/runs.ts';
import { loadSweep } from '../../db/sweep-store.ts';
import { HistoryService } from '../../main/history/service.ts';
import { copyOf } from '../../renderer/history/copy.ts';
import { earlierRuns } from '../../renderer/history/earlier.ts';
import { detailOf, importText, keyOf } from '../../renderer/history/entries.ts';
import { briefDoubtsOf, parametersOf } from '../../renderer/history/facts.ts';
import { Keeping } from '../../renderer/history/keeping.ts';
import { Listing, PAGE } from '../../renderer/history/listing.ts';
import { NEWEST_FIRST, NO_SEARCH, readSearch } from '../../renderer/history/search.ts';
import { NO_TICKS, ticksBetween, withoutGone, withTicks } from '../../renderer/history/ticks.ts';
import { drawnRows, ROW_HEIGHT } from '../../renderer/history/viewport.ts';
import { Notices } from '../../renderer/workspace/notices.ts';
import { readySweepOf } from '../../solver/problem/ready-sweep.ts';
import { fillHistory } from '../db/sample-history.ts';
import { scratch } from '../main/scratch.ts';
import { BAR, runOf } from '../solver/compare/runs.ts';

const ALL = { filter: {}, sort: NEWEST_FIRST };
const run = (id) => ({ type: 'run', id });
const SWEEP = { type: 'sweep', id: 1 };

function setUp() {
  const archive = new Archive(scratch()('archive.sqlite'));
  onTestFinished(() => archive.close());
  archive.use((db) => db.pragma('synchronous = OFF'));
  archive.use(fillHistory);
  const api = {
    ...new HistoryService(archive).api,
    loadRun: async (id) => archive.use((db) => loadRun(db, id)),
    loadSweep: async (id) => archive.use((db) => loadSweep(db, id)),
  };
  const store = (changes) => archive.use((db) => saveRun(db, runOf(BAR, changes))).id;
  const entry = async (item) => (await api.loadEntries([item]))[0];
  const listing = new Listing(api);
  return { api, store, entry, listing, keys: () => get(listing).rows.map(({ key }) => key) };
}

test('the search box finds words, names and limits, also a number as its row rounds it', async () => {
  const { api, store, entry } = setUp();
  const third = store({ 'parameters.s': 4 / 3, 'parameters.α': -1e-7, notes: 'Like the plate' });
  const found = async (text) =>
    (await api.findHistory(readSearch({ ...NO_SEARCH, text }, ['s', 'α']).filter)).map(keyOf).join();
  expect(await found('PLATE')).toBe(`run ${third},run 6,run 5`);
  expect(await found('name:plate')).toBe('run 6,run 5');
  expect(await found('s>2')).toBe('run 3');
  expect(await found('bar s ≥ 2')).toBe('run 2');
  expect(await found('s=0,25')).toBe('sweep 1');
  expect(await found('energy>8 energy<10')).toBe('run 2');
  expect(await found('alpha<−1e-8')).toBe(`run ${third}`);
  expect(detailOf(await entry(run(third)), ['s'])).toMatch(/^s = 1\.33333, /);
  expect(await found('s = 1.33333,')).toBe(`run ${third}`);
  expect(await found('s = 1.33334')).toBe('');
  expect(await found('=SUM(A1)')).toBe('run 3');
});

test('days are the user’s own, and a limit that cannot be read is named', () => {
  const read = (search) => readSearch({ ...NO_SEARCH, ...search }, [], new Date(2026, 2, 10, 23, 59));
  const midnight = (day) => new Date(2026, 2, day).toISOString();
  expect(read({ period: 'today' }).filter).toEqual({ since: midnight(10) });
  expect([read({ period: 'week' }).filter.since, read({ period: 'older' }).filter.before]).toEqual(
    [3, 3].map(midnight),
  );
  const between = (from, to) => read({ period: 'between', from, to });
  expect(between('2026-03-02', '2026-03-02')).toEqual({
    filter: { since: midnight(2), before: midnight(3) },
    fault: null,
  });
  expect(between('2026-03-03', '2026-03-02').fault).toBe('The first day is after the last.');
  expect(read({ limits: [{ name: 'T', min: '1,000', max: '2e3' }] })).toEqual({
    filter: { parameters: [{ name: 'T', max: 2000 }] },
    fault: expect.stringMatching(/1,000.* is not a number/),
  });
  expect(read({ limits: [{ name: null, min: '2', max: '1' }] }).fault).toMatch(/lower limit of the energy is above/);
});

test('the list reads on by pages, unfolds a sweep, and keeps its place through a reload', async () => {
  const { api, store, listing, keys } = setUp();
  for (let k = 0; k < PAGE; k++) store({});
  await listing.load(ALL);
  expect([keys().length, get(listing).hasMore]).toEqual([PAGE, true]);
  await Promise.all([listing.more(PAGE), listing.more(PAGE)]);
  expect(keys()).toEqual((await api.findHistory({})).map(keyOf));

  await listing.unfold(1);
  expect(keys().slice(PAGE, PAGE + 3)).toEqual(['sweep 1', 'point 1 0', 'run 7']);
  expect(keys()).toContain('more 1');
  await listing.unfold(1);
  const unfolded = keys();
  expect(unfolded).toHaveLength(PAGE + 7 + 40);
  await listing.load({ ...ALL });
  expect(keys()).toEqual(unfolded);

  void listing.load({ ...ALL, filter: { text: 'plate' } });
  await listing.load({ ...ALL, filter: { statuses: ['failed'] } });
  expect(keys()).toEqual(['sweep 1', 'point 1 0']);
  await listing.fold(1);
  expect(keys()).toEqual(['sweep 1']);

  api.listHistory = () => Promise.reject(new Error('The disk is gone.'));
  await listing.load(ALL);
  expect(get(listing)).toMatchObject({ failure: 'The disk is gone.', rows: [{ key: 'sweep 1' }] });
});

test('deletions are undone last first, and a sweep takes the ticks of its points with it', async () => {
  const { api, listing } = setUp();
  await listing.load(ALL);
  await listing.unfold(1);
  const ticks = withTicks(NO_TICKS, [...ticksBetween(get(listing).rows, 3, 0), run(2)], true);
  expect([...ticks.keys()]).toEqual(['sweep 1', 'run 7', 'run 8', 'run 2']);
  expect([...withoutGone(ticks, [SWEEP]).keys()]).toEqual(['run 2']);

  const keeping = new Keeping(api, new Notices(), () => undefined);
  const deleted = async () => (await api.findHistory({ deleted: true })).map(keyOf);
  await keeping.delete([run(1), run(2)]);
  await keeping.delete([SWEEP]);
  await keeping.purge([run(1)]);
  await keeping.undo();
  expect(await deleted()).toEqual(['run 2']);
  await keeping.undo();
  expect([await deleted(), get(keeping.canUndo)]).toEqual([[], false]);
});

test('a run is offered its forerunners, and a sweep’s copy keeps its grid', async () => {
  const { api, store, entry } = setUp();
  const earlier = async (id) => (await earlierRuns(api, await entry(run(id)))).map(({ run }) => run.id);
  expect([await earlier(store({})), await earlier(2), await earlier(1)]).toEqual([[2, 1], [1], []]);
  const { text } = await copyOf(api, await entry(SWEEP));
  expect(text).toContain('name = "Stretching (copy)"');
  expect(readySweepOf(text)).toMatchObject([{ name: 's' }]);
  expect(text).toContain('0:0.39:40');
});

test('a row has room for every doubt, and the details for every digit', () => {
  const entry = {
    type: 'run',
    status: 'converged',
    warnings: ['resolution', 'local', 'not-unique'],
    parameters: { a: 1e9, T: 293.1500001 },
  };
  expect(briefDoubtsOf(entry)).toBe('maybe local, not unique, coarse grid');
  expect(briefDoubtsOf({ ...entry, status: 'time-limit', warnings: ['local'] })).toBe('time limit, maybe local');
  expect(parametersOf(entry)).toEqual([
    ['a', '1×10⁹'],
    ['T', '293.1500001'],
  ]);
  expect(importText([{ fileName: 'f', added: { runs: 0, sweeps: 0, points: 0 }, present: 1, restored: 2 }])).toBe(
    'Nothing is new in f. 1 run was here already. 2 came back from Deleted.',
  );
});

test.each([0, 5000, 9990])('of 10,000 rows only those near row %d and the focused one are drawn', (top) => {
  const { rows, below } = drawnRows(10_000, top * ROW_HEIGHT, 10 * ROW_HEIGHT, 77);
  expect(rows.map(({ index }) => index)).toEqual(expect.arrayContaining([top, top + 9, 77]));
  expect(rows.length).toBeLessThan(30);
  expect(rows.reduce((total, { gap }) => total + gap + 1, below)).toBe(10_000);
});
