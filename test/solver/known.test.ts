import { describe, expect, test } from 'vitest';
import { solve } from '../../solver/solve.ts';
import { checkAnswer } from './invariants.ts';
import { EXPECTED, known } from './known.ts';

function checkIntervals(problem, result, expected) {
  const cell = (problem.domain.to - problem.domain.from) / problem.domain.cells;
  expect(result.intervals).toHaveLength(expected.length);
  expected.forEach(({ from, to, phases, fractions, unique = true }, k) => {
    const found = result.intervals[k];
    expect(Math.max(Math.abs(found.from - from), Math.abs(found.to - to))).toBeLessThan(2 * cell);
    phases.forEach((phase, side) =>
      expect(Math.abs(found.phases[side] - phase)).toBeLessThan(1e-5 * (phases[1] - phases[0])),
    );
    fractions?.forEach((fraction, side) => expect(Math.abs(found.fractions[side] - fraction)).toBeLessThan(2e-3));
    expect(found.unique).toBe(unique);
  });
}

describe.each(Object.entries(EXPECTED))('%s', (name, { energy, within, intervals }) => {
  test.each(['auto', 'paper'])('by %s', (method) => {
    const problem = known(name, { method });
    const result = solve(problem);
    checkAnswer(problem, result);
    expect(Math.abs(result.energy - energy)).toBeLessThan(within);
    checkIntervals(problem, result, intervals);
  });

  test.each([200, 333, 1000, 2047, 5000, 20_011])('has the same intervals on %i cells', (cells) => {
    const problem = known(name, { cells });
    checkIntervals(problem, solve(problem), intervals);
  });
});

test('auto is of second order on Example 1', () => {
  // The error wavers with where the corner falls in its cell, so the order is fitted over many grids.
  const powers = [5, 6, 7, 8, 9, 10, 11, 12, 13];
  const errors = powers.map((k) =>
    Math.log2(Math.abs(solve(known('example-1', { cells: 2 ** k })).energy - EXPECTED['example-1'].energy)),
  );
  const order = -errors.reduce((total, error, i) => total + error * (i - 4), 0) / 60;
  expect(order).toBeGreaterThan(1.95);
  expect(order).toBeLessThan(2.05);
});

test('the work on each cell does not grow with the grid', () => {
  for (const name of ['example-1', 'example-3', 'example-4', 'example-5']) {
    const { status, history } = solve(known(name, { cells: 100_000 }));
    expect(status).toBe('converged');
    expect(history.cells.filter((cells) => cells === 100_000).length).toBeLessThanOrEqual(8);
  }
});
