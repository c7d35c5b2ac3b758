import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { convergencePlots } from '../../renderer/answer/convergence.ts';
import { durationText, intervalCells } from '../../renderer/answer/figures.ts';
import { plotsOf } from '../../renderer/answer/plots.ts';
import { frameOf } from '../../renderer/plots/frame.ts';
import { readoutAt } from '../../renderer/plots/readout.ts';
import { readAnyProblem, readProblem } from '../../solver/problem/read.ts';
import { solve } from '../../solver/solve.ts';
import { expectLegible } from './legible.ts';

const solved = (text) => solve(readProblem({ text, files: {} }));
const example = (name) => solved(readFileSync(`examples/${name}`, 'utf8'));
const plotOf = (result, id) => plotsOf(result).find((plot) => plot.id === id);
const drawn = (series) => [...series.y].filter(Number.isFinite);

/** Wells at ±slope and a barrier of `energy`, tilted to the Maxwell stress 3 energy/slope, at a mean of slope/2. */
const bar = (length, slope, energy) =>
  solved(`[domain]\nx = [0, ${length}]\ncells = 100\n[boundary]\nleft = 0\nright = ${(slope * length) / 2}
[energy]\nW = "${energy}*(((ux/${slope})^2 - 1)^2 + 3*ux/${slope})"`);

const expectDashboard = (result) => expectLegible([...plotsOf(result), ...convergencePlots(result.history)]);

const isOnLine = (name) => !readAnyProblem({ text: readFileSync(`examples/${name}`, 'utf8'), files: {} }).kind;

test.each(readdirSync('examples').filter((name) => name.endsWith('.toml') && isOnLine(name)))(
  'every plot of %s has distinct ticks and holds its data',
  (name) => expectDashboard(example(name)),
);

test.each([
  [1e-9, 1e-3, 1e9],
  [1e9, 1e9, 1e-9],
  [1e-20, 1e20, 1e-20],
])('a bar of length %d, slope %d and energy %d is drawn as well', (length, slope, energy) => {
  const result = bar(length, slope, energy);
  expectDashboard(result);
  const stress = plotOf(result, 'stress');
  const { range } = frameOf(stress, stress.x.range, 330, 190).y;
  expect(range.map((end) => (end * slope) / energy)).toEqual([expect.closeTo(2.4, 6), expect.closeTo(3.6, 6)]);
});

test('the tangent joins the tangent points, which lie on W', () => {
  const [, , tangent, points] = plotOf(bar(1, 1, 1), 'envelope').series;
  expect(points.x).toEqual([expect.closeTo(-1, 9), expect.closeTo(1, 9)]);
  expect(points.y).toEqual([expect.closeTo(-3, 9), expect.closeTo(3, 9)]);
  expect(drawn(tangent)).toEqual(points.y);
});

test('a jump of the slope is not drawn as a mixture', () => {
  expect(plotOf(example('example-1.toml'), 'fractions').series.flatMap(drawn)).toEqual([]);
});

test('the ends of a half-and-half plateau are not drawn as spikes', () => {
  const fractions = plotOf(example('example-2.toml'), 'fractions').series.flatMap(drawn);
  expect(fractions.length).toBeGreaterThan(100);
  for (const fraction of fractions) expect(fraction).toBeCloseTo(0.5, 2);
});

test('the cursor gives each series its value', () => {
  const slope = plotOf(bar(1e-9, 1, 1), 'slope');
  expect(readoutAt(slope, slope.x.range, 2.5e-10)).toEqual({ position: 'x = 2.5×10⁻¹⁰', values: ['0.5', '−1', '1'] });
});

test("an interval's row leaves out rounding, and keeps a small true stress", () => {
  const row = (result) => intervalCells(result.intervals[0], result);
  expect(row(example('bolza.toml'))).toEqual(['−1', '1', '−1', '1', '0.500', '0.500', '0']);
  expect(row(bar(1, 1, 1e-20)).at(-1)).toBe('3×10⁻²⁰');
});

test('durations are given in a fitting unit', () => {
  expect([0.0042, 0.9996, 59.96, 3601].map(durationText)).toEqual(['4.2 ms', '1.0 s', '1 min 0 s', '60 min 1 s']);
});
