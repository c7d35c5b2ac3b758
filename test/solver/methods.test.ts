// The semi-analytic method as a user meets it. Its own mathematics is tested in pontryagin/.
import { expect, test } from 'vitest';
import { resultJson } from '../../solver/report/json.ts';
import { describeChecks } from '../../solver/report/quality.ts';
import { solve, solveInSteps } from '../../solver/solve.ts';
import { EXPECTED, known } from './known.ts';
import { problem } from './problems.ts';

test.each(['example-1', 'example-2', 'example-3'])(
  '%s gives its energy and switches, and passes its checks',
  (name) => {
    const result = solve(known(name, { method: 'pontryagin' }));
    const { status, energy, switches } = resultJson(result);
    expect(status).toBe('converged');
    expect(Math.abs(energy - EXPECTED[name].energy)).toBeLessThan(1e-9);
    expect(switches).toEqual(EXPECTED[name].switches.map((at) => expect.closeTo(at, 7)));
    expect(describeChecks(result).map(({ passed }) => passed)).toEqual([true, true, null]);
  },
);

test.each([1, 2])('the grid solution beside minimum %i is the same image', (minimum) => {
  for (const name of ['example-2', 'example-3']) {
    const { fields, extremal } = solve(known(name, { method: 'pontryagin', minimum }));
    expect(Math.max(...fields.u.map((u, j) => Math.abs(u - extremal.numerical.u[j])))).toBeLessThan(1e-4);
  }
});

test('its energy does not depend on the grid', () => {
  const [coarse, fine] = [3, 5000].map((cells) => solve(known('example-2', { method: 'pontryagin', cells })).energy);
  expect(coarse).toBe(fine);
});

test('it has a microstructure and a refinement study like any other', () => {
  const { energy, microstructure, refinement } = solve(known('example-3', { method: 'pontryagin' }), { refine: true });
  expect(microstructure.sequence.at(-1).energy - energy).toBeLessThan(1e-6);
  expect(Math.abs(refinement.energy - energy)).toBeLessThan(refinement.error);
});

test.each([
  [{ V: '(u - x)^2' }, /^solver.method: .*depends on x/],
  [{ W: 'ux^2', V: '-20 u^2' }, /^energy.V: .*unbounded below/],
])('%j is refused with the reason', (keys, message) => {
  expect(() => solve(problem({ ...keys, method: 'pontryagin' }))).toThrow(message);
});

test('wherever it is stopped, it says that the answer is not its own', () => {
  const given = known('example-2', { method: 'pontryagin' });
  const pauses = [...solveInSteps(given)].length;
  for (const pause of [0, pauses - 1]) {
    const steps = solveInSteps(given);
    let step = steps.next();
    for (let count = 0; !step.done; count++) step = steps.next(count === pause);
    expect(step.value).toMatchObject({ status: 'stopped', extremal: null });
    expect(step.value.warnings[0].text).toMatch(/did not finish/);
  }
});

test.each([
  { W: 'ux^2', V: '(u^2 - 1)^2', x: [0, 4000] },
  { W: '((ux - 2)^2 - 1)^2', right: 'natural' },
  { W: 'ux^2', V: '(u^2 - 2)^2', left: 'natural', right: 'natural' },
])('%j is not doubted for what the grid cannot show', (keys) => {
  const { checks, warnings } = solve(problem({ ...keys, cells: 256, method: 'pontryagin' }));
  expect(checks.filter(({ passed }) => !passed)).toEqual([]);
  expect(warnings.filter(({ text }) => text.includes('grid solver'))).toEqual([]);
});
