import fc from 'fast-check';
import { expect, test } from 'vitest';
import { cutThrough, differenceOf } from '../../../solver/compare/fields.ts';
import { overCells, sharedGrid } from '../../../solver/compare/resample.ts';

const nodes = (from, to, cells) => Float64Array.from({ length: cells + 1 }, (_, i) => from + ((to - from) * i) / cells);
const middles = (x) => x.slice(1).map((right, i) => (x[i] + right) / 2);
const over = (x, y, f) => Float64Array.from([...y].flatMap((t) => [...x].map((s) => f(s, t))));
const near = (values) => [...values].map((value) => expect.closeTo(value, 10));

/** u = c x y, which a grid holds exactly. The stress is twice the slope. */
function saddle(c, x, y) {
  const slope = [(_, t) => c * t, (s) => c * s].map((f) => over(middles(x), middles(y), f));
  const stress = slope.map((values) => values.map((value) => 2 * value));
  return { name: 'u', grid: [x, y], u: over(x, y, (s, t) => c * s * t), slope, stress };
}

test.each([1e-9, 1, 1e9])('two grids share the coarser one, cut to where both lie, at the scale %d', (scale) => {
  const shared = (a, b) => sharedGrid([a.map((x) => x * scale)], [b.map((x) => x * scale)])?.[0].map((x) => x / scale);
  expect([...shared(nodes(0, 1, 100), nodes(0, 1, 2))]).toEqual(near([0, 0.5, 1]));
  expect([...shared(nodes(0, 1, 4), nodes(0.3, 2, 170))]).toEqual(near([0.3, 0.5, 0.75, 1]));
  expect([...shared(nodes(0, 1, 10), nodes(0.1 + 0.2 - 1e-15, 0.5, 50))]).toEqual(near([0.3, 0.4, 0.5]));
  expect(shared(nodes(0, 1, 4), nodes(1, 2, 4))).toBeUndefined();
});

test('means over other cells keep the integral', () => {
  const values = fc.array(fc.integer({ min: -9, max: 9 }), { minLength: 1, maxLength: 40 });
  const mean = (all) => all.reduce((sum, value) => sum + value) / all.length;
  fc.assert(
    fc.property(values, fc.integer({ min: 1, max: 40 }), (given, cells) => {
      const means = overCells(Float64Array.from(given), [nodes(-1, 3, given.length)], [nodes(-1, 3, cells)]);
      expect(mean(means)).toBeCloseTo(mean(given), 10);
    }),
  );
});

test('plates are subtracted on the coarser grid of each axis, within both domains', () => {
  const reference = saddle(1, nodes(0, 1, 2), nodes(0, 2, 12));
  const difference = differenceOf(saddle(4, nodes(0, 1, 6), nodes(0, 1, 3)), reference);
  const exact = saddle(3, nodes(0, 1, 2), nodes(0, 1, 3));
  const numbers = ({ grid, u, slope, stress }) => [...grid, u, ...slope, ...stress].map((values) => [...values]);
  expect(numbers(difference)).toEqual(numbers(exact).map(near));
  expect(differenceOf(saddle(1, nodes(0, 1, 2), nodes(3, 4, 2)), reference)).toBeNull();
});

test('a cut reads u on its line and the slope in the cells that it crosses, up to the edges', () => {
  const plate = saddle(1, nodes(0, 1, 2), nodes(0, 2, 4));
  const cut = (along, at) => {
    const field = cutThrough(plate, along, at);
    return field && [[...field.u], [...field.slope[0]]];
  };
  expect(cut(0, 0.6)).toEqual([near([0, 0.3, 0.6]), near([0.75, 0.75])]);
  expect(cut(0, 2)).toEqual([near([0, 1, 2]), near([1.75, 1.75])]);
  expect(cut(1, 0)).toEqual([near([0, 0, 0, 0, 0]), near([0.25, 0.25, 0.25, 0.25])]);
  expect(cut(1, 1.01)).toBeNull();
});
