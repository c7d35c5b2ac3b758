import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { openDatabase } from '../../db/open.ts';
import { listRuns, loadRun, saveRun } from '../../db/runs.ts';
import { scratch } from '../main/scratch.ts';
import { SAMPLE_RUN } from './sample-run.ts';

function open(path = scratch()('archive.sqlite')) {
  const db = openDatabase(path);
  onTestFinished(() => void db.close());
  return db;
}

const runWith = (changes) => ({ ...SAMPLE_RUN, result: { ...SAMPLE_RUN.result, ...changes } });

test('a run comes back whole after the archive is closed', () => {
  const first = open();
  const record = saveRun(first, SAMPLE_RUN);
  first.close();
  expect(record).toMatchObject({ id: 1, name: SAMPLE_RUN.name, cells: 2, status: 'converged', intervalCount: 1 });
  expect(loadRun(open(first.name), 1)).toEqual({ ...record, ...SAMPLE_RUN });
});

test('any number and any text come back as they were', () => {
  const db = open();
  const text = fc.string({ unit: 'binary' });
  fc.assert(
    fc.property(fc.double(), fc.float64Array(), text, text, (energy, u, name, table) => {
      const run = {
        ...runWith({ energy, fields: { ...SAMPLE_RUN.result.fields, u } }),
        name,
        source: { text: name, files: { [name]: table } },
      };
      const { source, result, ...record } = loadRun(db, saveRun(db, run).id);
      expect([record.name, source, result]).toEqual([name, run.source, run.result]);
    }),
    { seed: 1, numRuns: 100 },
  );
});

test('an array that is a view of a larger buffer is stored alone', () => {
  const db = open();
  const u = Float64Array.of(9, 1, 2, 3, 9).subarray(1, 4);
  const { id } = saveRun(db, runWith({ fields: { ...SAMPLE_RUN.result.fields, u } }));
  expect([...loadRun(db, id).result.fields.u]).toEqual([1, 2, 3]);
});

test('the list is newest first, and an energy that is NaN does not turn into 0', () => {
  const db = open();
  for (const energy of [1, NaN, -Infinity]) saveRun(db, runWith({ energy }));
  expect(listRuns(db).map(({ energy }) => energy)).toEqual([-Infinity, NaN, 1]);
});

test('plain SQL reads the intervals, the settings and the table', () => {
  const db = open();
  saveRun(db, SAMPLE_RUN);
  const row = (sql) => db.prepare(sql).raw().get();
  expect(
    row(`SELECT energy, x_from, x_to, phase_low, phase_high, fraction_low, fraction_high, is_unique
         FROM runs JOIN intervals ON run_id = id`),
  ).toEqual([0.1 + 0.2, 0, 1, -1, 1, 0.25, 0.75, 0]);
  expect(row(`SELECT result ->> '$.settings.tolerance' FROM documents`)).toEqual([1e-9]);
  expect(row('SELECT name, text FROM run_files JOIN files USING (sha256)')).toEqual(
    Object.entries(SAMPLE_RUN.source.files)[0],
  );
});

test('the bound and the study are columns, which are NULL for a run that has none', () => {
  const db = open();
  const refinement = { ...SAMPLE_RUN.result.refinement, energy: 1 / 3, error: 1e-9 };
  for (const changes of [{ refinement }, {}, { lowerBound: null, refinement: null }]) saveRun(db, runWith(changes));
  expect(db.prepare('SELECT lower_bound, refined_energy, refined_error FROM runs ORDER BY id').raw().all()).toEqual([
    [0.3, 1 / 3, 1e-9],
    [0.3, 0.25, Infinity],
    [null, null, null],
  ]);
});

test('a table that many runs use is stored once', () => {
  const db = open();
  for (let i = 0; i < 3; i++) saveRun(db, SAMPLE_RUN);
  expect(db.prepare('SELECT count(*) FROM files').pluck().get()).toBe(1);
});

test('a run that the disk has no room for leaves nothing behind', () => {
  const db = open();
  saveRun(db, SAMPLE_RUN);
  db.pragma(`max_page_count = ${db.pragma('page_count', { simple: true })}`);
  const large = runWith({ fields: { ...SAMPLE_RUN.result.fields, u: new Float64Array(1e5) } });
  expect(() => saveRun(db, large)).toThrow('disk is full');
  expect(listRuns(db)).toHaveLength(1);
  expect(db.prepare('SELECT count(*) FROM documents').pluck().get()).toBe(1);
});

test('a run that is missing, or has lost a part, is an error and not a guess', () => {
  const db = open();
  saveRun(db, SAMPLE_RUN);
  expect(() => loadRun(db, 2)).toThrow('The archive has no run 2.');
  db.exec(`DELETE FROM arrays WHERE name = 'fields.u'`);
  expect(() => loadRun(db, 1)).toThrow('"fields.u" is missing');
});
