import { spawnSync } from 'node:child_process';
import { copyFileSync, existsSync, readdirSync, readFileSync, renameSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { expect, onTestFinished, test } from 'vitest';
import { Archive } from '../../db/archive.ts';
import { copyDatabase } from '../../db/backup.ts';
import { damage } from '../../db/fault.ts';
import { deleteEntries } from '../../db/history/deletion.ts';
import { labelEntries } from '../../db/history/labels.ts';
import { findHistory } from '../../db/history/list.ts';
import { loadEntries } from '../../db/history/rows.ts';
import { listRuns, loadRun, saveRun } from '../../db/runs.ts';
import { loadSweep, savePoints, saveSweep } from '../../db/sweep-store.ts';
import { scratch } from '../main/scratch.ts';
import { SAMPLE_RUN } from './sample-run.ts';

const PAGE = 4096;
const run = (id) => ({ type: 'run', id });

/** Its u fills several pages with one number, by which they can be found. */
const marked = (mark) => ({
  ...SAMPLE_RUN,
  result: { ...SAMPLE_RUN.result, fields: { ...SAMPLE_RUN.result.fields, u: new Float64Array(4000).fill(mark) } },
});

function setUp() {
  const at = scratch();
  const path = at('archive.sqlite');
  const told = [];
  function open(file = path) {
    const archive = new Archive(file, (message) => told.push(message));
    onTestFinished(() => archive.close());
    return archive;
  }
  const aside = () =>
    readdirSync(at())
      .filter((name) => name.includes('.damaged'))
      .sort()
      .map(at);
  return { at, path, told, open, aside };
}

/** Runs 1 and 2, a sweep whose points are runs 3 and 4 and a failure, and run 5, which is deleted. */
function fill(archive) {
  archive.use((db) => {
    for (const id of [1, 2]) saveRun(db, marked(id + 0.1));
    const { name, appVersion, source } = SAMPLE_RUN;
    const sweep = saveSweep(db, { name, appVersion, source, axes: [{ name: 's', values: [0, 1, 2] }] });
    const points = [0, 1].map((position) => ({ position, run: marked(position + 3.1), summary: { energy: position } }));
    savePoints(db, sweep, [...points, { position: 2, error: 'No.' }]);
    deleteEntries(db, [run(saveRun(db, marked(5.1)).id)]);
    labelEntries(db, [run(3)], { name: 'Renamed' });
    labelEntries(db, [run(1), { type: 'sweep', id: sweep }], { starred: true, annotation: 'Kept', addTags: ['paper'] });
  });
  archive.close();
}

/** Breaks the chain of pages that holds a run's u. */
function spoil(path, id) {
  const bytes = readFileSync(path);
  const found = bytes.indexOf(Buffer.from(new Float64Array(500).fill(id + 0.1).buffer), 0);
  const page = Math.ceil(found / PAGE) * PAGE;
  writeFileSync(path, bytes.fill(0xff, page, page + PAGE));
}

/** The archive as a killed process leaves it, with a change that is only in its log. */
function crashWith(path, change) {
  const db = new Sqlite(path);
  change(db);
  const files = ['', '-wal', '-shm'].map((ending) => [path + ending, readFileSync(path + ending)]);
  db.close();
  for (const [file, bytes] of files) writeFileSync(file, bytes);
}

test('damage found long after opening costs only the runs that it touches', () => {
  const { path, told, open, aside } = setUp();
  fill(open());
  const items = [run(1), run(3), run(5), { type: 'sweep', id: 1 }];
  const archive = open();
  const before = archive.use((db) => loadEntries(db, items));
  archive.close();
  for (const id of [2, 4]) spoil(path, id);
  const damaged = readFileSync(path);

  expect(archive.use(listRuns)).toHaveLength(4);
  expect(told).toEqual([]);
  expect(() => archive.use((db) => loadRun(db, 2))).toThrow('The archive has no run 2.');
  expect(told).toEqual([
    `The archive was damaged, and has been set aside as ${aside()[0]}. The new archive has the 3 runs and 1 sweep that could be read, and lacks 2 runs.`,
  ]);
  expect(readFileSync(aside()[0]).equals(damaged)).toBe(true);
  archive.use((db) => {
    expect(db.pragma('integrity_check', { simple: true })).toBe('ok');
    for (const id of [1, 5]) expect(loadRun(db, id)).toMatchObject(marked(id + 0.1));
    expect(loadRun(db, 3)).toMatchObject({ ...marked(3.1), name: 'Renamed' });
    const shortened = { ...before[3], done: 2, converged: 1, status: 'incomplete' };
    expect(loadEntries(db, items)).toEqual([...before.slice(0, 3), shortened]);
    expect(loadSweep(db, 1).points).toMatchObject([
      { position: 0, run: 3 },
      { position: 2, error: 'No.' },
    ]);
    expect(findHistory(db, { text: 'kept' })).toHaveLength(2);
    expect(findHistory(db, { name: 'renamed' })).toEqual([{ type: 'sweep', id: 1 }]);
    expect(saveRun(db, SAMPLE_RUN).id).toBe(6);
  });
});

test.each([
  ['its header is overwritten', (path) => writeFileSync(path, readFileSync(path).fill(7, 0, 100))],
  ['it is cut to nothing', (path) => truncateSync(path, 0)],
  ['its first page is spoilt', (path) => writeFileSync(path, readFileSync(path).fill(7, 100, PAGE))],
])('if %s, the archive is set aside with its log, and a new one takes runs', (_, harm) => {
  const { path, told, open, aside } = setUp();
  fill(open());
  crashWith(path, (db) => db.exec("UPDATE runs SET name = 'Only in the log'"));
  harm(path);
  const before = ['', '-wal'].map((ending) => readFileSync(path + ending));
  const archive = open();
  const { id } = archive.use((db) => saveRun(db, SAMPLE_RUN));
  expect(archive.use((db) => loadRun(db, id))).toMatchObject(SAMPLE_RUN);
  const [file] = aside();
  expect(aside()).toEqual([file, `${file}-shm`, `${file}-wal`]);
  expect(['', '-wal'].map((ending, i) => readFileSync(file + ending).equals(before[i]))).toEqual([true, true]);
  expect(told).toEqual([expect.stringContaining(`set aside as ${file}. No run could be read`)]);
});

test('an archive that is cut short gives up the runs before the cut', () => {
  const { path, told, open } = setUp();
  fill(open());
  truncateSync(path, readFileSync(path).length - 3 * PAGE);
  expect(open().use((db) => loadRun(db, 1))).toMatchObject(marked(1.1));
  expect(told).toEqual([expect.stringContaining('that could be read, and lacks')]);
});

test('an old archive whose damage shows as it is backed up for its migration is salvaged too', () => {
  const { at, path, told, open } = setUp();
  copyFileSync(join(import.meta.dirname, 'archive-v1.sqlite'), path);
  const db = new Sqlite(path);
  const page = db.prepare("SELECT rootpage FROM sqlite_schema WHERE name = 'runs_by_date'").pluck().get();
  const count = db.prepare('SELECT count(*) FROM runs').pluck().get();
  db.close();
  writeFileSync(path, readFileSync(path).fill(0xff, (page - 1) * PAGE, page * PAGE));
  expect(open().use(listRuns)).toHaveLength(count);
  expect(told).toEqual([expect.stringContaining(`has the ${count} runs that could be read.`)]);
  expect(readdirSync(at()).filter((name) => /backup|tmp/.test(name))).toEqual([]);
});

test.skipIf(process.platform === 'win32')('a window follows an archive that another process replaces', () => {
  const { at, path, told, open, aside } = setUp();
  fill(open());
  copyDatabase(path, at('backup.sqlite'));
  spoil(path, 2);
  const [window, command] = [open(), open()];
  window.use(listRuns);
  const revision = window.revision;
  expect(() => command.use((db) => loadRun(db, 2))).toThrow('no run 2');
  command.use((db) => saveRun(db, SAMPLE_RUN));
  expect(window.revision).not.toBe(revision);
  expect(window.use((db) => saveRun(db, SAMPLE_RUN)).id).toBe(7);
  expect([told.length, aside().length]).toEqual([1, 3]);

  for (const archive of [window, command]) archive.close();
  renameSync(at('backup.sqlite'), path);
  expect(window.use((db) => loadRun(db, 2))).toMatchObject(marked(2.1));
});

test('a window that has opened its own archive as a file still stores its runs where others find them', () => {
  const { path, open } = setUp();
  const archive = open();
  const script = `const db = require('better-sqlite3')(process.argv[1]);
    console.log(String(db.prepare('SELECT count(*) FROM runs').pluck().get()));
    db.close();`;
  for (const count of [1, 2]) {
    archive.use((db) => saveRun(db, SAMPLE_RUN));
    readFileSync(path);
    expect(Number(spawnSync(process.execPath, ['-e', script, path]).stdout)).toBe(count);
  }
});

test('a sound archive stays, whatever one query says', () => {
  const { open, aside } = setUp();
  const query = () => {
    throw damage('false alarm');
  };
  expect(() => open().use(query)).toThrow('false alarm');
  expect(aside()).toEqual([]);
});

test.each([
  ['with its upgrade only in its log', (path) => crashWith(path, (db) => db.pragma('user_version = 99'))],
  [
    'that is also damaged',
    (path) => {
      new Sqlite(path).exec('PRAGMA user_version = 99').close();
      truncateSync(path, 2 * PAGE);
    },
  ],
])('a newer archive %s is refused, byte for byte', (_, make) => {
  const { path, open, aside } = setUp();
  fill(open());
  make(path);
  const bytes = () => [path, `${path}-wal`].map((file) => existsSync(file) && readFileSync(file, 'base64'));
  const before = bytes();
  expect(() => open().use(listRuns)).toThrow('a newer Twinwell wrote it (archive version 99');
  expect(bytes()).toEqual(before);
  expect(aside()).toEqual([]);
});

test('an archive that a newer Twinwell upgrades while it is open takes no more runs', () => {
  const { path, open } = setUp();
  const archive = open();
  archive.use(listRuns);
  new Sqlite(path).exec('PRAGMA user_version = 99').close();
  expect(() => archive.use((db) => saveRun(db, SAMPLE_RUN))).toThrow('a newer Twinwell wrote it');
});
