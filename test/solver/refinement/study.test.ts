import { expect, test } from 'vitest';
import { extrapolate } from '../../../solver/refinement/extrapolate.ts';
import { refinementCsv } from '../../../solver/report/csv.ts';
import { refinementJson } from '../../../solver/report/json.ts';
import { describeRefinement } from '../../../solver/report/refinement.ts';
import { solve, solveInSteps } from '../../../solver/solve.ts';
import { EXPECTED, known } from '../known.ts';
import { problem } from '../problems.ts';
import { randomProblem } from '../random-problems.ts';

const study = (given) => solve(given, { refine: true }).refinement;
const gridsOf = (energies) =>
  energies.map((energy, k) => ({ cells: 2 ** (k + 4), status: 'converged', energy, intervals: [] }));

test.each(
  ['example-1', 'example-2', 'example-3', 'tartar'].flatMap((name) => [1024, 100, 777].map((cells) => [name, cells])),
)('the true energy of %s is within an estimate below 1e-7, from %i cells', (name, cells) => {
  const { energy, error, order, intervals, doubts } = study(known(name, { cells }));
  expect(Math.abs(energy - EXPECTED[name].energy)).toBeLessThan(error);
  expect(error).toBeLessThan(1e-7);
  expect(order).toBeGreaterThan(1.5);
  expect(doubts).toEqual([]);
  expect(intervals).toHaveLength(EXPECTED[name].intervals.length);
  intervals.forEach((found, k) => {
    for (const end of ['from', 'to'])
      expect(Math.abs(found[end] - EXPECTED[name].intervals[k][end])).toBeLessThan(found.error);
  });
});

test('on random problems, the estimate covers what a grid four times finer than its finest gives', () => {
  for (let seed = 0; seed < 25; seed++) {
    const keys = randomProblem(seed, { convex: true, rough: false });
    const { energy, error } = study(problem(keys));
    expect(Math.abs(energy - solve(problem({ ...keys, cells: 65_537 })).energy), `seed ${seed}`).toBeLessThan(error);
    expect(error).toBeLessThan(1e-3);
  }
});

test('it follows the minimum shown, not the lowest', () => {
  const { energy, refinement } = solve(known('example-5'), { refine: true });
  expect(refinement.energy).toBeCloseTo(energy, 5);
});

test('a first-order error is seen as such', () => {
  const { energy, error, order } = extrapolate(gridsOf([1, 2, 3, 4, 5, 6].map((k) => 3 + 2 ** -k)), 1e-15, 1);
  expect([energy, order]).toEqual([expect.closeTo(3, 12), expect.closeTo(1, 12)]);
  expect(error).toBeGreaterThan(2 ** -6);
});

test('an energy that does not settle gets no estimate', () => {
  const refinement = extrapolate(gridsOf([1, 2, 3, 4, 5, 6]), 1e-15, 1);
  expect(refinement).toMatchObject({ error: Infinity, doubts: [expect.stringMatching(/not settling/)] });
  expect(describeRefinement(refinement)).toMatch(/no estimate/);
  expect(refinementJson(refinement).error).toBeNull();
});

test('an energy that the grid does not change has no order', () => {
  expect(study(known('shape-memory-bar'))).toMatchObject({ order: null, error: expect.closeTo(0, 7) });
});

test('a stopped study keeps its answer and its grids, and says so', () => {
  const steps = solveInSteps(known('example-4'), { refine: true });
  let step = steps.next();
  while (!step.done) step = steps.next(step.value.cells === 4096);
  expect(step.value.status).toBe('converged');
  expect(step.value.refinement.doubts).toEqual(['The run on 4096 cells was stopped.']);
  expect(Math.abs(step.value.refinement.energy - EXPECTED['example-4'].energy)).toBeLessThan(
    step.value.refinement.error,
  );
});

test('it is told in a sentence and a table', () => {
  const refinement = study(known('example-2'));
  expect(describeRefinement(refinement)).toMatch(
    /^Energy 1\.0240785069\d* ± .*from 128 to 16,384 cells\. The error falls at order 2\.$/,
  );
  const lines = [...refinementCsv(refinement)].join('').trim().split('\n');
  expect([lines[0], lines.length]).toEqual(['cells,converged,energy,from_1,to_1', 9]);
});
