import { expect, test } from 'vitest';
import { LONGEST_DECIMAL, writeDecimal } from '../../../solver/report/decimal.ts';

const bytes = Buffer.alloc(LONGEST_DECIMAL);
const written = (value) => bytes.toString('latin1', 0, writeDecimal(value, bytes, 0));
const builtIn = (value) =>
  Math.abs(value) >= 1e15 || (value !== 0 && Math.abs(value) < 0.1) ? value.toExponential() : String(value);

test('a number has the digits that the language gives it, at every scale and beside every round value', () => {
  const double = new Float64Array(1);
  const integer = new BigInt64Array(double.buffer);
  const beside = (value, steps) => ((double[0] = value), (integer[0] += BigInt(steps)), double[0]);
  let state = 1;
  const random = () => (state = (state * 48271) % 2147483647) / 2147483647;
  const values = [0, 5e-324, -Number.MAX_VALUE, -2.2250738585072014e-308, 1e23, 2 ** 53 + 2];
  for (let i = 0; i < 20_000; i++) {
    const any = (random() + random() * 1e-9 - 0.5) * 10 ** Math.floor(i % 3 ? 24 * random() - 8 : 600 * random() - 300);
    const short = Number(any.toPrecision(1 + (i % 16)));
    values.push(any, short, beside(short, i % 2 ? 1 : -1), i / 1024, Math.fround(any * 1e-270) || i);
  }
  for (let k = -300; k <= 300; k++) {
    for (const round of [Number(`1e${k}`), 2 ** k])
      for (let steps = -3; steps <= 3; steps++) values.push(beside(round, steps));
  }
  expect(values.filter((value) => written(value) !== builtIn(value))).toEqual([]);
  expect([NaN, Infinity, -Infinity, -0].map(written)).toEqual(['', 'inf', '-inf', '0']);
});
