// Units must not matter.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { solve } from '../../solver/solve.ts';
import { FREE, problem } from './problems.ts';

const PROBLEMS = {
  'a wall': { W: '(ux^2 - 1)^2', slopes: [0, Infinity], V: 'u^2', right: 0.5 },
  'a saddle at the start': { x: [-1, 1], W: '(ux^2 - 1)^2', V: '(u^2 - 1)^2' },
  'three wells': { x: [-1, 1], W: '(ux^2 - 1)^2 * ((ux - 2)^2 - 1)^2', V: '(u^2 - 1)^2', initial: '1' },
  'free ends': { x: [-1, 1], W: '(ux^2 - 1)^2', V: '(u - sin(2*pi*x)/6 - exp(x)/2)^2', left: FREE, right: FREE },
  'a load': { W: '(ux^2 - 1)^2', V: '9*(u - x^2/3)^2', right: { stress: 0.4 } },
  'no scale at the start': { W: 'ux^4', V: '-u^2' },
  'a kink in V': { W: '(ux^2 - 1)^2', V: 'abs(u - sin(3*x)/2)', left: FREE, right: FREE },
  'a miscibility gap': { W: 'ux*log(ux) + (1 - ux)*log(1 - ux) + 3*ux*(1 - ux)', slopes: [0, 1], right: 0.4 },
  'a table': {
    table: {
      points: [
        [-2, 3],
        [-1, 0],
        [-0.2, 1],
        [0.7, 0.1],
        [1.5, 0.6],
        [2, 3],
      ],
    },
    V: '9*(u^2 - 0.5 - sin(5*x)/3)^2',
    left: FREE,
    right: FREE,
  },
};

/** The same problem with energy density, x and u each multiplied by a factor. */
function scaled({ x = [0, 1], W, table, slopes, V, left = 0, right = 0, initial }, e, l, h) {
  const s = h / l;
  const rewrite = (formula, factor) =>
    formula &&
    `${factor} * (${formula.replace(/\b(ux|u|x)\b/g, (name) => `(${name} / ${{ ux: s, u: h, x: l }[name]})`)})`;
  const end = (given) => (given === FREE ? FREE : given.stress ? { stress: (given.stress * e) / s } : given * h);
  return {
    x: x.map((at) => at * l),
    W: rewrite(W, e),
    table: table && { points: table.points.map(([slope, value]) => [slope * s, value * e]) },
    slopes: slopes?.map((slope) => slope * s),
    V: rewrite(V, e),
    left: end(left),
    right: end(right),
    initial: rewrite(initial, h),
  };
}

function expectSame(result, plain, { e = 1, l = 1, h = 1, energy = 0, stress = 0 }) {
  expect(result.status).toBe('converged');
  expect(Math.abs(result.energy / (e * l) - energy - plain.energy)).toBeLessThan(1e-8 + 1e-15 * Math.abs(energy));
  expect(Math.max(...result.fields.u.map((u, j) => Math.abs(u / h - plain.fields.u[j])))).toBeLessThan(1e-4);
  expect(result.warnings.map(({ kind }) => kind)).toEqual(plain.warnings.map(({ kind }) => kind));
  expect(result.intervals).toHaveLength(plain.intervals.length);
  result.intervals.forEach((interval, k) => {
    const { from, to, phases, fractions } = plain.intervals[k];
    expect([interval.from / l, interval.to / l, ...interval.fractions]).toEqual(
      [from, to, ...fractions].map((value) => expect.closeTo(value, 3)),
    );
    expect(interval.phases.map((phase) => (phase * l) / h)).toEqual(phases.map((phase) => expect.closeTo(phase, 9)));
    expect((interval.stress * h) / (e * l) - stress).toBeCloseTo(plain.intervals[k].stress, 6);
  });
}

describe.each(Object.entries(PROBLEMS))('%s', (_, keys) => {
  const run = (given, method = 'auto') => solve(problem({ ...given, cells: method === 'auto' ? 256 : 48, method }));
  const corners = [1e-20, 1e20].flatMap((e) => [1e-20, 1e20].flatMap((l) => [1e-20, 1e20].map((h) => [e, l, h])));

  test('scales with energy, x and u', () => {
    const plain = run(keys);
    const factor = fc.integer({ min: -200, max: 200 }).map((tenths) => 10 ** (tenths / 10));
    fc.assert(
      fc.property(factor, factor, factor, (e, l, h) => expectSame(run(scaled(keys, e, l, h)), plain, { e, l, h })),
      { seed: 1, numRuns: 40, examples: corners },
    );
  });

  if (keys === PROBLEMS['a kink in V']) return;
  test("scales under the paper's method", () => {
    const plain = run(keys, 'paper');
    for (const [e, l, h] of corners) expectSame(run(scaled(keys, e, l, h), 'paper'), plain, { e, l, h });
  });
});

test.each([
  [1e9, 0],
  [0, 1e6],
  [-3e7, -2e5],
  [5, 0.3],
])('adding %d + %d ux to W only shifts the energy and the stress', (constant, tilt) => {
  for (const name of ['a wall', 'a saddle at the start', 'a load', 'a miscibility gap']) {
    const keys = { x: [0, 1], right: 0, ...PROBLEMS[name] };
    const loaded = keys.right.stress !== undefined;
    const right = loaded ? { stress: keys.right.stress + tilt } : keys.right;
    const result = solve(problem({ ...keys, W: `${keys.W} + ${constant} + ${tilt} * ux`, right }));
    const energy = constant * (keys.x[1] - keys.x[0]) + (loaded ? 0 : tilt * right);
    expectSame(result, solve(problem(keys)), { energy, stress: tilt });
  }
});

test.each([
  ['s^2/(1 + s^2)', 1e-20],
  ['1 - cos(s)', 1e-12],
  ['1 - cos(s)', 1e20],
])('W = %s, which cannot be surveyed to infinity, is the same with slopes of %d', (W, size) => {
  const [plain, scaled] = [1, size].map((unit) => {
    const keys = { W: W.replace(/\bs\b/g, `(ux/${unit})`), V: `(u/${unit})^2`, right: `0.3*${unit}`, cells: 32 };
    return solve(problem(keys)).energy;
  });
  expect(scaled / plain).toBeCloseTo(1, 8);
});
