import { expect, test } from 'vitest';
import { compare } from '../../../solver/compare/comparison.ts';
import { TABLE_PROBLEM, WELLS } from '../../main/problems.ts';
import { BAR, numbered, PLATE, runOf } from './runs.ts';

const inputsOf = (...runs) => compare(numbered(...runs), 0).inputs;
const differing = (...runs) =>
  Object.fromEntries(inputsOf(...runs).map(({ key, entries }) => [key, entries.map(({ text }) => text)]));
const labelsOf = (...runs) => compare(numbered(...runs), 0).members.map(({ label }) => label);

test('words, spacing, spelling and defaults written out are no difference', () => {
  const respelt = runOf(`# A comment\n${BAR}`, {
    name: 'Other',
    notes: 'Notes',
    'parameters.s': '5e-1',
    'energy.W': '( ux^2-1 ) ^ 2',
    'energy.V': 0,
    'energy.fields': ['u'],
    'solver.method': 'auto',
    'solver.tolerance': runOf(BAR).result.settings.tolerance,
    'sweep.s': '0:1:5',
  });
  expect(differing(runOf(BAR), respelt)).toEqual({});
  expect(differing(runOf(BAR, { 'parameters.α': 0.3 }), runOf(BAR, { 'parameters.alpha': 0.1 + 0.2 }))).toEqual({});
  expect(differing(runOf(PLATE), runOf(PLATE, { 'boundary.top': 'a*x + b*y' }))).toEqual({});
});

test('each input that differs is listed, in the order of the file, with the digits that tell it apart', () => {
  const other = runOf(BAR, { 'solver.max_iterations': 77, 'domain.cells': 20, 'energy.V': 'u^2', 'parameters.k': 2 });
  const close = { ...runOf(BAR, { 'parameters.s': 0.50000001 }), appVersion: '0.2.0' };
  const usual = String(runOf(BAR).result.settings.max_iterations);
  expect(Object.entries(differing(runOf(BAR), other, close))).toEqual([
    ['parameters.s', ['0.5', '0.5', '0.50000001']],
    ['parameters.k', ['', '2', '']],
    ['energy.V', ['0', 'u^2', '0']],
    ['domain.cells', ['16', '20', '16']],
    ['solver.max_iterations', [usual, '77', usual]],
    ['twinwell.version', ['0.1.0', '0.1.0', '0.2.0']],
  ]);
  expect(inputsOf(runOf(BAR), other).at(-1).entries[0].remark).toBe('default');
});

test('tables are compared by their points, and the change is named', () => {
  const withTable = (text, file = 'data/wells.csv') =>
    runOf(TABLE_PROBLEM, { 'energy.table.file': file }, { files: { [file]: text } });
  expect(differing(withTable(WELLS), withTable(WELLS.replaceAll(',', ';'), 'other.txt'))).toEqual({});
  const [{ key, entries }, ...rest] = inputsOf(withTable(WELLS), withTable(`${WELLS.replace('0,3', '0,2.5')}3,20\n`));
  expect([key, rest]).toEqual(['energy.table', []]);
  expect(entries[1]).toMatchObject({
    text: 'data/wells.csv: 6 points from −2 to 3',
    remark: '1 changed, by −0.5 at 0; 1 added',
  });
});

test('a label leads with what tells its run from those of the same name', () => {
  const [half, double] = [0.5, 2].map((s) => runOf(BAR, { 'parameters.s': s }));
  expect(labelsOf(half, double, runOf(BAR, { 'domain.cells': 8 }))).toEqual([
    'Run 1: s = 0.5, 16 cells',
    'Run 2: s = 2, 16 cells',
    'Run 3: s = 0.5, 8 cells',
  ]);
  expect(labelsOf(half, double, { ...half, name: 'A bar with a very long name indeed' })).toEqual([
    'Run 1: s = 0.5 · Bar',
    'Run 2: s = 2 · Bar',
    'Run 3: A bar with a very long name…',
  ]);
  expect(labelsOf({ ...half, name: 'Bar (s = 0.5)' }, { ...double, name: 'Bar (s = 2)' })).toEqual([
    'Run 1: s = 0.5',
    'Run 2: s = 2',
  ]);
  expect(labelsOf(half, half)).toEqual(['Run 1', 'Run 2']);
});
