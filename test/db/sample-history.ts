// An archive to browse: bars, plates, a run that did not converge, and a sweep.
import { saveRun } from '../../db/runs.ts';
import { savePoints, saveSweep } from '../../db/sweep-store.ts';
import { summarise } from '../../solver/sweep/summarise.ts';
import { ENDLESS } from '../main/problems.ts';
import { BAR, PLATE, runOf } from '../solver/compare/runs.ts';

export const FORMULA_NAME = '=SUM(A1) <img src=x>';

const daysAgo = (days) => new Date(Date.now() - days * 86_400_000).toISOString();

/** Runs 1 to 6, oldest first. Then sweep 1, with a run for each s from 0.01 to 0.39, and a failure at 0. */
export function fillHistory(db) {
  const runs = [
    [20, runOf(BAR)],
    [3, runOf(BAR, { 'parameters.s': 2, 'domain.cells': 10 })],
    [2.5, runOf(BAR, { 'parameters.s': 3 }, { name: FORMULA_NAME })],
    [2.4, runOf(ENDLESS, { 'solver.max_iterations': 3 }, { name: 'Unfinished' })],
    [2.3, runOf(PLATE, {}, { name: 'Plate' })],
    [2.2, runOf(PLATE, { 'parameters.b': 1, 'domain.cells': [7, 5] }, { name: 'Plate' })],
  ];
  for (const [days, run] of runs) saveRun(db, { ...run, createdAt: daysAgo(days) });
  const values = Array.from({ length: 40 }, (_, k) => k / 100);
  const sweep = saveSweep(db, { ...runs[0][1], name: 'Stretching', axes: [{ name: 's', values }] });
  const points = values.map((s, position) => {
    if (position === 0) return { position, error: 'The energy has no minimum.' };
    const run = runOf(BAR, { 'parameters.s': s }, { name: 'Stretching' });
    return { position, run, summary: summarise(run.result) };
  });
  savePoints(db, sweep, points);
}
