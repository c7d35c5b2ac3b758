// The numerical envelope, against closed forms.
import { expect, test } from 'vitest';
import { buildEnvelope, relaxedValues } from '../../../solver/envelope/envelope.ts';
import { planarRelaxation } from '../../../solver/planar/relaxation.ts';
import { problem } from '../problems.ts';
import {
  F,
  formula,
  relaxed,
  scatter,
  shrunk,
  threeWells,
  twoWellEnvelope,
  twoWells,
  vectors,
  well,
  WELLS,
} from './energies.ts';

function refined(W, points, tolerance) {
  const relaxation = planarRelaxation(formula(W), vectors([]));
  relaxation.refine(vectors(points), tolerance);
  return relaxation;
}

function expectEnvelope(relaxation, points, exact, tolerance) {
  const errors = relaxed(relaxation, points).map((value, i) => value - exact(points[i]));
  expect(Math.min(...errors)).toBeGreaterThan(-1e-5 * tolerance);
  expect(Math.max(...errors)).toBeLessThanOrEqual(relaxation.error + tolerance / 32);
  expect(relaxation.error).toBeLessThanOrEqual(tolerance);
}

const near = (values, digits) =>
  values.map((value) => (Array.isArray(value) ? near(value, digits) : expect.closeTo(value, digits)));

test.each([
  [twoWells(), twoWellEnvelope],
  ['(ux^2 - 1)^2 + 3 vx^2 + 5e3 ux - 7', ([x, y]) => Math.max(0, x * x - 1) ** 2 + 3 * y * y + 5e3 * x - 7],
  ['(ux^2 + 4 vx^2 - 1)^2', ([x, y]) => Math.max(0, x * x + 4 * y * y - 1) ** 2],
  [`min(${well([1, 0])}, ${well([-1, 0])})`, ([x, y]) => Math.max(0, Math.abs(x) - 1) ** 2 + y * y],
  ['abs(ux - 0.3) + 2 abs(ux + vx)', ([x, y]) => Math.abs(x - 0.3) + 2 * Math.abs(x + y)],
  ['sqrt(ux^2 + 4 vx^2)', ([x, y]) => Math.hypot(x, 2 * y)],
  ['ux^2 + ux vx + 2 vx^2', ([x, y]) => x * x + x * y + 2 * y * y],
  ['abs(ux) <= 1.7 ? vx^2 - ux^2 : 1/0', ([, y]) => y * y - 1.7 ** 2],
])('the envelope of %s is within its own error', (W, exact) => {
  const points = scatter(150, 1.5);
  const relaxation = refined(W, points, 1e-6);
  expectEnvelope(relaxation, points, exact, 1e-6);
  expect(relaxation.refine(vectors(points), 1e-6)).toBe(false);
});

test.each([
  ['(ux^2 - 1)^2', 'ux^2 - 0.3 cos(20 ux)'],
  ['min((ux - 1)^2, 2 (ux + 1)^2 + 0.1)', 'ux^2 - cos(5 ux)'],
  ['ux^2 - 2 exp(-400 (ux - 0.7)^2)', 'abs(ux^2 - 1)'],
])('the envelope of %s in one slope plus %s in the other is the sum of theirs', (...parts) => {
  const envelopes = parts.map((W) => buildEnvelope(problem({ W }).W, [-Infinity, Infinity]));
  const exact = (at) =>
    envelopes.reduce(
      (total, each, k) => total + relaxedValues(each, Float64Array.of(at[k]))[0] + each.offset + each.tilt * at[k],
      0,
    );
  const points = scatter(60, 2.5);
  expectEnvelope(refined(`${parts[0]} + ${parts[1].replaceAll('ux', 'vx')}`, points, 1e-6), points, exact, 1e-6);
});

test.each([
  ['ripples too fine to follow', '2 ux^2 + vx^2 - 0.01 cos(3000 vx)', 2 * 1.3 ** 2 + 2.1 ** 2 - 0.01],
  ['a W that levels off', '1 - exp(-ux^2 - 2 vx^2)', 0],
])('the error owns up to %s', (_, W, exact) => {
  const relaxation = refined(W, [[1.3, 2.1]], 1e-9);
  expect(relaxed(relaxation, [[1.3, 2.1]])[0] - exact).toBeLessThan(relaxation.error);
});

test('a slope just inside the mixed region finds its partner across it', () => {
  const points = Array.from({ length: 40 }, (_, k) => [0.997 * Math.cos(k), 0.997 * Math.sin(k)]);
  expectEnvelope(refined(twoWells(), points, 1e-7), points, twoWellEnvelope, 1e-7);
});

test.each([
  [1e-20, 1e-20, 1e20],
  [1e20, 1e20, 1e-20],
  [1e-4, 1e5, 1e9],
])('slopes in units of %d and %d, and W of %d, change nothing', (a, b, unit) => {
  const points = scatter(40, 1.2).map(([x, y]) => [a * x, b * y]);
  const relaxation = refined(`${unit} * ${twoWells(`ux/${a}`, `vx/${b}`)}`, points, 1e-6 * unit);
  expectEnvelope(relaxation, points, ([x, y]) => unit * twoWellEnvelope([x / a, y / b]), 1e-6 * unit);
  expect(relaxation.feature / Math.hypot(a * F[0], b * F[1])).toBeCloseTo(1, 6);
});

test('the samples follow slopes far beyond them', () => {
  const points = [[3e9, -1e9]];
  expectEnvelope(refined(twoWells(), points, 1e30), points, twoWellEnvelope, 1e30);
});

test('two wells mix two slopes of length one, on a line along F', () => {
  const points = scatter(200, 1.2);
  const relaxation = refined(twoWells(), points, 1e-5);
  for (const [x, y] of points.filter((at) => Math.abs(Math.hypot(...at) - 1) > 0.02)) {
    const mixture = relaxation.mixtureAt([x, y]);
    if (Math.hypot(x, y) > 1) {
      expect(mixture).toBeNull();
      continue;
    }
    const along = x * F[0] + y * F[1];
    const half = Math.sqrt(1 - x * x - y * y + along * along);
    expect(mixture).toEqual({
      phases: near(
        [-half, half].map((to) => [x + (to - along) * F[0], y + (to - along) * F[1]]),
        9,
      ),
      fractions: near([(1 - along / half) / 2, (1 + along / half) / 2], 9),
      unique: true,
    });
  }
});

test.each([threeWells, `min(${WELLS.map((at) => `sqrt${well(at)}`).join(', ')})`])(
  'three wells mix by barycentric fractions: %s',
  (W) => {
    const fractions = [0.2, 0.3, 0.5];
    const slope = [0, 1].map((k) => WELLS.reduce((total, at, m) => total + fractions[m] * at[k], 0));
    const relaxation = refined(W, [slope], 1e-8);
    expect(relaxed(relaxation, [slope])[0]).toBeCloseTo(0, 12);
    expect(relaxation.mixtureAt(slope)).toEqual({
      phases: near(WELLS, 9),
      fractions: near(fractions, 9),
      unique: true,
    });
  },
);

test.each([
  ['four wells', '(ux^2 - 1)^2 + (vx^2 - 1)^2', [0.2, 0.5], false],
  ['the middle of four wells', '(ux^2 - 1)^2 + (vx^2 - 1)^2', [0, 0], false],
  ['the edge of four wells', '(ux^2 - 1)^2 + (vx^2 - 1)^2', [0.2, 1], true],
  ['a ring of wells', '(ux^2 + 4 vx^2 - 1)^2', [0.2, 0.1], false],
  ['three wells in line', 'ux^2 (ux^2 - 1)^2 + vx^2', [0.4, 0.3], false],
  ['two wells and a higher one', '(ux^2 + 0.01) (ux^2 - 1)^2 + vx^2', [0.4, 0.3], true],
])('it knows whether the mixture is unique at %s', (_, W, slope, unique) => {
  const { phases, fractions, ...rest } = refined(W, [slope], 1e-7).mixtureAt(slope);
  expect(rest).toEqual({ unique });
  expect([0, 1].map((k) => phases.reduce((total, phase, m) => total + fractions[m] * phase[k], 0))).toEqual(
    near(slope, 9),
  );
});

test.each(['ux^2 + 30 vx^2', 'abs(ux) + 2 abs(vx)', 'sqrt(ux^2 + 4 vx^2)', '(ux - vx)^2', 'ux^4 + cosh(vx)'])(
  'the facets of the convex %s are no mixture',
  (W) => {
    const points = scatter(100, 2);
    const relaxation = refined(W, points.slice(50), 1e-4);
    expect(points.filter((at) => relaxation.mixtureAt(at))).toEqual([]);
  },
);

test('a curved wall is found where a slope presses on it', () => {
  const relaxation = planarRelaxation(formula('(ux - 5)^2 + (vx - 5)^2 <= 0.01 ? ux^2 : 1/0'), vectors([[5, 5]]));
  for (let round = 0; round < 30 && relaxation.refine(vectors(shrunk(relaxation, 1e9, [[8, 9]]).d), 1e-9); round++);
  expect(shrunk(relaxation, 1e9, [[8, 9]]).d).toEqual(near([[5.06, 5.08]], 4));
  expect(relaxed(relaxation, [[6, 6]])).toEqual([Infinity]);
});

test('a W of linear growth carries only so much stress', () => {
  const relaxation = planarRelaxation(formula('abs(ux) + 2 abs(vx)'), vectors([]));
  expect(relaxation.conjugateSum(vectors([[1, -1.5]]))).toBeCloseTo(0, 9);
  expect(relaxation.conjugateSum(vectors([[1.001, 0]]))).toBe(Infinity);
});

test.each([
  ['sqrt(ux) + vx^2', /not a number at the slope \(-/],
  ['ux^2 - vx^2', /unbounded below/],
  ['ux^3 + vx^2', /unbounded below/],
  ['ux^2 + 7 vx^2 - 5.2916 ux vx', /unbounded below/],
  ['vx^2 - sqrt(abs(ux))', /unbounded below/],
  ['ux^2 + 2 vx^2 + log((ux - 0.3)^2 + (vx - 0.7)^2)', /without limit near the slope \(0.3, 0.7\)/],
  ['ux == 2 vx ? 0 : 1/0', /No region/],
])('%s is refused', (W, cause) => {
  expect(() => planarRelaxation(formula(W), vectors([]))).toThrow(
    expect.objectContaining({ fault: { place: 'energy.W', cause: expect.stringMatching(cause) } }),
  );
});
