// Rods with several fields, against closed forms and the solver for one field.
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { solve } from '../../../solver/solve.ts';
import { F, threeWells, twoWells, WELLS } from '../planar/energies.ts';
import { FREE, problem } from '../problems.ts';
import { rod, rodText, solveText } from './rods.ts';

const known = (name) => readFileSync(new URL(`../known/${name}`, import.meta.url), 'utf8');
const kinds = (result) => result.warnings.map(({ kind }) => kind);
const distance = (a, b) => Math.max(...a.map((value, j) => Math.abs(value - b[j])));
const near = (values, digits) =>
  values.map((value) => (Array.isArray(value) ? near(value, digits) : expect.closeTo(value, digits)));

/** Converged, and with the exact energy between its lower bound and its own. */
function expectEnergy(result, exact, within) {
  expect(result.status).toBe('converged');
  expect(result.checks.filter(({ passed }) => !passed)).toEqual([]);
  expect(Math.abs(result.energy - exact)).toBeLessThan(within);
  if (result.lowerBound !== null) expect(result.lowerBound).toBeLessThan(exact + 1e-3 * within);
}

test('the two-well rod is a laminate of two slopes of length one', () => {
  const { energy, mixedFraction } = JSON.parse(known('vector.json'))['two-well-rod'];
  const result = solveText(known('two-well-rod.toml'));
  expectEnergy(result, energy, 1e-7);
  expect(energy - result.lowerBound).toBeLessThan(1e-7);
  expect(result.mixedFraction).toBeGreaterThanOrEqual(mixedFraction[0]);
  const along = 0.3 * F[0] + 0.5 * F[1];
  const half = Math.sqrt(1 - 0.34 + along ** 2);
  expect(result.intervals).toEqual([
    {
      from: 0,
      to: 1,
      phases: near(
        [-half, half].map((to) => [0.3 + (to - along) * F[0], 0.5 + (to - along) * F[1]]),
        7,
      ),
      fractions: near([(1 - along / half) / 2, (1 + along / half) / 2], 7),
      uniform: true,
      unique: true,
    },
  ]);
  expect(result.warnings.map(({ text }) => text).join()).toMatch(/where each phase lies.*envelope is numerical/);
});

test('three wells cost nothing, and mix by barycentric fractions', () => {
  const right = [0, 1].map((k) => 0.2 * WELLS[0][k] + 0.3 * WELLS[1][k] + 0.5 * WELLS[2][k]);
  const result = rod({ W: threeWells, right });
  expect(result.energy).toBe(0);
  expect(result.intervals).toMatchObject([{ phases: near(WELLS, 9), fractions: near([0.2, 0.3, 0.5], 9) }]);
});

test.each([
  { W: '(ux^2 - 1)^2', V: 'u^2', left: 0, right: 0.5 },
  { W: '(ux^2 - 1)^2 + 3 ux + 2', V: '10 (u - sin(5 x))^2', left: FREE, right: { stress: 2.5 } },
  { W: 'min((ux - 1)^2, 2 (ux + 1)^2 + 0.1)', V: 'u^4 + x u', left: { stress: -0.1 }, right: 0.3 },
  { W: '(ux^2 - 1)^2', V: '(u^2 - 1)^2', left: 0, right: 0, x: [-1, 1] },
])('with an idle second field, W = $W and V = $V give the answer for one', (keys) => {
  const one = solve(problem({ ...keys, cells: 256 }));
  const two = rod({ ...keys, W: `${keys.W} + vx^2`, left: [keys.left, 0], right: [keys.right, 0] });
  expectEnergy(two, one.energy, 1e-5);
  expect(distance(two.fields.u[0].map(Math.abs), one.fields.u.map(Math.abs))).toBeLessThan(1e-3);
  expect(distance(two.fields.stress[0].map(Math.abs), one.fields.stress.map(Math.abs))).toBeLessThan(2e-2);
  expect(Math.abs(two.mixedFraction - one.mixedFraction)).toBeLessThan(4 / 256);
});

test.each([
  [
    { W: 'ux^2', V: 'u^2 - 2 cos(4 u)', left: 0.08, right: 0.22 },
    { W: 'abs(ux) + ux^2', V: 'u^2', left: 0.71, right: 0.71 },
  ],
  [
    { W: 'abs(ux) + ux^2', V: 'u^2', left: -0.77, right: 0.43 },
    { W: 'cosh(ux) + 3 ux', V: '100 (u - x)^2', left: 0.38, right: -0.27 },
  ],
])('the energies of the uncoupled fields %j and %j add', (a, b) => {
  const [W, V] = ['W', 'V'].map((key) => `${a[key]} + ${b[key].replaceAll('u', 'v')}`);
  const result = rod({ W, V, left: [a.left, b.left], right: [a.right, b.right], cells: 64 });
  const exact = solve(problem({ ...a, cells: 64 })).energy + solve(problem({ ...b, cells: 64 })).energy;
  expectEnergy(result, exact, Math.min(1.1 * result.envelope.error, 1e-4 * Math.abs(exact)));
});

test('three fields with an isotropic W act as one along their ends’ direction', () => {
  const one = solve(problem({ V: 'u^2', right: 0.5, cells: 256 }));
  const three = rod({
    fields: ['u', 'v', 'w'],
    W: '(ux^2 + vx^2 + wx^2 - 1)^2',
    V: 'u^2 + v^2 + w^2',
    right: [0.3, 0, 0.4],
  });
  expectEnergy(three, one.energy, 1e-9);
  expect(
    distance(
      three.fields.u[2],
      one.fields.u.map((u) => 0.8 * u),
    ),
  ).toBeLessThan(1e-5);
  expect(three.envelope).toMatchObject({ isotropic: true, error: 0 });
});

test('coupled fields follow the closed form', () => {
  // u + v is straight, and u − v = sinh(2x) / sinh 2.
  const result = rod({ W: 'ux^2 + vx^2', V: '2 (u - v)^2', right: [1, 0], cells: 2048 });
  expect(result.energy).toBeCloseTo(0.5 + 1 / Math.tanh(2), 6);
  expect(
    distance(
      result.fields.u[0],
      result.fields.x.map((x) => (x + Math.sinh(2 * x) / Math.sinh(2)) / 2),
    ),
  ).toBeLessThan(1e-7);
});

test('each field may have units of its own', () => {
  const plain = rod({ W: twoWells(), V: 'u^2 + (u - v)^2', right: [0.6, { stress: 0.2 }], cells: 64 });
  const [length, a, b, energy] = [1e-6, 1e-3, 1e7, 1e9];
  const [u, v] = [`u/${a * length}`, `v/${b * length}`];
  const result = rod({
    x: [0, length],
    W: `${energy} * ${twoWells(`ux/${a}`, `vx/${b}`)}`,
    V: `${energy} * ((${u})^2 + (${u} - ${v})^2)`,
    right: [0.6 * a * length, { stress: (0.2 * energy) / b }],
    cells: 64,
  });
  expect(result.status).toBe('converged');
  expect(result.energy / energy / length).toBeCloseTo(plain.energy, 5);
  expect(
    distance(
      result.fields.u[1].map((value) => value / b / length),
      plain.fields.u[1],
    ),
  ).toBeLessThan(2e-3);
  expect((result.fields.stress[1].at(-1) * b) / energy).toBeCloseTo(plain.fields.stress[1].at(-1), 4);
  expect(result.intervals[0].phases.map(([x, y]) => [x / a, y / b])).toEqual(near(plain.intervals[0].phases, 2));
});

describe('a V that is not convex', () => {
  const wells = {
    W: '0.01 (ux^2 + vx^2)',
    V: '(u^2 - 1)^2 + (v^2 - 1)^2 + 0.2 u v + 0.1 u',
    left: [FREE, FREE],
    right: [FREE, FREE],
  };
  const signs = (result) => result.fields.u.map((field) => Math.sign(field[0]));

  test('has its minima listed, lowest first', () => {
    const result = rod(wells);
    expect(result.minima.slice(0, 4).map(({ u }) => u.map((field) => Math.sign(field[0])))).toEqual([
      [-1, 1],
      [1, -1],
      [-1, -1],
      [1, 1],
    ]);
    expect([signs(result), result.lowerBound, kinds(result)]).toEqual([[-1, 1], null, ['local']]);
  });

  test.each([{ minimum: 2 }, { initial: [0.8, -0.8] }])(
    'gives another minimum for %j, and says that it is not the lowest',
    (keys) => {
      const result = rod({ ...wells, ...keys });
      expect([signs(result), kinds(result)]).toEqual([[1, -1], ['lower']]);
      expect(result.minima[1]).toMatchObject({ rank: 2, shown: true, lowest: false });
    },
  );

  test.each(['ux^2 + vx^2', 'ux^2 + 2 vx^2'])('is not left on a saddle with W = %s', (W) => {
    const result = rod({ W, V: 'u^4 - 11 u^2 + v^2', initial: [0, 0], search: false, cells: 16 });
    expectEnergy(result, solve(problem({ W: 'ux^2', V: 'u^4 - 11 u^2', cells: 16 })).energy, 1e-4);
    expect(kinds(result)).toContain('saddle');
  });

  test('is left at rest below the load that buckles it', () => {
    const result = rod({ W: 'ux^2 + 2 vx^2', V: 'u^4 - 9 u^2 + v^2', cells: 8 });
    expect([result.energy, result.minima.length]).toEqual([expect.closeTo(0, 6), 1]);
  });
});

test('a stopped run is on the user’s grid, says so, and brackets the minimum', () => {
  const keys = { W: '(ux^2 + vx^2 - 1)^2', V: 'u^2 + v^2', right: [0.3, 0.4] };
  const [stopped, { energy }] = [solveText(rodText(keys), 3), rod(keys)];
  expect([stopped.status, stopped.fields.x.length, kinds(stopped)[0]]).toEqual(['stopped', 257, 'not-converged']);
  expect(stopped.energy).toBeGreaterThan(energy);
  expect(stopped.lowerBound).toBeLessThan(energy);
});

test.each([
  [{ W: 'ux^2 + vx^2', V: '(u - v)^2 + u - v', left: [FREE, FREE], right: [FREE, FREE] }, 'not-unique'],
  [{ W: '1 - exp(-ux^2 - 2 vx^2)', right: [2, 1] }, 'breaks'],
  [{ W: 'ux^2 + vx^2', V: 'u^2', right: [1, 1], minimum: 3 }, 'input'],
])('%j warns of %s', (keys, kind) => expect(kinds(rod(keys))).toContain(kind));

test.each([
  [{ W: 'ux^2 + vx^2', method: 'paper' }, 'solver.method', /auto/],
  [{ W: 'ux^2 + vx^2', method: 'pontryagin' }, 'solver.method', /auto|one field/],
  [{ fields: ['u', 'v', 'w'], W: 'ux^2 + vx^2 + 2 wx^2' }, 'energy.W', /isotropic/],
  [{ W: 'ux^2 + 2 vx^2', V: 'u^2 - v^4' }, 'energy.V', /unbounded below/],
  [{ W: 'ux^2 + 2 vx^2', V: '-29 u v' }, 'energy.V', /unbounded below/],
  [
    { W: 'ux^2 + 2 vx^2', V: '(u - 3.3 v)^2 + u', left: [FREE, FREE], right: [FREE, FREE] },
    'energy.V',
    /unbounded below/,
  ],
  [{ W: 'abs(ux) + 2 abs(vx)', right: [{ stress: 1.01 }, 0] }, 'energy.V', /unbounded below/],
  [{ W: 'ux^2 + 2 vx^2', V: 'sqrt(u - 1)' }, 'energy.V', /not a finite number at x = 0, u = 0, v = 0/],
  [{ W: 'ux^2 + 2 vx^2 <= 1 ? ux^2 : 1/0', right: [1, 1] }, 'boundary', /infinite/],
  [{ W: 'ux^2 + vx^2 <= 1 ? 0 : 1/0', right: [1.1, FREE] }, 'boundary', /infinite/],
])('%j is refused at %s', (keys, place, cause) => {
  expect(() => rod({ cells: 32, ...keys })).toThrow(
    expect.objectContaining({ fault: expect.objectContaining({ place, cause: expect.stringMatching(cause) }) }),
  );
});

describe('a V with kinks', () => {
  // u rests at zero, and leaves it by a parabola: the energy is 4/3 √λ h^(3/2) for a rise of h.
  test.each([
    ['9 abs(u)', [0.3, 0]],
    ['max(9u, -u)', [0.3, 0]],
    ['9 sqrt(u^2 + v^2)', [0.18, 0.24]],
  ])('%s holds the rod at the kink', (V, right) => {
    const { status, energy, lowerBound, fields } = rod({ W: 'ux^2 + vx^2', V, right });
    expect(status).toBe('converged');
    expect(energy).toBeCloseTo(4 * 0.3 ** 1.5, 4);
    expect(lowerBound ?? energy).toBeLessThanOrEqual(energy);
    expect(fields.u[0][100]).toBeCloseTo(0, 7);
  });

  test('gives the sum of two uncoupled answers, and a close bound', () => {
    const parts = ['9 abs(u - sin(5x))', '2 max(u, 0) - u'].map((V) => solve(problem({ W: 'ux^2', V, cells: 256 })));
    const { energy, lowerBound } = rod({ W: 'ux^2 + vx^2', V: '9 abs(u - sin(5x)) + 2 max(v, 0) - v' });
    expect([energy, lowerBound]).toEqual(Array(2).fill(expect.closeTo(parts[0].energy + parts[1].energy, 6)));
  });
});

describe('what sampling would miss', () => {
  const free = { left: [FREE, FREE], right: [FREE, FREE], cells: 16 };

  test('a narrow well of W is found, and makes it anisotropic', () => {
    const result = rod({ W: 'min(ux^2 + vx^2, 100((ux - 1.5)^2 + (vx - 1)^2))', right: [0.3, 0.2], cells: 16 });
    expect([result.energy, result.intervals[0].fractions]).toEqual(near([0, [0.8, 0.2]], 6));
    const W = 'min(ux^2 + vx^2 + wx^2, 20((ux - 1.5)^2 + (vx - 1)^2 + (wx - 1)^2))';
    expect(() => rod({ fields: ['u', 'v', 'w'], W })).toThrow(/isotropic/);
  });

  test('a narrow well of V is found', () => {
    const result = rod({ ...free, W: 'ux^2 + vx^2', V: 'u^2 + v^2 - 20 exp(-900((u - 3)^2 + (v - 2.3)^2))' });
    expect([result.energy, result.lowerBound]).toEqual([expect.closeTo(14.29 * (1 - 1 / 18_001) - 20, 4), null]);
  });

  test('a kink of V away from zero leaves it convex', () => {
    const { energy, lowerBound } = rod({ W: 'ux^2 + vx^2', V: 'hypot(u - 1, v - 2)', right: [1, 1], cells: 16 });
    expect(lowerBound).toBeCloseTo(energy, 5);
  });

  test('forces that balance on a floating field do so on any grid', () => {
    const result = rod({ ...free, W: 'ux^2 + vx^2', V: 'u (x^2 - 1/3) + v^2', cells: 256 });
    expect([result.energy, result.lowerBound]).toEqual(near([-2 / 945, -2 / 945], 6));
  });
});
