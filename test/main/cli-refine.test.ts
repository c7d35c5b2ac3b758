import { beforeAll, expect, test } from 'vitest';
import { loadRun } from '../../db/runs.ts';
import { refinementText } from '../../main/cli/text/refinement.ts';
import { bundle } from '../../scripts/bundle.ts';
import { solvedRun } from '../db/solved-runs.ts';
import { bolza, ENDLESS, MIRRORED_LIMIT } from './problems.ts';
import { warmCommands } from './warm-command.ts';

beforeAll(() => bundle(['cli']));
const setUpWarm = warmCommands();

test('the true energy and ends are within the estimates, and the CSV and the archive hold the same study', async () => {
  const { json, rows, stored } = setUpWarm();
  const study = await json('refine mirrored.toml --csv r.csv --save --archive runs.db');
  const { energy, error, intervals, grids } = study;
  expect(study).toMatchObject({ status: 'converged', order: expect.closeTo(2, 0), doubts: [], run: 1 });
  expect(study.warnings.join()).toContain('same energy');
  expect(Math.abs(energy - MIRRORED_LIMIT.energy)).toBeLessThan(error);
  expect(error).toBeLessThan(1e-7);
  expect(Math.abs(intervals[0].to - MIRRORED_LIMIT.plateau)).toBeLessThan(intervals[0].error);
  expect(rows('r.csv')).toMatchObject(
    grids.map(({ cells, energy, intervals: [{ from, to }] }) => ({
      cells,
      converged: true,
      energy,
      from_1: from,
      to_1: to,
    })),
  );
  expect(stored((db) => loadRun(db, 1), 'runs.db').result.refinement).toMatchObject({ energy, error, grids });
});

test('without --json it gives the limit first, then a row for each grid', async () => {
  const { stdout, status } = await setUpWarm().run('refine mirrored.toml');
  expect(stdout).toMatch(
    /^Energy 1\.02407850\d+ ± .*order 2\.\n\n +cells +energy +change +intervals\n( +\d+ +1\.024.*\n){8}\n/,
  );
  expect(stdout).toMatch(/Microstructure on 16384 cells\n +from +to +±.*\n +-0\.05287\d+ +0\.05287\d+ +\d\.\de-4 /);
  expect(status).toBe(0);
});

test('a grid that was stopped shows no energy', () => {
  const { refinement } = solvedRun('study').result;
  refinement.grids.at(-1).status = 'stopped';
  expect(refinementText(refinement, [])).toMatch(
    /\n +8192 +1\.024.*\n +16384 +stopped\n\nMicrostructure on 8192 cells/,
  );
});

test('the flags choose the problem, the grids and the minimum that is followed', async () => {
  const { json } = setUpWarm();
  const flags = 'tilted.toml --set b=0.1 --cells 1000';
  const [own, lowest] = await Promise.all([json(`refine ${flags}`), json(`refine ${flags} --minimum 1`)]);
  const { energy } = await json(`solve ${flags} --minimum 1`);
  expect(lowest.grids).toContainEqual(expect.objectContaining({ cells: 1000, energy: expect.closeTo(energy, 10) }));
  expect(own.energy - lowest.energy).toBeGreaterThan(0.01);
});

test('a run that does not converge has no study, gives no energy, and exits with 3', async () => {
  const { json, run, rows } = setUpWarm({ 'p.toml': ENDLESS.replace('1e12', '3') });
  const study = await json('refine p.toml --csv r.csv', 3);
  expect(study).toMatchObject({ status: 'iteration-limit', energy: null, error: null, order: null, grids: [] });
  expect(rows('r.csv')).toEqual([]);
  expect((await run('refine p.toml')).stdout).toMatch(/^Warning: There is no study.*\n.*Raise max_iterations/);
});

test('an integral that diverges gets no estimate, and exits with 3', async () => {
  const study = await setUpWarm({ 'p.toml': bolza({ V: 'u^2 + 1/abs(x - 1/3)' }) }).json('refine p.toml', 3);
  expect(study).toMatchObject({ status: 'converged', error: null, doubts: [expect.stringContaining('not settling')] });
});
