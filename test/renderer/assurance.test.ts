import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { figuresOf } from '../../renderer/answer/figures.ts';
import { plotsOf } from '../../renderer/answer/plots.ts';
import { piecesOf } from '../../renderer/assurance/extremal-figures.ts';
import { picturesOf, tilesOf } from '../../renderer/assurance/minima.ts';
import { refinementPlots } from '../../renderer/assurance/refinement-plots.ts';
import { endsText, gridRows } from '../../renderer/assurance/refinement-rows.ts';
import { countAxis } from '../../renderer/plots/axis.ts';
import { frameOf } from '../../renderer/plots/frame.ts';
import { readoutAt } from '../../renderer/plots/readout.ts';
import { setValue } from '../../solver/problem/edit.ts';
import { readProblem } from '../../solver/problem/read.ts';
import { extrapolate } from '../../solver/refinement/extrapolate.ts';
import { solve } from '../../solver/solve.ts';
import { expectLegible } from './legible.ts';

const textOf = (name) => readFileSync(`examples/${name}.toml`, 'utf8');
const solved = (text, options) => solve(readProblem({ text, files: {} }), options);
const exactly = (name) => solved(setValue(textOf(name), ['solver', 'method'], 'pontryagin'));

/** The energy is size × (1 + 1/cells²), and an end of interval k is (k + 1)/cells off. */
const gridsOf = (size, count = 1) =>
  [100, 200, 400, 800, 1600].map((cells) => ({
    cells,
    status: 'converged',
    energy: size * (1 + cells ** -2),
    intervals: Array.from({ length: count }, (_, k) => ({ from: k, to: k + 0.5 + (k + 1) / cells, phases: [-1, 1] })),
  }));

test('the minima share one scale, and have the digits that tell them apart', () => {
  const minima = [
    { rank: 1, energy: 1000.001, lowest: true, u: Float64Array.of(0, 2e-9) },
    { rank: null, energy: 1000.002, lowest: false, u: Float64Array.of(0, 1e-9) },
  ];
  const tiles = tilesOf(minima);
  expect(tiles.map(({ name, energy, remark }) => [name, energy, remark])).toEqual([
    ['Minimum 1', '1000.001', 'lowest found'],
    ['From your start', '1000.002', 'higher'],
  ]);
  const [top, middle] = picturesOf({ minima }).map(([points]) => Number(points.split(',').at(-1)));
  expect([top < 0.1, middle]).toEqual([true, expect.closeTo(0.5, 9)]);
});

test.each([1, 1e-25, -1e12])('a study of energies near %d is drawn at its order', (size) => {
  const plots = refinementPlots(extrapolate(gridsOf(size), 0, 1));
  expectLegible(plots);
  const [errors] = frameOf(plots[1], plots[1].x.range, 330, 190).points;
  expect((errors[3].y - errors[0].y) / (errors[3].x - errors[0].x)).toBeCloseTo(-2, 4);
  expect(readoutAt(plots[2], plots[2].x.range, 2.25)).toEqual({ position: 'cells = 200', values: ['0', '0.0044'] });
});

test('of many intervals, the end that moves most is drawn', () => {
  const { series } = refinementPlots(extrapolate(gridsOf(1, 5), 0, 5)).at(-1);
  expect([series.length, series[1].y[0]]).toEqual([2, expect.closeTo(5 / 100 - 5 / 1600, 12)]);
});

test('a grid that did not converge gives no number, and a doubtful study is labelled so', () => {
  const grids = gridsOf(1);
  grids[4] = { ...grids[4], status: 'stopped', energy: 99 };
  const refinement = extrapolate(grids, 0, 1);
  expect(refinementPlots(refinement)[0].series[0].y).toHaveLength(4);
  expect(
    gridRows(refinement, 1)
      .slice(1)
      .map((row) => row[2]),
  ).toEqual(['−7.5×10⁻⁵', '−1.9×10⁻⁵', '−4.7×10⁻⁶', '']);
  expect(gridRows(refinement, 1)[4]).toEqual(['1,600', 'Stopped, not converged', '', '']);
  expect(endsText(refinement)).toMatch(/^Microstructure from 0 ± 0.0025 to 0.501\d ± 0.0025.$/);
  const labels = (study) => figuresOf({ ...solved(textOf('bolza')), refinement: study }).map(({ label }) => label);
  expect(labels(refinement)).toContain('Extrapolated, with doubts');
  expect(labels(extrapolate(grids.slice(2), 0, 1)).join()).not.toContain('Extrapolated');
  expect(refinementPlots(extrapolate(grids.slice(3), 0, 1))).toEqual([]);
});

test.each(['example-1', 'bolza', 'shape-memory-bar', 'tartar'])('the study of %s is legible', (name) => {
  expectLegible(refinementPlots(solved(textOf(name), { refine: true }).refinement));
});

test('counts get round ticks at any zoom', () => {
  const labels = (from, to) =>
    countAxis('cells', [Math.log10(from), Math.log10(to)], 5).ticks.map(({ label }) => label);
  expect(labels(1, 256)).toEqual(['1', '3', '10', '30', '100']);
  expect(labels(10, 4e6)).toEqual(['10¹', '10²', '10³', '10⁴', '10⁵', '10⁶']);
  expect(labels(1010, 1390)).toEqual(['1,100', '1,200', '1,300']);
});

test.each(['example-1', 'example-2', 'example-3', 'bolza', 'shape-memory-bar', 'iron-chromium'])(
  'the extremal of %s is legible',
  (name) => expectLegible(plotsOf(exactly(name))),
);

test('an extremal has its switches marked, the grid’s answer over it, and its plateau in the portrait', () => {
  const result = exactly('example-2');
  const series = (id, label) =>
    plotsOf(result)
      .find((plot) => plot.id === id)
      .series.find((each) => each.label === label);
  expect(
    piecesOf(result.extremal)
      .map(({ text }) => text)
      .join(' '),
  ).toBe('x = −1 arc −0.0528797 plateau 0.0528797 arc 1');
  expect(series('solution', 'switches').y.map(Math.abs)).toEqual([expect.closeTo(1, 3), expect.closeTo(1, 3)]);
  expect(series('solution', 'grid').y).toBe(result.extremal.numerical.u);
  const { x, y } = series('portrait', 'plateau');
  expect([x.map(Math.abs), y]).toEqual([[expect.closeTo(1, 9)], [expect.closeTo(0, 9)]]);
});
