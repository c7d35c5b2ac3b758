import { copyFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { openDatabase } from '../../db/open.ts';
import { listRuns, loadRun, saveRun } from '../../db/runs.ts';
import { scratch } from '../main/scratch.ts';
import { plateWith, regionWith, rodWith } from '../solver/report/vector-result.ts';
import { SAMPLE_RUN } from './sample-run.ts';

/** Brought up to date from version 1. */
function upgraded() {
  const at = scratch();
  copyFileSync(join(import.meta.dirname, 'archive-v1.sqlite'), at('archive.sqlite'));
  const db = openDatabase(at('archive.sqlite'));
  onTestFinished(() => void db.close());
  return {
    at,
    db,
    rows: (sql, ...values) =>
      db
        .prepare(sql)
        .raw()
        .all(...values),
  };
}

test('the runs of version 1 become lines, after a backup', () => {
  const { at, db, rows } = upgraded();
  expect(listRuns(db).at(-1)).toMatchObject({ kind: 'line', cells: 2, grid: [2] });
  expect(rows('SELECT DISTINCT kind, cells_x = cells, cells_y FROM runs')).toEqual([['line', 1, null]]);
  expect(readdirSync(at())).toContainEqual(expect.stringMatching(/\.v1-.*\.backup$/));
});

test('a plate reopens whole, and plain SQL finds its regions', () => {
  const { db, rows } = upgraded();
  const three = regionWith({
    area: 1,
    phases: [
      [0, 0],
      [1, 0],
      [0, 1],
    ],
    fractions: [0.5, 0.3, 0.2],
    uniform: false,
    normal: null,
  });
  const run = { ...SAMPLE_RUN, result: plateWith({ regions: [regionWith(), three] }) };
  const record = saveRun(db, run);
  expect(record).toMatchObject({ kind: 'plate', cells: 4, grid: [2, 2], intervalCount: 2 });
  expect(loadRun(db, record.id)).toEqual({ ...record, ...run });
  expect(rows('SELECT * FROM regions').map((row) => row.slice(1))).toEqual([
    [1, 2, 1.5, 1, 0.6, 0.8, 1, 1],
    [2, 1, 1.5, 1, null, null, 0, 1],
  ]);
  const means = 'SELECT component, sum(slope * fraction) FROM phases WHERE position = 2 GROUP BY component';
  expect(rows(means)).toEqual([
    ['x', 0.3],
    ['y', 0.2],
  ]);
  db.prepare('DELETE FROM runs WHERE id = ?').run(record.id);
  expect(rows('SELECT run_id FROM regions UNION SELECT run_id FROM phases')).toEqual([]);
});

test('a rod reopens whole, and plain SQL finds its intervals', () => {
  const { db, rows } = upgraded();
  const run = { ...SAMPLE_RUN, result: rodWith() };
  const record = saveRun(db, run);
  expect(record).toMatchObject({ kind: 'rod', grid: [2], intervalCount: 1 });
  expect(loadRun(db, record.id)).toEqual({ ...record, ...run });
  const sql = `SELECT x_from, x_to, phase_low, slope, fraction FROM intervals JOIN phases USING (run_id, position)
    WHERE run_id = ? AND component = 'θ' ORDER BY phase`;
  expect(rows(sql, record.id)).toEqual([
    [0, 2, null, -0.8, 0.25],
    [0, 2, null, 0.8, 0.75],
  ]);
});
