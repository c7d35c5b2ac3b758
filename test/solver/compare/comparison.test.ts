import { readFileSync } from 'node:fs';
import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { compare } from '../../../solver/compare/comparison.ts';
import { convergenceCsv, differencesCsv, intervalsCsv, runsCsv, solutionsCsv } from '../../../solver/compare/csv.ts';
import { energyErrorOf } from '../../../solver/compare/energy.ts';
import { ENDLESS, MIRRORED, TILTED } from '../../main/problems.ts';
import { EXPECTED } from '../known.ts';
import { BAR, numbered, PLATE, ROD, runOf } from './runs.ts';

const comparisonOf = (...runs) => compare(numbered(...runs), 0);
const rowsOf = (table) =>
  Papa.parse([...table].join(''), { header: true, dynamicTyping: true, skipEmptyLines: true }).data;
const near = (value) => expect.closeTo(value, 7);

test.each(['example-1', 'example-2', 'example-4', 'tartar'])('the error given for %s covers the true one', (name) => {
  const text = readFileSync(new URL(`../known/${name}.toml`, import.meta.url), 'utf8');
  for (const cells of [64, 333]) {
    const { result, source } = runOf(text, { 'domain.cells': cells });
    const ratio = energyErrorOf(result, source).error / Math.abs(result.energy - EXPECTED[name].energy);
    expect(ratio).toBeGreaterThan(1);
    expect(ratio).toBeLessThan(10);
  }
});

test('a difference of energy is called real only beyond the errors of both runs', () => {
  const { members } = comparisonOf(
    runOf(MIRRORED, {}, { refine: true }),
    runOf(MIRRORED, { 'domain.cells': 100 }),
    runOf(MIRRORED, { 'solver.method': 'pontryagin' }),
    runOf(MIRRORED, { 'domain.cells': 8 }),
    runOf(MIRRORED, { 'parameters.b': 0.1 }),
    runOf(ENDLESS, { 'solver.max_iterations': 3 }),
    runOf(MIRRORED),
    runOf(PLATE),
  );
  expect(members.map(({ basis, change }) => [basis, change?.verdict])).toEqual([
    ['study', undefined],
    ['grids', 'within'],
    ['exact', 'within'],
    ['none', 'numerical'],
    ['grids', 'beyond'],
    ['unconverged', 'unknown'],
    ['grids', 'equal'],
    ['none', undefined],
  ]);
  const minima = comparisonOf(runOf(TILTED), runOf(TILTED, { 'solver.initial': -1 }));
  expect(minima.members[1].change).toMatchObject({ verdict: 'other-minimum' });
  expect(minima.members[1].change.difference).toBeLessThan(0);
});

test('energies in different units are not subtracted', () => {
  const [joules, again, volts] = ['(J)', 'Work (J)', '(eV)'].map((unit) => runOf(BAR, { 'axes.energy': unit }));
  expect(comparisonOf(joules, again, volts).members.map(({ change }) => change?.difference)).toEqual([
    undefined,
    0,
    undefined,
  ]);
});

test('a line meets the field of a rod that has its name, and plates meet only plates', () => {
  const { lines, plates } = comparisonOf(runOf(BAR), runOf(ROD), runOf(PLATE), runOf(PLATE, { 'parameters.b': 1 }));
  const outline = ({ layers, reference }) => [reference, ...layers.map(({ run, field }) => `${field.name}${run}`)];
  expect([...lines, plates].map(outline)).toEqual([
    [1, 'v1'],
    [0, 'u0', 'u1'],
    [2, 'u2', 'u3'],
  ]);
  expect(lines[1].layers[1].difference.u.at(-1)).toEqual(near(1.5));
});

test('a field keeps to its namesake when another is renamed', () => {
  const renamed = runOf(ROD, { 'energy.fields': ['u', 'w'], 'energy.W': '(ux^2 + wx^2 - 1)^2' });
  const { lines } = comparisonOf(runOf(ROD), renamed);
  expect(lines.map(({ layers }) => layers.map(({ field }) => field.name).join(''))).toEqual(['vw', 'uu']);
});

test('the tables hold each run on its own grid, and its name as text', () => {
  const runs = numbered(
    runOf(BAR, { 'domain.cells': 4 }, { name: '=1+1' }),
    runOf(BAR, { 'domain.cells': 7, 'parameters.s': 2 }),
  );
  const comparison = compare(runs, 0);
  expect(rowsOf(runsCsv(comparison))).toMatchObject([
    {
      name: "'=1+1",
      reference: true,
      energy: near(0),
      energy_difference: null,
      'parameters.s': 0.5,
      'domain.cells': 4,
    },
    {
      name: 'Bar',
      reference: false,
      energy: near(9),
      energy_difference: near(9),
      verdict: 'beyond',
      'domain.cells': 7,
    },
  ]);
  expect(rowsOf(runsCsv(compare(runs, 1)))[0].energy_difference).toEqual(near(-9));

  const straight = (cells, s) =>
    Array.from({ length: cells + 1 }, (_, i) => ({
      x: near(i / cells),
      value: near((s * i) / cells),
      slope_x: i < cells ? near(s) : null,
    }));
  expect(rowsOf(solutionsCsv(comparison))).toMatchObject([...straight(4, 0.5), ...straight(7, 2)]);
  const differences = rowsOf(differencesCsv(comparison));
  expect(differences).toMatchObject(straight(4, 1.5));
  expect(differences[0]).toMatchObject({ run: 'Run 2', minus: 'Run 1', stress_x: near(24) });
  expect(rowsOf(intervalsCsv(comparison))).toMatchObject([
    { run: 'Run 1', from: 0, to: 1, phase_low: near(-1), phase_high: near(1), fraction_high: near(0.75) },
  ]);
  const iterations = rowsOf(convergenceCsv(comparison));
  expect(iterations.map(({ energy }) => energy)).toEqual(runs.flatMap(({ result }) => [...result.history.energy]));
});

test('the difference of two plates on different grids is written node by node', () => {
  const other = runOf(PLATE, { 'parameters.a': 3, 'parameters.b': 1, 'domain.cells': [7, 5] });
  const rows = rowsOf(differencesCsv(comparisonOf(runOf(PLATE), other)));
  expect(rows).toHaveLength(5 * 6);
  for (const { x, y, value, slope_x, slope_y } of rows) {
    const slope = x < 1 && y < 2 ? expect.closeTo(1, 4) : null;
    expect([value, slope_x, slope_y]).toEqual([expect.closeTo(x + y, 4), slope, slope]);
  }
});

test('domains that do not meet are compared end to end, and shares never pass for positions', () => {
  const runs = numbered(runOf(BAR), runOf(BAR, { 'domain.x': [2, 4] }));
  expect(() => differencesCsv(compare(runs, 0))).toThrow('No run shares any of its domain');
  const stretched = compare(runs, 0, true);
  const last = rowsOf(differencesCsv(stretched)).at(-1);
  expect([last.x, last.x_share, last.value]).toEqual([undefined, 1, near(2 - 0.5)]);
  expect(rowsOf(solutionsCsv(stretched)).at(-1)).toMatchObject({ x: 4, value: near(2) });
  expect(compare(numbered(runOf(BAR), runOf(BAR)), 0, true).byShare).toBe(false);
});
