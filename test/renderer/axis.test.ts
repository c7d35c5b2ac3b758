import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fitRange, linearAxis, logAxis } from '../../renderer/plots/axis.ts';

const labels = (axis) => axis.ticks.map(({ label }) => label);
const read = (text) => Number(text.replace('−', '-'));

/** The value that a reader takes from a tick, with the offset and the power of ten in the title. */
function valueRead(title, label) {
  const [, sign, offset, power] = /^q(?: ([−+]) (\S+))?(?: \(×10(.+)\))?$/.exec(title);
  const exponent = [...(power ?? '⁰')].map((c) => (c === '⁻' ? '-' : '⁰¹²³⁴⁵⁶⁷⁸⁹'.indexOf(c))).join('');
  return read(label) * Number(`1e${exponent}`) + (offset ? (sign === '−' ? 1 : -1) * read(offset) : 0);
}

test('everyday numbers are written in full', () => {
  const axis = linearAxis('x', [-1, 1], 5);
  expect([axis.title, ...labels(axis)]).toEqual(['x', '−1.0', '−0.5', '0', '0.5', '1.0']);
});

test.each([
  [1e-9, 'x (×10⁻⁹)'],
  [1e9, 'x (×10⁹)'],
  [1e-20, 'x (×10⁻²⁰)'],
])('a scale of %d goes into the title', (scale, title) => {
  const axis = linearAxis('x', [0, 4 * scale], 5);
  expect([axis.title, ...labels(axis)]).toEqual([title, '0', '1', '2', '3', '4']);
});

test('at any scale and offset, each tick reads as its own value', () => {
  const number = (min, max) => fc.double({ min, max, noNaN: true });
  fc.assert(
    fc.property(number(-30, 30), number(-1, 1), number(0, 10), (size, place, closeness) => {
      const width = 10 ** size;
      const from = place * width * 10 ** closeness;
      const { title, ticks } = linearAxis('q', [from, from + width], 5);
      expect(ticks.length).toBeGreaterThanOrEqual(2);
      for (const { value, label } of ticks) {
        expect(label.length).toBeLessThanOrEqual(11);
        expect(Math.abs(valueRead(title, label) - value)).toBeLessThan(1e-4 * width);
      }
    }),
    { seed: 1, numRuns: 2000 },
  );
});

test('iterations get whole ticks', () => {
  expect(labels(linearAxis('iteration', [1, 3], 10, true))).toEqual(['1', '2', '3']);
});

test('a log axis spans whole decades', () => {
  expect(labels(logAxis('residual', [-2.5, -0.2], 5))).toEqual(['10⁻³', '10⁻²', '10⁻¹', '1']);
});

test('rounding is drawn flat, and a small true variation is not', () => {
  expect(fitRange([5 - 1e-15, 5 + 1e-15])).toEqual([4, 6]);
  expect(fitRange([-1e-17, 2e-17], 1)).toEqual([-0.1, 0.1]);
  expect(fitRange([0, 1e-17], 1e-17)[1]).toBeLessThan(1.1e-17);
  expect(fitRange([Infinity, -Infinity])).toEqual([0, 1]);
});

test.each([
  ['Position (m)', [0, 1], 'Position (m)'],
  ['Position (m)', [0, 1e-9], 'Position (×10⁻⁹\u00a0m)'],
  ['Heat (J/(mol K))', [250, 250.0001], 'Heat − 250 (×10⁻⁴\u00a0J/(mol K))'],
  ['g(x)', [0, 1e-9], 'g(x) (×10⁻⁹)'],
])('the axis %s over %j has its offset and its power of ten with its unit', (label, range, title) => {
  expect(linearAxis(label, range, 5).title).toBe(title);
});
