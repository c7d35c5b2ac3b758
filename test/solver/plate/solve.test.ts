import { beforeAll, describe, expect, test } from 'vitest';
import { solve, solveAny, solveAnyInSteps } from '../../../solver/solve.ts';
import { problem } from '../problems.ts';
import { BOWL, EXPECTED, knownPlate, plate, RING } from './plates.ts';

const kinds = ({ warnings }) => warnings.map(({ kind }) => kind);
const largest = (values) => values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);

test.each(['example-6', 'optimal-design', 'two-well-plate'])('%s meets its known answer', (name) => {
  const { energy, within, mixedFraction: [least, most] = [0, 1] } = EXPECTED[name];
  const result = solveAny(knownPlate(name));
  expect(result.status).toBe('converged');
  expect(Math.abs(result.energy - energy)).toBeLessThan(within);
  expect(result.mixedFraction).toBeGreaterThanOrEqual(least);
  expect(result.mixedFraction).toBeLessThanOrEqual(most);
  expect(result.checks.filter(({ passed }) => !passed)).toEqual([]);

  // The measure's mean is the slope.
  const { cell, phases, fractions } = result.measure;
  for (const k of [0, 1]) {
    const mean = (entry) =>
      fractions.reduce((total, shares, m) => total + (shares[entry] && shares[entry] * phases[m][k][entry]), 0);
    expect(largest(cell.map((index, entry) => mean(entry) - result.fields.slope[k][index]))).toBeLessThan(1e-6);
  }
});

test('the two-well plate is one laminate of its wells', () => {
  const [a, b] = [3, 2].map((part) => part / Math.sqrt(13));
  const [{ phases, normal, uniform, unique }] = solveAny(knownPlate('two-well-plate', { cells: '[32, 48]' })).regions;
  expect([uniform, unique]).toEqual([true, true]);
  expect([...phases.flat().map(Math.abs), ...normal.map(Math.abs)]).toEqual(
    [a, b, a, b, a, b].map((value) => expect.closeTo(value, 2)),
  );
});

test('a plate at rest has a lower bound of zero', () => {
  expect(solveAny(plate({ W: RING, V: '(u - x/2)^2', all: 'x/2', cells: 8 })).lowerBound).toBeCloseTo(0, 12);
});

describe('Example 6', () => {
  let first;
  beforeAll(() => {
    first = solveAny(knownPlate('example-6', { cells: 40 }));
  });

  test('has two minimisers, with u₂(x, y) = −u₁(x, −y)', () => {
    const second = solveAny(knownPlate('example-6', { cells: 40, minimum: 2 }));
    expect(first.minima).toMatchObject([
      { lowest: true, shown: true },
      { lowest: true, shown: false },
    ]);
    const mirrored = first.fields.u.map((_, node) => -first.fields.u[(40 - Math.floor(node / 41)) * 41 + (node % 41)]);
    expect(largest(mirrored.map((u, node) => u - second.fields.u[node]))).toBeLessThan(0.02);
    expect(kinds(first)).toEqual(expect.arrayContaining(['local', 'not-unique']));
  });

  test('has both minimisers also when deep wells give it many more minima', () => {
    const keys = { W: 'abs(sqrt(ux^2 + uy^2) - 1)', V: '10 (u^2 - 1)^2', all: 'x y', x: [-1, 1], y: [-1, 1] };
    const { minima } = solveAny(plate({ ...keys, cells: 24, tolerance: 1e-4 }));
    expect(minima.length).toBeGreaterThan(2);
    expect(minima.filter(({ lowest }) => lowest).length % 2).toBe(0);
  });

  test('does not stay on the symmetric state that the start xy leads to', () => {
    const initial = knownPlate('example-6').sides.left.value;
    const started = solveAny(knownPlate('example-6', { cells: 40, initial, search: false }));
    expect(started.energy).toBeCloseTo(first.energy, 4);
  });

  test("converges by the paper's scheme, with the divergence looking backward", () => {
    const result = solveAny(knownPlate('example-6', { cells: 50, method: 'paper' }));
    expect(result.status).toBe('converged');
    expect(result.settings).toMatchObject({ gamma: 0.04, step: 0.04, sweeps: 1 });
    expect(Math.abs(result.energy - 0.7276)).toBeLessThan(2e-4);
  });
});

test.each([
  ['an isotropic W', RING, '(ux^2 - 1)^2'],
  ['two wells', '(ux^2 - 1)^2 + uy^2', '(ux^2 - 1)^2'],
])('a problem with %s that does not depend on y gives the 1D answer', (_, W, line) => {
  const keys = { V: '9 (u - sin(4x) / 2)^2', left: 0, right: { stress: 0.3 }, cells: 128 };
  const expected = solve(problem({ ...keys, W: line }));
  const result = solveAny(plate({ ...keys, W, y: [0, 0.1], cells: [128, 8], tolerance: 1e-7 }));
  expect(result.energy / 0.1).toBeCloseTo(expected.energy, 4);
  expect(largest(result.fields.u.map((u, node) => u - expected.fields.u[node % 129]))).toBeLessThan(2e-3);
  expect(Math.abs(result.mixedFraction - expected.mixedFraction)).toBeLessThan(0.03);
});

test('three wells, with affine data inside their triangle, mix by the barycentric fractions at no cost', () => {
  const W = '(ux^2 + uy^2) * ((ux - 1)^2 + uy^2) * (ux^2 + (uy - 1)^2)';
  const { energy, regions } = solveAny(plate({ W, all: '0.2x + 0.3y' }));
  expect(energy).toBeCloseTo(0, 10);
  expect(regions).toMatchObject([{ area: expect.closeTo(1, 12), uniform: true, unique: true }]);
  const shareOf = (x, y) =>
    regions[0].fractions[regions[0].phases.findIndex(([a, b]) => Math.hypot(a - x, b - y) < 1e-6)];
  expect([shareOf(0, 0), shareOf(1, 0), shareOf(0, 1)]).toEqual(
    [0.5, 0.2, 0.3].map((share) => expect.closeTo(share, 6)),
  );
});

describe.each(['auto', 'paper'])('closed forms by %s', (method) => {
  test.each([
    ['a membrane', { W: BOWL, V: '-u sin(pi x) sin(pi y)', all: 0 }, -1 / (32 * Math.PI ** 2), 1e-5],
    ['a loaded top', { W: BOWL, bottom: 0, top: { stress: 3 } }, -9 / 4, 1e-4],
    [
      'a load that a linear term in W takes up',
      { W: `${BOWL} + 5uy - 7`, bottom: 1, top: { stress: 8 } },
      -9 / 4 - 15,
      1e-4,
    ],
    ['a quartic W', { W: `(${BOWL})^2`, all: 'x + y' }, 4, 1e-6],
  ])('%s', (_, keys, energy, within) => {
    const result = solveAny(plate({ ...keys, method, cells: 24, max_iterations: 3000 }));
    expect(result.status).toBe('converged');
    expect(Math.abs(result.energy - energy)).toBeLessThan(2 * within);
  });
});

test.each([[[1, 1]], [[1, 9]], [[2, 2]], [[3, 70]], [[67, 5]], [[33, 31]]])(
  'a floating plate of %j cells balances its loads',
  (cells) => {
    const result = solveAny(plate({ W: BOWL, left: { stress: 2 }, right: { stress: 2 }, y: [0, 3], cells }));
    expect(result).toMatchObject({
      status: 'converged',
      energy: expect.closeTo(-3, 4),
      lowerBound: expect.closeTo(-3, 6),
    });
    expect(kinds(result)).toEqual(['not-unique']);
  },
);

test.each([
  [1e20, 1e-20, 1e20],
  [1e-20, 1e20, 1e-20],
  [1e9, 1e-6, 1e-9],
])('energy, x and u scale by %d, %d and %d', (e, l, h) => {
  const run = (energy, length, height) => {
    const [ux, uy, u, x, y] = [
      ['ux', height / length],
      ['uy', height / length],
      ['u', height],
      ['x', length],
      ['y', length],
    ].map(([name, unit]) => `(${name} / ${unit})`);
    const W = `${energy} * (${ux}^2 + ${uy}^2 - 1)^2`;
    return solveAny(
      plate({ W, V: `${30 * energy} * (${u} - sin(4 ${x}) ${y} / 2)^2`, left: 0, x: [0, length], y: [0, length] }),
    );
  };
  const [plain, scaled] = [run(1, 1, 1), run(e, l, h)];
  expect(scaled.status).toBe('converged');
  expect(scaled.energy / (e * l * l)).toBeCloseTo(plain.energy, 5);
  expect(scaled.mixedFraction).toBeCloseTo(plain.mixedFraction, 1.7);
});

test.each([
  { W: 'sqrt(ux^2 + uy^2)', V: '30 (u - (x^2 + y^2 < 0.4))^2' },
  { W: RING, V: '-5u', all: 0 },
  { W: RING, V: 'cosh(u - x y)', top: { stress: 0.2 } },
])('the lower bound on %j is close, and holds wherever the run is stopped', (keys) => {
  const { energy, lowerBound, checks } = solveAny(plate(keys));
  expect(checks.at(-1)).toMatchObject({ name: 'gap', passed: true });
  expect(lowerBound).toBeLessThanOrEqual(energy);
  for (const iteration of [0, 2]) {
    const steps = solveAnyInSteps(plate(keys));
    let step = steps.next();
    while (!step.done) step = steps.next(step.value.iteration >= iteration);
    expect([step.value.status, kinds(step.value)[0], step.value.fields.u.length]).toEqual([
      'stopped',
      'not-converged',
      33 * 33,
    ]);
    expect(step.value.lowerBound).toBeLessThanOrEqual(energy);
    expect(step.value.energy).toBeGreaterThanOrEqual(lowerBound);
  }
});

test.each([
  [{ W: BOWL, V: '-30 u^2', all: 0 }, /^energy.V: .*unbounded below/],
  [{ W: BOWL, V: 'u^2 - u^4 / 100', all: 0 }, /^energy.V: .*unbounded below/],
  [{ W: 'sqrt(ux^2 + uy^2)', V: '-9u', all: 0 }, /^energy.V: .*unbounded below/],
  [{ W: BOWL, V: 'u' }, /^boundary: .*do not balance/],
  [{ W: `-(${BOWL})`, all: 0 }, /^energy.W: .*unbounded below/],
  [{ W: BOWL, V: 'u^2 / (x - 0.5)', all: 1 }, /^energy.V: V is not a finite number at x = 0.5, y = 0/],
  [{ W: `${BOWL} > 1 ? inf : 0`, all: '2x' }, /^boundary: .*cannot be reached/],
])('%j is refused', (keys, message) => {
  expect(() => solveAny(plate(keys))).toThrow(message);
});

test('a W that grows too slowly breaks the plate', () => {
  expect(kinds(solveAny(plate({ W: `min(${BOWL}, 1)`, left: 0, right: 2 })))).toContain('breaks');
});

describe('a V with kinks, or of uneven stiffness', () => {
  test.each([
    ['stiff in one half', { W: 'ux^2', V: '(x < 0.5) * 1e5 (u - 1)^2', right: 0 }],
    ['with a kink', { W: 'ux^2', V: '9 abs(u - sin(5x))', left: 0 }],
    ['with a stiff obstacle', { W: '(ux^2 - 1)^2', V: '1e6 max(0, u - 0.3)^2 - 5u', left: 0, right: 0 }],
    ['with a steep power', { W: 'ux^2', V: '1e4 u^4', left: 1 }],
  ])('%s gives the 1D answer, and a close lower bound', (_, keys) => {
    const expected = solve(problem({ left: 'natural', right: 'natural', ...keys, cells: 32 }));
    const result = solveAny(plate({ ...keys, W: keys.W.replace('ux^2', BOWL), cells: [32, 16], tolerance: 1e-7 }));
    expect(result.status).toBe('converged');
    expect(result.energy / expected.energy).toBeCloseTo(1, 6);
    expect(result.lowerBound / expected.energy).toBeCloseTo(1, 4);
    expect(largest(result.fields.u.map((u, node) => u - expected.fields.u[node % 33]))).toBeLessThan(1e-3);
  });

  // Total variation with an L¹ fidelity λ keeps a disc whose radius is over 2/λ, and removes a smaller one.
  test.each([
    [5, 0],
    [20, 1],
  ])('with a fidelity of %d, the middle of a disc ends at %d', (fidelity, middle) => {
    const V = `${fidelity} abs(u - ((x - 0.5)^2 + (y - 0.5)^2 < 0.06))`;
    const { status, fields, energy, lowerBound } = solveAny(plate({ W: `sqrt(${BOWL})`, V }));
    expect(status).toBe('converged');
    expect([fields.u[0], fields.u[16 * 34]]).toEqual([expect.closeTo(0, 2), expect.closeTo(middle, 2)]);
    expect(lowerBound / energy).toBeCloseTo(1, 2);
  });

  test('is named if the run cannot settle on it', () => {
    const keys = { W: BOWL, V: '9 abs(u - x / 9)', cells: 16, method: 'paper', max_iterations: 50 };
    const { status, warnings } = solveAny(plate(keys));
    expect([status, warnings[0].text]).toEqual(['iteration-limit', expect.stringMatching(/kink/)]);
  });
});

test.each([
  ['ux^2 + uy^2 - 10 ln(1 + ux^2 + uy^2)', true],
  ['1e-20 (cosh(sqrt(ux^2 + uy^2)) - 1)', true],
  ['sqrt(1 + ux^2 + uy^2) - 1', true],
  ['ux^2 + uy^2 - 10 ln(1 + ux^2 + 1.000001 uy^2)', false],
])('%s is isotropic: %s, and only a numerical envelope gives its error', (W, isotropic) => {
  const result = solveAny(plate({ W, V: '1e-20 u^2', all: '4 x^2', cells: 4, max_iterations: 9 }));
  expect(result.envelope.isotropic).toBe(isotropic);
  expect(kinds(result).includes('envelope')).toBe(!isotropic);
});

test('the energy of slopes held at a wall is not below its lower bound', () => {
  const { energy, lowerBound } = solveAny(
    plate({ W: `${BOWL} > 1 ? inf : (${BOWL}) / 2`, V: '-10u', all: 0, cells: 64 }),
  );
  expect(energy).toBeGreaterThanOrEqual(lowerBound);
  expect(energy).toBeCloseTo(lowerBound, 4);
});
