import { copyFileSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { afterAll } from 'vitest';
import { Archive } from '../../db/archive.ts';
import { listHistory, listPoints } from '../../db/history/list.ts';
import { loadRun } from '../../db/runs.ts';
import { loadSweep } from '../../db/sweep-store.ts';
import { importRunFile } from '../../main/history/import.ts';
import { solvedRun } from '../db/solved-runs.ts';
import { runFileOf, sealed } from '../main/run-files.ts';
import { slipped, slipsOf } from './formulas.ts';
import { checkMessage, checkResult, fuzz } from './fuzz.ts';
import { mutated, mutationsOf } from './mutations.ts';

const folder = mkdtempSync(join(tmpdir(), 'twinwell-test-'));
const path = join(folder, 'runs.twinwell');
copyFileSync(join(import.meta.dirname, '../db/archive-v2.sqlite'), join(folder, 'real.sqlite'));
const [real, archive] = ['real.sqlite', 'archive.sqlite'].map((name) => new Archive(join(folder, name)));
afterAll(() => {
  for (const each of [real, archive]) each.close();
  rmSync(folder, { recursive: true });
});

/** Fewer samples of W and of the phase portrait, which are most of a small run's bytes. */
function thinned(value, isDrawn = false) {
  if (value instanceof Float64Array) return isDrawn ? value.slice(0, 3) : value;
  if (Array.isArray(value)) return value.slice(0, 3).map((item) => thinned(item, isDrawn));
  if (typeof value !== 'object' || value === null) return value;
  if (isDrawn && value.first) value = { ...value, first: value.first.slice(0, 1) };
  const draws = (key) => isDrawn || key === 'envelope' || key === 'portrait';
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, thinned(item, draws(key))]));
}

const identity = (digit) => ({
  uuid: `0000000${digit}-0000-4000-8000-000000000000`,
  createdAt: '2026-03-01T12:00:00.000Z',
  name: 'Bar',
  appVersion: '0.1.0',
  labels: { starred: true, annotation: 'A note', tags: ['a'] },
});
const RUNS = [
  ...[1, 2, 3].map((id) => real.use((db) => loadRun(db, id))),
  ...['table', 'twins', 'minima', 'study', 'extremal'].map(solvedRun),
].map(({ source, result }) => ({
  ...identity(1),
  problem: source.text,
  tables: [['w.csv', 0]],
  result: { ...thinned(result), seconds: 1 },
}));
const TABLE = { type: 'table', bytes: Buffer.from('0,1\n1,0\n') };
const SWEEP = {
  type: 'sweep',
  ...identity(2),
  problem: RUNS[0].problem,
  tables: [],
  axes: [{ name: 'b', values: [1, 2] }],
};
/** Each has the record to spoil first, and then all the file's records around it. */
const FILES = [
  ...RUNS.map((run) => [{ type: 'run', ...run }, (record) => [TABLE, record]]),
  ...RUNS.slice(0, 4).map((run) => [{ type: 'point', position: 1, run }, (record) => [TABLE, SWEEP, record]]),
  [SWEEP, (record) => [record, { type: 'point', position: 0, error: 'Unbounded.' }]],
  [TABLE, (record) => [record, SWEEP]],
];

const VALUES = fc.oneof(
  { weight: 3, arbitrary: fc.constantFrom(0, -1, 1, 2, 0.5, 1e308, 5e-324, 2 ** 53 - 1, Infinity, -Infinity, NaN) },
  fc.constantFrom(
    undefined,
    null,
    true,
    [],
    {},
    [[]],
    [{}],
    new Float64Array(0),
    Float64Array.of(NaN),
    new Uint8Array(3),
  ),
  fc.constantFrom(
    '',
    ' ',
    'converged',
    'stalled',
    'plate',
    'rod',
    'end',
    'point',
    '__proto__',
    '<b>\x1b[2J\0',
    '\ud800',
    '[parameters]\n"\\n"=1',
  ),
  fc.constantFrom(
    (old) => old?.slice?.(1),
    (old) => old?.toReversed?.(),
    (old) => (Array.isArray(old) ? [...old, ...old] : [old]),
  ),
);
const PLACES = [
  '__proto__',
  'id',
  'source',
  'error',
  'run',
  'result.__proto__',
  'result.kind',
  'result.toString',
  'result.regions',
  'result.names',
  'result.extremal',
  'result.refinement',
  'result.microstructure',
  'result.fields.y',
  'result.settings.constructor',
  'result.envelope.data',
];
const JSON_MARKS = fc.constantFrom('"', '\\"', '[', '{', '}', ',', '9', '-', 'e99', 'null', '$');

const cases = fc.record(
  {
    file: fc.noBias(fc.nat(FILES.length - 1)),
    change: fc.oneof(
      // These two are sealed afresh, as a digest would otherwise stop them all.
      { weight: 6, arbitrary: fc.record({ values: mutationsOf(VALUES, PLACES) }) },
      { weight: 2, arbitrary: fc.record({ head: slipsOf(JSON_MARKS) }) },
      fc.record({ bytes: slipsOf() }),
    ),
  },
  { noNullPrototype: true },
);

const SEALED = new Map([TABLE, SWEEP].map((record) => [record, sealed(record)]));

function bytesOf({ file, change: { values = [], head = [], bytes = [] } }) {
  const [record, around] = FILES[file];
  const spoilt = sealed(mutated(record, values), (text) => slipped(text, head));
  const whole = runFileOf(around(spoilt).map((each) => (each === spoilt ? each : (SEALED.get(each) ?? sealed(each)))));
  return Buffer.from(slipped(whole.toString('latin1'), bytes), 'latin1');
}

/** Loads and reports all that came in. */
function checkImported(db, { type, id }) {
  listHistory(db);
  if (type === 'sweep') listPoints(db, { sweep: id });
  for (const run of type === 'run' ? [id] : loadSweep(db, id).points.flatMap(({ run }) => run ?? [])) {
    const { result, source } = loadRun(db, run);
    checkResult(result, source.text);
  }
}

fuzz(
  'a run file is refused clearly and adds nothing, or is stored, listed and reported',
  { cases, quick: 700, reached: ['damaged', 'invalid', 'imported'] },
  (given) => {
    writeFileSync(path, bytesOf(given));
    const db = archive.use((db) => db);
    db.exec('BEGIN');
    try {
      const { error, items } = importRunFile(archive, path, 'It');
      for (const item of items) checkImported(db, item);
      if (error === null) return 'imported';
      checkMessage(error, 'undefined null');
      if (!/^It (is|has|goes) /.test(error)) throw new Error(`A fault of ours is blamed on the file: ${error}`);
      if (db.prepare('SELECT count(*) FROM entries').pluck().get() > 0) throw new Error('A refused file left runs.');
      return error.includes('not valid') ? 'invalid' : 'damaged';
    } finally {
      db.exec('ROLLBACK');
    }
  },
);
