import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { openDatabase } from '../../db/open.ts';
import { listRuns, loadRun, saveRun } from '../../db/runs.ts';
import { readProblem } from '../../solver/problem/read.ts';
import { solve } from '../../solver/solve.ts';
import { scratch } from '../main/scratch.ts';
import { KINDS, solvedRun } from './solved-runs.ts';

/** Every member's path, with one for all the items of a list. */
function membersOf(value, path = ''): string[] {
  if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value)) return [path];
  const inner = Object.entries(value).flatMap(([key, item]) =>
    membersOf(item, Array.isArray(value) ? path : `${path}.${key}`),
  );
  return [path, ...inner];
}

describe.each(Object.entries(KINDS))('the solved run "%s"', (name, { refine, has }) => {
  test('reopens whole', () => {
    const run = solvedRun(name);
    for (const path of has) {
      const member = path.split('.').reduce((holder, key) => holder[key], run.result);
      expect([undefined, null, []], path).not.toContainEqual(member);
    }
    const path = scratch()('archive.sqlite');
    const first = openDatabase(path);
    const record = saveRun(first, run);
    first.close();
    const db = openDatabase(path);
    onTestFinished(() => void db.close());
    expect(loadRun(db, record.id)).toEqual({ ...record, ...run });
  });

  test('from version 1 still solves to its energy, and lacks no member that a result has today', () => {
    const path = scratch()('archive.sqlite');
    copyFileSync(join(import.meta.dirname, 'archive-v1.sqlite'), path);
    const db = openDatabase(path);
    onTestFinished(() => void db.close());
    const { source, result } = loadRun(db, listRuns(db).find((run) => run.name === name).id);
    const today = solve(readProblem(source), { refine });
    if (result.status === 'converged') expect(today.energy).toBeCloseTo(result.energy, 8);
    const stored = new Set(membersOf(result));
    expect(membersOf({ ...today, settings: {} }).filter((member) => !stored.has(member))).toEqual([]);
  });
});
