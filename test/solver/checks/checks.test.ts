import { describe, expect, test } from 'vitest';
import { assess } from '../../../solver/checks/assess.ts';
import { startAt } from '../../../solver/line/descent.ts';
import { buildModel, nodesOf } from '../../../solver/line/model.ts';
import { rescale } from '../../../solver/line/scales.ts';
import { describeChecks } from '../../../solver/report/quality.ts';
import { solve, solveInSteps } from '../../../solver/solve.ts';
import { known } from '../known.ts';
import { FREE, problem } from '../problems.ts';
import { randomProblem } from '../random-problems.ts';

const failures = ({ checks }) => checks.filter(({ passed }) => !passed).map(({ name }) => name);

/** The checks on a given u, with the stress that W̄ has at its slopes. */
function assessed(given, u) {
  const model = buildModel(given);
  const state = startAt(model, given.domain.cells, nodesOf(model, given.domain.cells).map(u));
  state.gamma *= 1e10;
  state.evaluate();
  rescale(state);
  return { ...assess(state, state.energy, 1e-9, true), energy: state.energy + state.constant };
}

describe('a wrong solution fails', () => {
  test("the moment method's, on Example 1", () => {
    const found = assessed(known('example-1'), (x) => Math.max(0, (5 * x) / 6 - 1 / 3));
    expect(failures(found)).toEqual(['stationarity', 'hamiltonian', 'costate', 'gap']);
    // Its energy is only a little too high, and the bound still holds.
    expect(found.energy - 0.505445).toBeLessThan(1e-3);
    expect(found.lowerBound).toBeLessThan(0.5054452);
  });

  test('the profile itself, on Example 4', () => {
    const found = assessed(known('example-4'), (x) => Math.sin(2 * Math.PI * x) / 6 + Math.exp(x) / 2);
    expect(failures(found)).toEqual(['stationarity', 'costate', 'gap']);
  });

  test('one that is off by a part in a thousand, where the right one passes', () => {
    const given = problem({ W: 'ux^2', V: 'u^2', right: 1 });
    const exact = (x) => Math.sinh(x) / Math.sinh(1);
    expect(failures(assessed(given, exact))).not.toContain('hamiltonian');
    expect(failures(assessed(given, (x) => exact(x) + 1e-3 * Math.sin(Math.PI * x)))).toContain('hamiltonian');
  });
});

describe('the lower bound', () => {
  test.each([
    { V: 'u^2', right: 0.5 },
    { right: 0.5 },
    { V: '-u', right: FREE },
    { V: '-u', left: FREE },
    { V: 'u (x - 1/2)', left: FREE, right: FREE },
    { V: 'u^4', left: FREE, right: { stress: 0.1 } },
    { V: 'max(0, u - 0.1)^2', right: 0.5 },
    { W: 'abs(ux)', V: '40 (u - sin(9x))^2', left: FREE, right: FREE },
    { V: 'abs(u - sin(6x) / 3)', left: FREE, right: FREE },
    { W: 'ux^2', V: 'u < 0 ? inf : 8u', left: 1 / 8, right: 1 / 8 },
    { W: 'ux^-12 - 2 ux^-6', slopes: [0, Infinity], right: 1.5 },
    { W: 'ux^2', slopes: [-1, 1], V: '-100 u' },
    { V: '(u - 1e6)^2', left: FREE, right: FREE },
    { W: '1e20 (1e20 ux^2 - 1)^2', V: '1e60 u^2', x: [0, 1e-10], right: 0.5e-20 },
  ])('closes the gap on %j', (keys) => {
    const result = solve(problem(keys));
    expect(failures(result)).toEqual([]);
    expect(result.checks.at(-1)).toMatchObject({ name: 'gap', limit: 1e-8 });
    expect(result.lowerBound).toBeLessThanOrEqual(result.energy);
  });

  test('is not given for a V that is not convex', () => {
    expect(solve(known('example-2')).lowerBound).toBeNull();
  });

  test.each(['auto', 'paper'])('holds wherever %s is stopped', (method) => {
    for (let seed = 0; seed < 40; seed++) {
      const keys = { ...randomProblem(seed, { convex: true }), cells: 100 };
      const { energy } = solve(problem(keys));
      for (const iteration of [0, 1, 3, 30]) {
        const steps = solveInSteps(problem({ ...keys, method }));
        let step = steps.next();
        while (!step.done) step = steps.next(step.value.iteration >= iteration);
        expect(step.value.lowerBound, `seed ${seed}`).toBeTypeOf('number');
        expect(step.value.lowerBound, `seed ${seed}`).toBeLessThanOrEqual(energy + 1e-11 * (1 + Math.abs(energy)));
      }
    }
  });
});

test('the panel speaks of what applies', () => {
  const titles = (result) => describeChecks(result).map(({ title, passed }) => `${title}: ${passed}`);
  expect(titles(solve(known('example-1')))).toEqual([
    'The equations hold: true',
    'The Hamiltonian is constant: true',
    'It is the lowest minimum: true',
  ]);
  expect(titles(solve(known('example-5')))).toEqual([
    'The equations hold: true',
    'The stress follows the costate equation: true',
    'A lower minimum exists: false',
  ]);
  expect(titles(solve(known('example-2'))).at(-1)).toBe('No lower minimum was found: null');
  expect(titles(solve(known('example-4', { maxIterations: 1 })))).toEqual([
    'The equations do not hold yet: false',
    'The stress does not follow the costate equation: false',
    'It may not be the minimum yet: false',
  ]);
});
