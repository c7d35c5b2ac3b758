import katex from 'katex';
import { expect, test } from 'vitest';
import { derivatives } from '../../../solver/formula/derivative.ts';
import { interpolated, variable } from '../../../solver/formula/expression.ts';
import { smoothSpline } from '../../../solver/formula/smooth-spline.ts';
import { splineBounds } from '../../../solver/formula/spline-bounds.ts';
import { tabulate } from '../../../solver/formula/tape.ts';
import { readAnyProblem, tableFilesOf } from '../../../solver/problem/read.ts';
import { typesetProblem } from '../../../solver/problem/typeset.ts';
import { solveAny } from '../../../solver/solve.ts';
import { randomNumbers } from '../random-problems.ts';

const rows = Array.from({ length: 201 }, (_, k) => `${k / 200},${Math.sin((3 * k) / 200)}`);
const files = { 'g.csv': ['x,g', ...rows].join('\n') };
const SMOOTH = '{ file = "g.csv", interpolation = "smooth" }';
const TENT = '{ points = [[0, 0], [0.25, "top"], [1, -0.5]] }';

const LINE =
  'x = [0, 1]\ncells = 64\n[energy]\nW = "(ux^2 - 1)^2"\nV = "((u - h)^2 - 0.1)^2"\n[boundary]\nright = "g(x)"';
const ROD = `x = [0, 1]\ncells = 16\n[energy]\nfields = ["u", "v"]\nW = "ux^2 + vx^2"\nV = "(u - g)^2 + (v - h*u)^2"`;
const PLATE = `x = [0, 1]\ny = [0, 1]\ncells = 8\n[energy]\nW = "ux^2 + uy^2"\nV = "(u - h*y)^2"\n[boundary]\nall = "g"`;
const source = (g, rest = LINE) => ({
  text: `[parameters]\nh = "g(x)/2"\ng = ${g}\ntop = 0.25\n[domain]\n${rest}`,
  files,
});

test.each([LINE, `${LINE}\n[solver]\ninitial = "g"`, ROD, PLATE])('a table does as its formula does: %#', (rest) => {
  for (const [table, formula] of [
    [SMOOTH, '"sin(3x)"'],
    [TENT, '"top - abs(x - 0.25)"'],
  ]) {
    // A copy, as a thread would get.
    const [found, exact] = [table, formula].map((g) => solveAny(structuredClone(readAnyProblem(source(g, rest)))));
    expect(found.status).toBe('converged');
    expect(found.energy).toBeCloseTo(exact.energy, 7);
  }
});

test('on a plate a table may run along y', () => {
  const plate = PLATE.replace('h*y', 'g(y)');
  const energy = (g) => solveAny(readAnyProblem({ files, text: source(g, plate).text.replace('g(x)', 'g') })).energy;
  expect(energy(TENT.replace('{', '{ along = "y",'))).toBeCloseTo(energy('"top - abs(y - 0.25)"'), 9);
});

test.each([
  [
    '{ points = [[0, 0], [0.9, 1]] }',
    LINE,
    /parameters\.g, line 3: The table runs from x = 0 to 0\.9, but the domain from 0 to 1/,
  ],
  ['{ points = [[0, 0], [1, 1], [1, 2]] }', LINE, /parameters\.g/],
  ['{ points = [[0, 0], [1, "h"]] }', LINE, /in terms of itself/],
  ['{ file = "other.csv" }', LINE, /parameters\.g\.file, line 3: .*not found/],
  ['{ fiel = "g.csv" }', LINE, /Did you mean file/],
  ['{ file = "g.csv", along = "y" }', LINE, /parameters\.g\.along/],
  ['[1, 2]', LINE, /or a table/],
  [TENT, LINE.replace('u - h', 'u - g(2x)'), /is a table, and can be taken only at x/],
  [TENT, LINE.replace('ux^2 - 1', 'ux^2 - g'), /W cannot use g, which depends on x/],
])('refuses %s: %#', (g, rest, message) => {
  expect(() => readAnyProblem(source(g, rest))).toThrow(message);
});

test('it is typeset without its file, and its file is listed', () => {
  const { text } = source(SMOOTH, ROD.replace('- g', '- g^2'));
  const { functional, conditions } = typesetProblem({ text, files: {} });
  expect(functional).toContain('{g(x)}');
  expect(conditions).toContain('g(x) \\text{ from a table, smooth}');
  for (const tex of [functional, ...conditions]) expect(katex.renderToString(tex)).toContain('<math');
  const several = '[parameters]\na.file = "g.csv"\nb.file = "g.csv"\nc = 1\n[energy]\ntable.file = "w.csv"';
  expect([several, '[', ''].map(tableFilesOf)).toEqual([['w.csv', 'g.csv'], [], []]);
});

test('it has derivatives, and bounds that hold and are tight', () => {
  const x = Float64Array.from({ length: 301 }, (_, k) => k / 30);
  const spline = smoothSpline(x, x.map(Math.sin));
  const random = randomNumbers(2);
  derivatives(interpolated(spline, variable('x')), 'x', 1).forEach((expression, order) => {
    for (let count = 0; count < 40; count++) {
      const [from, width] = [random(0, 5), 5 * random(0, 1) ** 3];
      const places = x.map((at) => from + (width * at) / 10);
      const values = tabulate(expression, 'x', places);
      expect(values[0]).toBeCloseTo(Math.sin(from + (order * Math.PI) / 2), 5);
      const [low, high] = splineBounds(spline, from, places.at(-1), order);
      for (const room of [Math.min(...values) - low, high - Math.max(...values)]) {
        expect(room).toBeGreaterThan(-1e-14);
        expect(room).toBeLessThan(1e-3);
      }
    }
  });
});
