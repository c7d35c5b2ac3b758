import { randomUUID } from 'node:crypto';
import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { Archive } from '../../db/archive.ts';
import { deleteEntries } from '../../db/history/deletion.ts';
import { labelEntries } from '../../db/history/labels.ts';
import { findHistory, listHistory, listPoints } from '../../db/history/list.ts';
import { listRuns, loadRun } from '../../db/runs.ts';
import { loadSweep, savePoints, saveSweep } from '../../db/sweep-store.ts';
import { exportRunFile } from '../../main/history/export.ts';
import { importRunFile } from '../../main/history/import.ts';
import { readRunFile } from '../../main/history/run-file/read.ts';
import { runFileBytes, writeRunFile } from '../../main/history/run-file/write.ts';
import { HistoryService } from '../../main/history/service.ts';
import { fetchRunFile, importRunFile as upload } from '../../renderer/bridge/run-files.ts';
import { summarise } from '../../solver/sweep/summarise.ts';
import { SAMPLE_RUN } from '../db/sample-run.ts';
import { runFileOf, sealed } from './run-files.ts';
import { scratch } from './scratch.ts';

function archiveOf(fixture?) {
  const at = scratch();
  if (fixture) copyFileSync(join(import.meta.dirname, '../db', fixture), at('archive.sqlite'));
  const archive = new Archive(at('archive.sqlite'));
  onTestFinished(() => archive.close());
  return {
    archive,
    db: archive.use((db) => db),
    path: at('runs.twinwell'),
    take: (path) => importRunFile(archive, path, 'runs.twinwell'),
  };
}

const portable = (more = {}) => ({ ...SAMPLE_RUN, uuid: randomUUID(), createdAt: '2026-03-01T12:00:00.000Z', ...more });
const AXES = [{ name: 'T', values: [1, 2, 3] }];
const sweepRecord = (more = {}) => ({ type: 'sweep', ...portable({ result: undefined }), axes: AXES, ...more });

/** All that the archive holds, but for the ids, which are its own. */
function contentsOf(db) {
  const whole = ({ id, point, ...entry }) => ({ ...loadRun(db, id), ...entry, id: 0 });
  return listHistory(db).entries.map((entry) => {
    if (entry.type === 'run') return whole(entry);
    const { points, ...stored } = loadSweep(db, entry.id);
    const runs = listPoints(db, { sweep: entry.id }).entries.map(({ run, ...point }) => [point, run && whole(run)]);
    return { ...entry, ...stored, id: 0, runs, summaries: points.map(({ summary }) => summary) };
  });
}

test.each(['archive-v1.sqlite', 'archive-v2.sqlite'])(
  'all of %s, with a sweep and labels, reaches another archive whole, and once',
  async (fixture) => {
    const [mine, theirs] = [archiveOf(fixture), archiveOf()];
    const runs = listRuns(mine.db).length;
    const id = saveSweep(mine.db, { ...SAMPLE_RUN, axes: AXES });
    const [{ run }] = savePoints(mine.db, id, [
      { position: 0, run: SAMPLE_RUN, summary: summarise(SAMPLE_RUN.result) },
      { position: 2, error: 'Unbounded.' },
    ]);
    const labelled = [
      { type: 'run', id: 1 },
      { type: 'run', id: run },
      { type: 'sweep', id },
    ];
    labelEntries(mine.db, labelled, { name: '=Ångström', starred: true, annotation: 'a\nb', addTags: ['x, y', 'z'] });
    await exportRunFile(mine.archive, mine.path, [...findHistory(mine.db, {}), ...labelled]);

    const first = theirs.take(mine.path);
    expect(first).toMatchObject({ error: null, added: { runs, sweeps: 1, points: 2 }, present: 0 });
    expect(contentsOf(theirs.db)).toEqual(contentsOf(mine.db));
    deleteEntries(theirs.db, [first.items[0]]);
    expect(theirs.take(mine.path)).toEqual({
      ...first,
      added: { runs: 0, sweeps: 0, points: 0 },
      present: runs + 1,
      restored: 1,
    });
    expect(contentsOf(theirs.db)).toEqual(contentsOf(mine.db));
  },
);

test("a sweep's parts come together in any order, and a sweep that only shares its uuid is refused", async () => {
  const { db, path, take } = archiveOf();
  const [sweep, alone] = [sweepRecord(), portable()];
  const part = async (...records) => (await writeRunFile(path, records), take(path));
  const point = (position, run = portable()) => ({ type: 'point', position, run });
  await part({ type: 'run', ...alone });
  expect((await part(sweep, point(2, alone), { type: 'point', position: 0, error: 'Killed.' })).added).toEqual({
    runs: 0,
    sweeps: 1,
    points: 2,
  });
  expect(await part(sweep, point(0), point(1), point(2))).toMatchObject({
    added: { sweeps: 0, points: 2 },
    present: 1,
  });
  expect(listHistory(db).entries).toMatchObject([{ type: 'sweep', status: 'converged' }, { uuid: alone.uuid }]);
  expect((await part({ ...sweep, axes: [{ name: 'T', values: [1, 2, 4] }] })).error).toContain(
    'whose problem or values differ',
  );
  expect((await part(sweep, point(3))).error).toBe(
    'runs.twinwell is not valid in record 3: no sweep before it has a position 3.',
  );
});

test('a file that is cut short or damaged anywhere is named, and adds nothing', async () => {
  const { db, path, take } = archiveOf();
  await writeRunFile(path, [
    { type: 'run', ...portable() },
    sweepRecord(),
    { type: 'point', position: 0, run: portable() },
  ]);
  const good = readFileSync(path);
  const errorOf = (bytes) => (writeFileSync(path, bytes), take(path).error);
  for (let at = 16; at < good.length; at += at < good.length - 80 ? 97 : 5) {
    expect(errorOf(good.subarray(0, at))).toMatch(/^runs.twinwell is cut short/);
    expect(errorOf(good.map((byte, i) => (i === at ? byte ^ 1 : byte)))).toMatch(/^runs.twinwell is .*damaged/);
  }
  expect(errorOf('')).toBe('runs.twinwell is empty.');
  expect(errorOf('[domain]')).toBe('runs.twinwell is not a Twinwell run file.');
  expect(errorOf('Twinwell runs 2\n')).toContain('from a newer Twinwell (run file version 2; this one reads up to 1)');
  expect(errorOf(Buffer.from(good.toString('latin1').replaceAll('\n', '\r\n'), 'latin1'))).toContain('copied as text');
  expect(errorOf(Buffer.concat([good, good]))).toContain('goes on after its end');
  expect(take(`${path}-absent`).error).toBe('runs.twinwell cannot be read: no such file or directory.');
  expect(
    ['runs', 'sweeps', 'entries', 'files'].map((table) => db.prepare(`SELECT count(*) FROM ${table}`).pluck().get()),
  ).toEqual([0, 0, 0, 0]);
  expect(errorOf(good)).toBeNull();
});

test('a result that does not hold together is refused, with its place', async () => {
  const { db, path } = archiveOf('archive-v2.sqlite');
  const [LINE, ROD, PLATE] = [1, 2, 3];
  const two = Float64Array.of(0, 1);
  for (const [id, place, value, cause] of [
    [LINE, 'result.fields.u', two, 'it has 2 values, and should have 17'],
    [LINE, 'result.fields.x', Float64Array.of(1, NaN), 'the nodes do not rise'],
    [LINE, 'result.fields.stress', [1, 2], 'expected an array of doubles'],
    [LINE, 'result.history.energy', new Float64Array(0), 'it has 0 values'],
    [LINE, 'result.intervals.0.phases', [1], ''],
    [LINE, 'result.energy', NaN, 'it is not finite, yet the run is called converged'],
    [PLATE, 'result.mixedFraction', Infinity, 'it is not finite'],
    [LINE, 'result.status', 'proved', ''],
    [LINE, 'result.envelope', undefined, ''],
    [LINE, 'createdAt', 'yesterday', ''],
    [ROD, 'result.names.0', '=cmd()', 'expected the name of a field'],
    [ROD, 'result.fields.slope', [], 'it has 0 values, and should have 2'],
    [ROD, 'result.measure.part', new Float64Array(8).fill(1), 'it names one of the intervals that is not there'],
    [
      ROD,
      'result.measure.cell',
      Float64Array.from({ length: 8 }, (_, i) => i + 1),
      'the cells are out of order, or off the grid',
    ],
    [PLATE, 'result.envelope.W', two, 'it has 2 values'],
    [PLATE, 'result.kind', 'shell', ''],
  ]) {
    const run = loadRun(db, id);
    const keys = place.split('.');
    keys.slice(0, -1).reduce((holder, key) => holder[key], run)[keys.at(-1)] = value;
    writeFileSync(path, Buffer.concat(await Array.fromAsync(runFileBytes([{ type: 'run', ...run }]))));
    expect(() => [...readRunFile(path, 'It')]).toThrow(`It is not valid in record 1: ${place}: ${cause}`);
  }
});

test('one array cannot stand for many, nor one key name many arrays at length', () => {
  const path = scratch()('runs.twinwell');
  const reading = (record, rewrite?) => {
    writeFileSync(path, runFileOf([sealed({ type: 'table', bytes: new Uint8Array(8), ...record }, rewrite)]));
    return () => [...readRunFile(path)];
  };
  expect(reading({ again: { $bytes: 'bytes' } }, (head) => head.replace('$$', '$'))).toThrow('is damaged in record 1');
  expect(reading({ ['k'.repeat(101)]: 1 })).toThrow('a key longer than the limit of 100 characters');
  expect(reading({ many: Array(10_000).fill(new Uint8Array()) })).toThrow('more arrays than the limit of 10,000');
  expect(reading({ ['k'.repeat(100)]: '[{,:"'.repeat(100) })()).toEqual([]);
});

test('a run that names one table many times is refused, and tables may be used in any order', async () => {
  const path = scratch()('runs.twinwell');
  const runWith = (tables) => ({ type: 'run', ...portable({ source: { text: '', files: { ...tables } } }) });
  await writeRunFile(path, [runWith(Array(201).fill('1'.repeat(2 ** 20)))]);
  expect(() => [...readRunFile(path)]).toThrow('its tables pass the limit of 200 MB');
  const tables = [['a', 'b'], ['\ufeffc'], ['b', 'a', 'b']];
  await writeRunFile(path, tables.map(runWith));
  expect([...readRunFile(path)].map(({ source }) => Object.values(source.files))).toEqual(tables);
});

test('a run that could not be imported is not exported', async () => {
  const result = { ...SAMPLE_RUN.result, intervals: Array(2e6).fill(0) };
  await expect(writeRunFile(scratch()('runs.twinwell'), [{ type: 'run', ...portable({ result }) }])).rejects.toThrow(
    'a run is too large for a run file, as it has more values than the limit of 2,000,000',
  );
});

test('a page fetches and sends a large file in pieces, and the archive is never written over', async () => {
  const [mine, theirs] = [archiveOf(), archiveOf()];
  const source = { text: '', files: { 'w.csv': '0,1\n'.repeat(2.2e6) } };
  await writeRunFile(
    mine.path,
    [1, 2].map(() => ({ type: 'run', ...portable({ source }) })),
  );
  const { items } = mine.take(mine.path);
  const blob = await fetchRunFile(new HistoryService(mine.archive).api, items);
  expect(blob.size).toBeLessThan(9e6);
  const report = await upload(new HistoryService(theirs.archive).api, new File([blob], 'sent.twinwell'));
  expect(report).toMatchObject({ fileName: 'sent.twinwell', error: null, added: { runs: 2 } });
  expect(loadRun(theirs.db, 2).source.files['w.csv'] === source.files['w.csv']).toBe(true);
  await expect(exportRunFile(mine.archive, mine.archive.path, items)).rejects.toThrow('is the archive');
});
