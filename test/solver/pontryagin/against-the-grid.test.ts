import { expect, test } from 'vitest';
import { solve } from '../../../solver/solve.ts';
import { energyFunction } from '../invariants.ts';
import { problem } from '../problems.ts';
import { autonomousProblem } from './autonomous-problems.ts';
import { exact } from './exact.ts';

test.each(Array.from({ length: 160 }, (_, seed) => seed))('random problem %i has the grid solver’s energy', (seed) => {
  const given = problem({ ...autonomousProblem(seed), cells: 4096 });
  const [answer, grid] = [exact(given), solve(given)];
  const size = Math.abs(answer.energy) + 0.1;
  expect(answer.residual).toBeLessThan(1e-10);
  expect(grid.status).toBe('converged');

  // The extremal's own energy on the grid measures the grid's error, and shows that u has the energy that is claimed.
  const error = Math.abs(energyFunction(given)(answer.fields.u) - answer.energy);
  expect(error).toBeLessThan(1e-4 * size);
  expect(Math.abs(grid.energy - answer.energy)).toBeLessThan(3 * error + 2e-6 * size);
});
