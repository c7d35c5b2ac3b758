import { expect, test } from 'vitest';
import { decimate, valueAt, visibleBands } from '../../renderer/plots/decimate.ts';

const nodes = (cells) => Float64Array.from({ length: cells + 1 }, (_, i) => i / cells);

test('a million cells become a few points a pixel, and keep a spike of one cell', () => {
  const y = new Float64Array(1e6);
  y[123_457] = 9;
  y[876_543] = -7;
  const points = decimate({ x: nodes(1e6), y }, [0, 1], 400);
  expect(points.length).toBeLessThanOrEqual(3 * 400);
  expect(points.filter((point) => point.y !== 0)).toEqual([
    { x: expect.closeTo(0.1234575, 12), y: 9 },
    { x: expect.closeTo(0.8765435, 12), y: -7 },
  ]);
  expect(points.map(({ x }) => x)).toEqual(points.map(({ x }) => x).toSorted((a, b) => a - b));
});

test('a break in the line survives', () => {
  const y = Float64Array.from({ length: 1e5 }, (_, i) => (i > 4e4 && i < 6e4 ? NaN : 1));
  const inBreak = decimate({ x: nodes(1e5), y }, [0, 1], 100).filter(({ x }) => x > 0.41 && x < 0.59);
  expect(new Set(inBreak.map((point) => point.y))).toEqual(new Set([NaN]));
});

test('wide cells are drawn as steps', () => {
  const points = decimate({ x: [0, 1, 2], y: [5, 7] }, [0, 2], 100);
  expect(points.map(({ x, y }) => `${x},${y}`)).toEqual(['0,5', '1,5', '1,7', '2,7']);
});

test('a zoom inside one segment keeps both its ends', () => {
  expect(decimate({ x: [0, 1, 2, 3], y: [0, 1, 4, 9] }, [1.2, 1.4], 100).map(({ y }) => y)).toEqual([1, 4]);
});

test('the cursor reads a line between nodes, a constant in a cell, and nothing outside', () => {
  expect(valueAt({ x: [0, 1, 2], y: [0, 10, 30] }, 1.5)).toBe(20);
  expect([0, 0.99, 1, 2].map((at) => valueAt({ x: [0, 1, 2], y: [5, 7] }, at))).toEqual([5, 5, 7, 7]);
  expect(valueAt({ x: [0, 1], y: [0, 1] }, 1.01)).toBeNaN();
});

test('a band thinner than a pixel is still seen, and bands out of view are not drawn', () => {
  const bands = [
    [-2, -1],
    [0.5, 0.500001],
  ];
  expect(visibleBands(bands, [0, 1], 100)).toEqual([[0.5, 0.51]]);
});
