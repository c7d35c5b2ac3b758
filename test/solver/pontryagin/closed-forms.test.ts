import { describe, expect, test } from 'vitest';
import { EXPECTED, known } from '../known.ts';
import { FREE, problem } from '../problems.ts';
import { exact } from './exact.ts';

const { abs, cosh, sinh, sqrt, tanh } = Math;
const WELLS = '(u^2 - 1)^2';
const kinds = ({ extremal }) => extremal.pieces.map(({ kind }) => kind);
const worst = (values, f) => values.reduce((most, value, i) => Math.max(most, abs(value - f(i))), 0);

function expectClose(actual, expected, within) {
  expect(actual.length).toBe(expected.length);
  expect(worst(actual, (i) => expected[i])).toBeLessThanOrEqual(within);
}

describe('known problems', () => {
  test.each(['example-1', 'example-2', 'example-3', 'shape-memory-bar', 'iron-chromium'])('%s', (name) => {
    const { energy, intervals, extremal, residual } = exact(known(name));
    const expected = EXPECTED[name];
    expect(abs(energy / expected.energy - 1)).toBeLessThan(1e-12);
    expectClose(extremal.switches, expected.switches ?? [], 1e-11);
    expect(residual).toBeLessThan(1e-12);
    const numbers = (list) => list.flatMap(({ from, to, phases, fractions }) => [from, to, ...phases, ...fractions]);
    expectClose(numbers(intervals), numbers(expected.intervals), 1e-7);
    expect(intervals.map(({ unique }) => unique)).toEqual(expected.intervals.map(({ unique }) => unique ?? true));
  });

  test('Example 1 rests on the wall, with no mixture, at H = −1', () => {
    const answer = exact(known('example-1'));
    expect(kinds(answer)).toEqual(['plateau', 'arc']);
    expect(answer.extremal.hamiltonian).toBeCloseTo(-1, 14);
    expect([answer.mixedFraction, answer.warnings]).toEqual([0, []]);
  });

  test('Example 2 has two minimisers, and u = 0 for a third extremal', () => {
    const { minima, extremal } = exact(known('example-2'));
    expect(minima.map(({ rank, lowest, shown }) => [rank, lowest, shown])).toEqual([
      [1, true, true],
      [2, true, false],
    ]);
    expect(minima.map(({ u }) => u[u.length >> 1])).toEqual([1, -1]);
    expect(extremal.found).toBe(3);
  });

  test('the start or the rank chooses between the images of Example 3', () => {
    const { switches } = EXPECTED['example-3'];
    const mirrored = switches.map((x) => -x).reverse();
    const shown = (settings) => exact(known('example-3', settings));
    expectClose(shown({ initial: problem({ initial: '-1' }).settings.initial }).extremal.switches, mirrored, 1e-11);
    expectClose(shown({ minimum: 2 }).extremal.switches, mirrored, 1e-11);
    const beyond = shown({ minimum: 5 });
    expect(beyond.minima.map(({ shown }) => shown)).toEqual([false, true]);
    expect(beyond.warnings.find(({ kind }) => kind === 'input').text).toMatch(/no minimum 5/);
  });
});

describe('closed forms', () => {
  const bar = { W: 'ux^2', V: 'u^2' };
  test.each([
    ['a turn', { ...bar, left: 1, right: 1 }, 2 * tanh(0.5), (x) => cosh(x - 0.5) / cosh(0.5)],
    ['no turn', { ...bar, left: -1, right: 1 }, 2 / tanh(0.5), (x) => sinh(x - 0.5) / sinh(0.5)],
    ['a natural end', { ...bar, left: FREE, right: 1 }, tanh(1), (x) => cosh(x) / cosh(1)],
    ['a load', { ...bar, right: { stress: 2 } }, -tanh(1), (x) => sinh(x) / cosh(1)],
    [
      'two loads',
      { ...bar, left: { stress: 2 }, right: { stress: 2 } },
      -2 * tanh(0.5),
      (x) => sinh(x - 0.5) / cosh(0.5),
    ],
    [
      'opposite loads',
      { ...bar, left: { stress: -2 }, right: { stress: 2 } },
      -2 / tanh(0.5),
      (x) => cosh(x - 0.5) / sinh(0.5),
    ],
    ['a tilted W', { W: 'ux^2 - 2*ux + 3', V: 'u^2 + 4', right: FREE }, 7 - tanh(1), (x) => sinh(x) / cosh(1)],
    [
      'a hilltop',
      { W: 'ux^2', V: '-u^2', x: [0, 3], left: 1, right: 1 },
      -2 * Math.tan(1.5),
      (x) => Math.cos(x - 1.5) / Math.cos(1.5),
    ],
    ['linear V', { W: 'ux^2', V: 'u' }, -1 / 48, (x) => (x * (x - 1)) / 4],
    [
      'balanced forces',
      { W: 'ux^2', V: 'u', left: { stress: -0.5 }, right: { stress: 0.5 } },
      -1 / 48,
      (x) => (x * (x - 1)) / 4,
    ],
    ['no V', { right: 2 }, 9, (x) => 2 * x],
    [
      'a chain',
      { W: 'sqrt(1 + ux^2)', V: 'u' },
      sqrt(3) / 4 + Math.PI / 6,
      (x) => sqrt(0.75) - sqrt(1 - (x - 0.5) ** 2),
    ],
    ['walls of W', { W: '0', slopes: [-1, 1], V: 'u' }, -1 / 4, (x) => abs(x - 0.5) - 0.5],
    ['a kink of V', { W: 'ux^2', V: 'abs(u - 1)', x: [0, 10] }, 8 / 3, (x) => 1 - Math.max(0, abs(x - 5) - 3) ** 2 / 4],
    [
      'a wall of V',
      { W: 'ux^2', V: 'u < 0 ? inf : u', x: [0, 10], left: 1, right: 1 },
      8 / 3,
      (x) => Math.max(0, abs(x - 5) - 3) ** 2 / 4,
    ],
    [
      'a well reached at last',
      { W: 'ux^2', V: 'abs(u - 1)^1.5', x: [0, 20] },
      16 / 7,
      (x) => 1 - (Math.max(0, abs(x - 10) - 6) / 4) ** 4,
    ],
    [
      'a cusp',
      { W: 'ux^2', V: 'sqrt(abs(u - 1))', x: [0, 4] },
      3.2,
      (x) => 1 - Math.max(0, 0.75 * abs(x - 2) - 0.5) ** (4 / 3),
    ],
    ['a kink of W that holds', { W: 'abs(ux) + ux^2', V: 'u' }, 0, () => 0],
    [
      'a kink of W that gives',
      { W: 'abs(ux) + ux^2', V: '4*u' },
      -1 / 24,
      (x) => Math.max(0, abs(x - 0.5) - 0.25) ** 2 - 1 / 16,
    ],
    [
      'a constant under loads',
      { W: '3*abs(ux) + ux^2', V: 'u^2', left: { stress: -1 }, right: { stress: 1 } },
      -1,
      () => 1,
    ],
    [
      'a table',
      {
        table: {
          points: [
            [-2, 3],
            [-1, 0],
            [0, 1],
            [1, 0],
            [2, 3],
          ],
        },
        V: 'u^2',
        x: [0, 4],
        left: 1,
        right: 1,
      },
      2 / 3,
      (x) => Math.max(0, abs(x - 2) - 1),
    ],
    ['a long domain', { W: 'ux^2', V: WELLS, x: [0, 40] }, 8 / 3, (x) => tanh(20 - abs(x - 20))],
    ['the same, multiplied out', { W: 'ux^2', V: 'u^4 - 2*u^2 + 1', x: [0, 40] }, 8 / 3, (x) => tanh(20 - abs(x - 20))],
    ['a very long domain', { W: 'ux^2', V: WELLS, x: [0, 4000], right: FREE }, 4 / 3, tanh],
    ['a domain wall', { W: 'ux^2', V: WELLS, x: [-20, 20], left: -1, right: 1 }, 8 / 3, tanh],
    [
      'a soliton',
      { W: 'ux^2 / 2', V: '1 - cos(u)', x: [-30, 30], right: 2 * Math.PI },
      8,
      (x) => 4 * Math.atan(Math.exp(x)),
    ],
    [
      'a well far from zero',
      { W: 'ux^2', V: '(u - 1e4)^2', left: 10001, right: 10001 },
      2 * tanh(0.5),
      (x) => 1e4 + cosh(x - 0.5) / cosh(0.5),
    ],
  ])('%s', (_, keys, energy, u) => {
    const { fields, residual, ...answer } = exact(problem({ cells: 200, ...keys }));
    expect(abs(answer.energy - energy)).toBeLessThan(1e-11);
    expect(worst(fields.u, (j) => u(fields.x[j]))).toBeLessThan(1e-9);
    expect(residual).toBeLessThan(1e-10);
  });

  test('the stress is that at the cells’ centres, with the tilt put back', () => {
    const { x, stress } = exact(problem({ W: 'ux^2 - 2*ux', V: 'u^2', right: FREE, cells: 50 })).fields;
    expect(worst(stress, (i) => (2 * cosh((x[i] + x[i + 1]) / 2)) / cosh(1) - 2)).toBeLessThan(1e-11);
  });

  test('on a plateau at a kink of W, the stress still balances the force', () => {
    const answer = exact(problem({ W: 'abs(ux) + ux^2', V: '4*u', cells: 50 }));
    const { x, stress } = answer.fields;
    expectClose(answer.extremal.switches, [0.25, 0.75], 1e-12);
    expect(worst(stress, (i) => 2 * (x[i] + x[i + 1]) - 2)).toBeLessThan(1e-11);
  });

  test('a well is a plateau only if it is reached in a finite length', () => {
    const long = { V: 'u^2', x: [0, 100], left: 1, right: 1 };
    expect(kinds(exact(problem({ W: 'ux^2', ...long })))).toEqual(['arc']);
    const reached = exact(problem({ W: 'ux^4', ...long }));
    expect(kinds(reached)).toEqual(['arc', 'plateau', 'arc']);
    expectClose(reached.extremal.switches, [2 * 3 ** 0.25, 100 - 2 * 3 ** 0.25], 1e-10);
  });

  test('a V far below the rounding of W still places the jump across a gap', () => {
    const { extremal, intervals } = exact(problem({ W: '((ux - 2)^2 - 1)^2', V: '1e-20 * u', right: 1.5 }));
    expectClose(extremal.switches, [0.75], 1e-12);
    expect(intervals).toEqual([]);
  });

  test('past the pitchfork the constant gives way to two images, and not before', () => {
    const count = (length) => exact(problem({ W: 'ux^2', V: WELLS, x: [0, length] })).minima.length;
    expect([0.99, 1, 1.01].map((share) => count((share * Math.PI) / Math.SQRT2))).toEqual([1, 1, 2]);
  });
});
