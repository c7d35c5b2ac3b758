// Derivatives and bounds, against differences and samples.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Curve } from '../../../solver/formula/curve.ts';
import { problem } from '../problems.ts';

const FORMULAS = [
  ...'abs sqrt cbrt exp log sin cos tan asin acos atan sinh cosh tanh asinh atanh erf'
    .split(' ')
    .map((name) => `${name}(u^2 - u/2 + 0.1)`),
  'acosh(u^2 + 1.5)',
  'u^u',
  '2^u / (1 + u^2)',
  'u^-3 - u^2.5',
  'min(u^2, 0.3) + max(u^3, u/4)',
  'u < 0.5 ? sin(9u) : floor(3u) u^2',
];
const curveOf = (V) => new Curve(problem({ V }).V, 'u');

test.each(FORMULAS)('the derivatives of %s agree with differences', (formula) => {
  const curve = curveOf(formula);
  for (const at of [0.21, 0.62, 0.93]) {
    const [below, here, above] = [-1e-6, 0, 1e-6].map((step) => curve.sample(at + step));
    for (const [of, derivative] of [
      ['value', 'first'],
      ['first', 'second'],
      ['second', 'third'],
    ]) {
      expect(Math.abs((above[of] - below[of]) / 2e-6 - here[derivative])).toBeLessThan(
        1e-6 * (1 + Math.abs(here[derivative])),
      );
    }
  }
});

test.each(FORMULAS)('the bounds on %s hold every sample', (formula) => {
  const curve = curveOf(formula);
  const place = fc.integer({ min: -3000, max: 3000 }).map((k) => k / 1000);
  fc.assert(
    fc.property(place, place, place, (...places) => {
      const [from, at, to] = places.sort((a, b) => a - b);
      const [bounds, sample] = [curve.bounds(from, to), curve.sample(at)];
      for (const key of ['value', 'second', 'third'].filter((each) => Number.isFinite(sample[each]))) {
        const slack = 1e-12 * (1 + Math.abs(sample[key]));
        expect(sample[key]).toBeGreaterThanOrEqual(bounds[key].low - slack);
        expect(sample[key]).toBeLessThanOrEqual(bounds[key].high + slack);
      }
    }),
    { seed: 3, numRuns: 200 },
  );
});
