import { expect, test } from 'vitest';
import { solve } from '../../../solver/solve.ts';
import { energyFunction } from '../invariants.ts';
import { problem } from '../problems.ts';
import { autonomousProblem } from './autonomous-problems.ts';
import { exact } from './exact.ts';

test.each(Array.from({ length: 120 }, (_, seed) => seed))('random problem %i has the grid solver’s energy', (seed) => {
  const [fine, given] = [8192, 2048].map((cells) => problem({ ...autonomousProblem(seed), cells }));
  const [answer, grid] = [exact(fine), solve(given)];
  const size = Math.abs(answer.energy) + 0.1;
  expect(answer.residual).toBeLessThan(1e-10);
  expect(grid.status).toBe('converged');

  // u has the energy that is claimed, and how far it is from that on the solver's grid measures that grid's error.
  const { u } = answer.fields;
  expect(Math.abs(energyFunction(fine)(u) - answer.energy)).toBeLessThan(2e-5 * size);
  const error = Math.abs(energyFunction(given)(u.filter((_, j) => j % 4 === 0)) - answer.energy);
  expect(Math.abs(grid.energy - answer.energy)).toBeLessThan(3 * error + 2e-6 * size);
});
