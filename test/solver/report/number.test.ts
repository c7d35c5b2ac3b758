import fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatNumber, formatPercent, formatToResolution } from '../../../solver/report/number.ts';

test.each([
  [0, '0'],
  [-0, '0'],
  [-0.0529, '−0.0529'],
  [2248.693307, '2248.69'],
  [0.1 + 0.2, '0.3'],
  [999999.7, '1×10⁶'],
  [1.5e-20, '1.5×10⁻²⁰'],
  [-1e20, '−1×10²⁰'],
  [-Infinity, '−∞'],
  [NaN, 'NaN'],
])('%d reads %s', (value, text) => expect(formatNumber(value)).toBe(text));

test('a number of any scale is short, and right to its digits', () => {
  fc.assert(
    fc.property(fc.double({ min: 1, max: 10, noNaN: true }), fc.nat(60), fc.nat(13), (mantissa, power, more) => {
      const [value, digits] = [-mantissa * 10 ** (power - 30), more + 1];
      const text = formatNumber(value, digits);
      const read = Number(text.replace('×10', 'e').normalize('NFKC').replaceAll('−', '-'));
      expect(read).toBe(Number(value.toPrecision(digits)));
      expect(text.length).toBeLessThanOrEqual(digits + 8);
    }),
    { seed: 9, numRuns: 2000 },
  );
});

test.each([
  [-0.05288, 0.004, '−0.053'],
  [-0.0004, 0.004, '0'],
  [0.9996, 0.001, '1'],
  [1000000.1234, 0.004, '1000000.123'],
  [5.288e-20, 4e-21, '5.3×10⁻²⁰'],
  [5.288e20, 4e18, '5.29×10²⁰'],
])('%d to within %d reads %s', (value, resolution, text) => expect(formatToResolution(value, resolution)).toBe(text));

test('a share reads 0% or 100% only if it is', () => {
  const texts = ['0%', 'under 0.1%', '0.4%', '33%', '99.6%', 'over 99.9%', '100%'];
  expect([0, 1e-9, 0.004, 1 / 3, 0.996, 1 - 1e-9, 1].map(formatPercent)).toEqual(texts);
});
