import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { expect, test, vi } from 'vitest';
import { Archive } from '../../db/archive.ts';
import { migrate, MIGRATIONS } from '../../db/migrations.ts';
import { openDatabase } from '../../db/open.ts';
import { listRuns, loadRun, saveRun } from '../../db/runs.ts';
import { firstMatch } from '../main/processes.ts';
import { scratch } from '../main/scratch.ts';
import { SAMPLE_RUN } from './sample-run.ts';

function using(path, query) {
  const archive = new Archive(path);
  try {
    return archive.use(query);
  } finally {
    archive.close();
  }
}

function releasedArchive() {
  const at = scratch();
  copyFileSync(join(import.meta.dirname, 'archive-v1.sqlite'), at('archive.sqlite'));
  return { at, path: at('archive.sqlite') };
}

const backupsIn = (folder) => readdirSync(folder).filter((name) => name.endsWith('.backup'));
const versionOf = (db) => db.pragma('user_version', { simple: true });
const schemaOf = (db) => db.prepare('SELECT sql FROM sqlite_schema ORDER BY name').pluck().all();

test('an archive of version 1 opens, gives its run back, and takes another', () => {
  using(releasedArchive().path, (db) => {
    expect(loadRun(db, 1)).toMatchObject(SAMPLE_RUN);
    const count = listRuns(db).length;
    expect(saveRun(db, SAMPLE_RUN).id).toBe(count + 1);
  });
});

test('no released step has been edited: an old archive and a new one end with one schema', () => {
  expect(using(releasedArchive().path, schemaOf)).toEqual(using(scratch()('new.sqlite'), schemaOf));
});

test('a new archive makes its folder, syncs each commit, and needs no backup', () => {
  const at = scratch();
  using(at('a/b/archive.sqlite'), (db) => {
    expect([versionOf(db), db.pragma('synchronous', { simple: true })]).toEqual([MIGRATIONS.length, 2]);
  });
  using(at('a/b/archive.sqlite'), (db) => expect(db.pragma('synchronous', { simple: true })).toBe(2));
  expect(readdirSync(at('a/b'))).toEqual(['archive.sqlite']);
});

test('a migration first copies the archive, with the runs that are still in its log', () => {
  const at = scratch();
  using(at('archive.sqlite'), (db) => {
    saveRun(db, SAMPLE_RUN);
    migrate(db, [...MIGRATIONS, 'DELETE FROM runs']);
    expect([versionOf(db), listRuns(db)]).toEqual([MIGRATIONS.length + 1, []]);
  });
  expect(backupsIn(at())).toHaveLength(1);
  expect(using(at(backupsIn(at())[0]), (db) => loadRun(db, 1))).toMatchObject(SAMPLE_RUN);
});

test('a migration that fails takes no step', () => {
  using(releasedArchive().path, (db) => {
    const runs = listRuns(db);
    expect(() => migrate(db, [...MIGRATIONS, 'DELETE FROM runs', 'not SQL'])).toThrow('syntax error');
    expect([versionOf(db), listRuns(db)]).toEqual([MIGRATIONS.length, runs]);
  });
});

test('a migration that fails is tried again at each use, and its backups do not pile up', () => {
  const { at, path } = releasedArchive();
  new Sqlite(path).exec('CREATE TABLE tags (mine)').close();
  for (let use = 0; use < 3; use++) expect(() => using(path, listRuns)).toThrow('table tags already exists');
  expect(backupsIn(at())).toEqual([]);
  new Sqlite(path).exec('ALTER TABLE tags RENAME TO my_tags').close();
  expect(using(path, (db) => loadRun(db, 1))).toMatchObject(SAMPLE_RUN);
  expect(backupsIn(at())).toHaveLength(1);
});

test.each([
  ['a newer archive', (path) => using(path, (db) => db.pragma('user_version = 99')), 'a newer Twinwell wrote it'],
  ['another database', (path) => new Sqlite(path).exec('CREATE TABLE runs (a)').close(), 'of some other program'],
  ['a text file', (path) => writeFileSync(path, 'notes\n'.repeat(100)), 'not a database'],
])('%s is refused by name, and left as it was', (_, make, reason) => {
  const path = scratch()('file');
  make(path);
  const before = readFileSync(path);
  expect(() => using(path, listRuns)).toThrow(new RegExp(`^The archive .*file cannot be used: .*${reason}.*\\.$`));
  expect(readFileSync(path).equals(before)).toBe(true);
});

test('a new archive that another process is writing is waited for', async () => {
  const path = scratch()('archive.sqlite');
  // As its maker leaves it for a moment, before turning on the log.
  using(path, (db) => db.pragma('journal_mode = DELETE'));
  const script = `
    const db = require('better-sqlite3')(process.argv[1]).exec('BEGIN IMMEDIATE');
    console.log('locked');
    setTimeout(() => db.exec('COMMIT'), 500);`;
  const other = spawn(process.execPath, ['-e', script, path]);
  await firstMatch(other.stdout, /locked/);
  expect(using(path, (db) => db.pragma('journal_mode', { simple: true }))).toBe('wal');
  await once(other, 'exit');
});

test('an old Node is refused before the addon can crash it', () => {
  const old = vi.spyOn(process, 'versions', 'get').mockReturnValue({ napi: '9', node: '20.20.2' });
  expect(() => openDatabase(scratch()('archive.sqlite'))).toThrow('needs Node 22.14 or later, and this is Node 20');
  old.mockRestore();
});

test('a killed process keeps the run that it stored, and nothing of the one that it was storing', () => {
  const path = scratch()('archive.sqlite');
  const from = (file) => JSON.stringify(new URL(file, import.meta.url));
  const script = `
    import { openDatabase } from ${from('../../db/open.ts')};
    import { saveRun } from ${from('../../db/runs.ts')};
    import { SAMPLE_RUN } from ${from('./sample-run.ts')};
    const db = openDatabase(process.argv[1]);
    saveRun(db, SAMPLE_RUN);
    const files = { get last() { process.kill(process.pid, 'SIGKILL'); } };
    saveRun(db, { ...SAMPLE_RUN, source: { text: '', files } });`;
  expect(spawnSync(process.execPath, ['--input-type=module', '-e', script, path]).status).not.toBe(0);
  using(path, (db) => {
    expect(listRuns(db)).toHaveLength(1);
    expect(loadRun(db, 1)).toMatchObject(SAMPLE_RUN);
    expect(db.pragma('integrity_check', { simple: true })).toBe('ok');
  });
});
