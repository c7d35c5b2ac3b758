import { expect, test } from 'vitest';
import { advance, AUTO_TOLERANCE, setOff } from '../../../solver/line/auto.ts';
import { surveyLandscape } from '../../../solver/line/landscape.ts';
import { buildModel } from '../../../solver/line/model.ts';
import { energyOf } from '../../../solver/line/race.ts';
import { givenStart, straightStart } from '../../../solver/line/start.ts';
import { solve } from '../../../solver/solve.ts';
import { known } from '../known.ts';
import { FREE, problem } from '../problems.ts';
import { randomProblem, randomStart } from '../random-problems.ts';

const kinds = ({ warnings }) => warnings.map(({ kind }) => kind);

test.each([
  ['example-2', (u) => u.map((value) => -value)],
  ['example-3', (u) => u.map((value) => -value).reverse()],
])('%s has two minimisers, mirror images, and either can be asked for', (name, mirror) => {
  const [first, second] = [1, 2].map((minimum) => solve(known(name, { minimum })));
  expect(first.minima).toMatchObject([
    { rank: 1, lowest: true, shown: true, energy: first.energy },
    { rank: 2, lowest: true, shown: false, energy: first.energy },
  ]);
  expect(second.minima.map(({ shown }) => shown)).toEqual([false, true]);
  expect(second.energy).toBeCloseTo(first.energy, 12);
  expect(Math.max(...mirror(first.fields.u).map((u, j) => Math.abs(u - second.fields.u[j])))).toBeLessThan(1e-7);
});

test('a start that leads to a higher minimum is told of the lower one, which is then a setting away', () => {
  const local = solve(known('example-5'));
  expect(kinds(local)).toEqual(['lower']);
  expect(local.minima.find(({ shown }) => shown)).toMatchObject({ lowest: false, energy: local.energy });
  const offered = solve(known('example-5', { minimum: 1 }));
  expect(kinds(offered)).toEqual(['local']);
  expect(offered.energy).toBe(solve(known('example-5', { initial: undefined })).energy);
  expect(offered.energy).toBeCloseTo(local.minima[0].energy, 3);
});

test('a minimum that only the start leads to is listed without a rank', () => {
  const keys = { W: '1e-4 ux^2', V: '(u^2 - 1)^2', left: FREE, right: FREE, initial: 'cos(5 pi x)' };
  const { minima, energy } = solve(problem(keys));
  expect(minima.at(-1)).toMatchObject({ rank: null, shown: true, lowest: false, energy });
  expect(minima[0]).toMatchObject({ rank: 1, lowest: true, energy: expect.closeTo(0, 9) });
});

test('the search can be turned off, and the answer then says so', () => {
  const result = solve(known('example-5', { search: false }));
  expect(result).toMatchObject({ minima: [], search: null });
  expect(result.warnings).toEqual([{ kind: 'local', text: expect.stringMatching(/search is off/) }]);
});

test('asking for a minimum that is not there gives the last, with a warning', () => {
  const result = solve(known('example-2', { minimum: 7 }));
  expect(result.minima.map(({ shown }) => shown)).toEqual([false, true]);
  expect(result.warnings[0]).toEqual({ kind: 'input', text: expect.stringMatching(/no minimum 7/) });
});

function finished(steps) {
  for (let step = steps.next(); ; step = steps.next()) if (step.done) return step.value;
}

/** The energies at which `auto` comes to rest from these starts with its search off. W and V are surveyed only once. */
function descents(given, starts) {
  const { cells } = given.domain;
  const model = buildModel(given);
  const [left, right] = straightStart(model);
  const course = { model, cells, landscape: surveyLandscape(model, left / 2 + right / 2), tolerance: AUTO_TOLERANCE };
  return starts.flatMap((initial) => {
    let runner = finished(setOff(course, givenStart(model, initial, cells)));
    while (runner.descent !== 'diverged' && runner.state.count < cells) runner = finished(advance(course, runner));
    return runner.descent === 'converged' ? [energyOf(runner.state)] : [];
  });
}

test.each([0, 50, 100, 150])('on 50 random multi-well problems from seed %i, no start of 30 does better', (first) => {
  const starts = Array.from({ length: 60 }, (_, k) => problem({ initial: randomStart(k) }).settings.initial);
  for (let seed = first; seed < first + 50; seed++) {
    const given = problem({ ...randomProblem(seed, { convex: false, rough: false }), cells: 128 });
    const found = solve(given);
    const energies = descents(given, starts.slice(seed % 30, (seed % 30) + 30));
    const best = Math.min(...energies);
    expect(energies.length, `seed ${seed}`).toBeGreaterThan(15);
    expect(found.status).toBe('converged');
    expect.soft(found.energy, `seed ${seed}`).toBeLessThanOrEqual(best + 1e-9 * (1 + Math.abs(best)));
  }
});

test.each([
  [
    'a well with a kink at its bottom',
    { x: [0, 2.6], slopes: [-1.45, 1.4], V: '10 (abs(u^2 - 0.32) - 0.07 u)', left: -0.6, right: { stress: -0.09 } },
    2e-5,
  ],
  [
    'narrow wells of W',
    { W: 'ux^2 - cos(5ux)', V: '(u^2 - 1)^2', cells: 200, left: -0.18, right: { stress: -0.22 } },
    1e-5,
  ],
  [
    'a ridge of V',
    {
      x: [0, 3.9],
      W: 'cosh(ux + 0.35)',
      V: '31 min((u - 0.6)^2, (u + 0.5)^2 - 0.03)',
      left: -0.65,
      right: 0.76,
      cells: 2048,
    },
    2e-5,
  ],
  [
    'a front that is best at the very end',
    { x: [0, 3.9], W: '(ux^2 - 1.85)^2 - 0.77 ux', V: '0.15 (u^2 - 0.4)^2', left: -0.57, right: FREE },
    8e-6,
  ],
])('with %s it finds what the semi-analytic method does', (_, keys, within) => {
  const { energy, extremal } = solve(problem({ ...keys, method: 'pontryagin' }));
  expect(Math.abs(extremal.numerical.energy - energy)).toBeLessThan(within);
});
