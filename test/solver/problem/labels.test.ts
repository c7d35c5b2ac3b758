import { expect, test } from 'vitest';
import { labelsOf, titleOf } from '../../../solver/problem/labels.ts';
import { removeParameter, renameParameter } from '../../../solver/problem/parameters.ts';
import { readProblem } from '../../../solver/problem/read.ts';
import { readySweepOf } from '../../../solver/problem/ready-sweep.ts';

const BASE = `[parameters]\nT = 1\nalpha = 2\nW = 3\ng.points = [[0, 0], [1, 1]]\n[domain]\nx = [0, 1]\n[energy]\nfields = ["c"]\nW = "cx^2"\n`;
const read = (text) => readProblem({ text, files: {} });
const TEXT = `${BASE}[axes]
x = { name = "Depth (mean)", unit = "nm" }
c = "f(x)"
cx = "Strain"
W = "Heat (mean) (J/(mol K))"
stress = "Stress [GPa]"
T = "(K)"
"α" = "Angle (°)"
parameters.W = "Width (m)"
[sweep]
T = "0:1:5"
"α" = [1, 2.5]
`;

test('labels and a ready sweep are read, and change nothing in the problem', () => {
  const { x, u, slope, W, stress, energy, parameters } = labelsOf(TEXT);
  expect([x, u, slope, W, stress, energy]).toEqual([
    { name: 'Depth (mean)', unit: 'nm' },
    { name: 'f(x)' },
    { name: 'Strain' },
    { name: 'Heat (mean)', unit: 'J/(mol K)' },
    { name: 'Stress', unit: 'GPa' },
    {},
  ]);
  expect([...parameters].map(([name, label]) => titleOf(label, name))).toEqual([
    'T (K)',
    'Angle (°)',
    'Width (m)',
    'g',
  ]);
  expect(readySweepOf(TEXT)).toEqual([
    { name: 'T', values: '0:1:5' },
    { name: 'alpha', values: '1,2.5' },
  ]);
  expect(read(TEXT)).toEqual(read(BASE));
});

test("a parameter's label and sweep follow its renaming and removal", () => {
  const renamed = renameParameter(TEXT, 'alpha', 'beta');
  expect([labelsOf(renamed).parameters.get('beta').unit, readySweepOf(renamed)[1].name]).toEqual(['°', 'beta']);
  const removed = removeParameter(removeParameter(TEXT, 'T'), 'W');
  expect(read(removed)).toEqual(read(BASE));
  expect(labelsOf(removed).W.name).toBe('Heat (mean)');
});

test.each([
  ['[axes]\nstres = "Pa"', /axes\.stres, line 12: .*Did you mean stress/],
  ['[axes]\nx = 1', /axes\.x, line 12: This must be text/],
  ['[axes]\nx = { units = "m" }', /Did you mean unit/],
  [`[axes]\nx = "${'('.repeat(5000)}"`, /at most 80 characters/],
  ['[sweep]\nalpa = [1]', /no parameter "alpa". Did you mean alpha/],
  ['[sweep]\nT = "0:1"', /sweep\.T, line 12: .*FROM:TO:COUNT/],
  ['[sweep]\nT = "0:1:2.5"', /FROM:TO:COUNT/],
  ['[sweep]\nT = []', /list of numbers/],
  ['[sweep]\ng = [1]', /g is a table/],
  ['[sweep]\nT = [1]\nW = [1]\nalpha = [1]', /one parameter or two/],
  ['[axes', /closing/],
])('a fault is named when solving, and gives no label and no sweep: %#', (section, message) => {
  expect(() => read(BASE + section)).toThrow(message);
  expect([labelsOf(BASE + section).x.unit, readySweepOf(BASE + section)]).toEqual([undefined, []]);
});
