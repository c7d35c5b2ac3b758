// The gallery's notes make claims, and each is checked here.
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import katex from 'katex';
import { expect, test } from 'vitest';
import { numericParameters, setParameter } from '../solver/problem/parameters.ts';
import { readAnyProblem, readProblem } from '../solver/problem/read.ts';
import { typesetProblem } from '../solver/problem/typeset.ts';
import { summarise } from '../solver/report/sentence.ts';
import { solve } from '../solver/solve.ts';

const FOLDER = new URL('../examples/', import.meta.url);
const textOf = (file) => readFileSync(new URL(file, FOLDER), 'utf8');

function solved(name, parameters = {}) {
  const set = (text, [key, value]) => setParameter(text, key, String(value));
  const result = solve(
    readProblem({ text: Object.entries(parameters).reduce(set, textOf(`${name}.toml`)), files: {} }),
  );
  expect(result.status).toBe('converged');
  const { x, u, slope } = result.fields;
  const cellAt = (at) => x.findLastIndex((node) => node <= at);
  /** The largest distance of u from `f` between two places. */
  const distance = (f, from, to) =>
    Math.max(...x.map((at, i) => (at >= from && at <= to ? Math.abs(u[i] - f(at)) : 0)));
  return { ...result, sentence: summarise(result), distance, slopeAt: (at) => slope[cellAt(at)] };
}

test.each(readdirSync(FOLDER).filter((file) => file.endsWith('.toml')))('%s is fit for the gallery', (file) => {
  const source = { text: textOf(file), files: {} };
  const { name, notes, remarks } = readAnyProblem(source);
  expect(name).not.toBe('');
  expect(notes.match(/\.( |$)/g)).toHaveLength(2);
  expect(remarks).toEqual([]);
  expect(numericParameters(source.text)).not.toEqual([]);
  const { functional, conditions } = typesetProblem(source);
  for (const tex of [functional, ...conditions]) expect(katex.renderToString(tex)).toContain('<math');
});

test("the manual's example solves", () => {
  const [, text] = /```toml\n([^`]*)```/.exec(textOf('../docs/problem-file.md'));
  expect(solve(readProblem({ text, files: {} })).status).toBe('converged');
});

test('bolza', () => {
  const { sentence, energy, distance } = solved('bolza');
  expect(sentence).toBe('Microstructure on −1 < x < 1: slopes −1 and 1, half each');
  expect(energy).toBeCloseTo(0, 10);
  expect(distance(() => 0, -1, 1)).toBeLessThan(1e-6);
});

test('example-1', () => {
  const { intervals, distance, slopeAt } = solved('example-1');
  expect(intervals).toEqual([]);
  expect(distance(() => 0, 0, 0.4)).toBeLessThan(1e-6);
  expect(Math.min(...[0.41, 0.7, 0.99].map(slopeAt))).toBeGreaterThan(0.816);
});

test('example-2', () => {
  const { sentence, distance } = solved('example-2');
  expect(sentence).toMatch(/^Microstructure on −0\.05\d < x < 0\.05\d: slopes −1 and 1, half each$/);
  expect(Math.min(...[-1, 1].map((well) => distance(() => well, -0.04, 0.04)))).toBeLessThan(1e-4);
});

test('example-3', () => {
  const { sentence, distance, slopeAt } = solved('example-3');
  expect(sentence).toContain('slopes −1 and 3, 75% and 25% (other mixtures do as well)');
  expect([slopeAt(-0.9), slopeAt(0.5)]).toEqual([expect.closeTo(3, 1), expect.closeTo(-1, 1)]);
  expect(distance(() => 1, -0.6, -0.1)).toBeLessThan(1e-4);
});

test('example-4', () => {
  const { intervals, distance, slopeAt } = solved('example-4');
  const g = (x) => Math.sin(2 * Math.PI * x) / 6 + Math.exp(x) / 2;
  expect(intervals).toHaveLength(2);
  for (const { from, to } of intervals) expect(distance(g, from + 0.01, to - 0.01)).toBeLessThan(1e-4);
  expect(Math.min(...[-0.99, 0, 0.99].map(slopeAt))).toBeGreaterThan(1);
  expect(distance(g, 0.7, 1)).toBeGreaterThan(0.01);
});

test('example-5', () => {
  const { intervals, distance } = solved('example-5');
  expect(intervals.map(({ phases }) => phases)).toContainEqual([-1.2, 0.8]);
  expect(distance((x) => Math.sqrt(Math.sin(2 * Math.PI * x) / 4 + 0.5), -0.8, 0.8)).toBeLessThan(0.1);
});

test("example-5's table is the one that its script prints", () => {
  const points = execFileSync(process.execPath, [fileURLToPath(new URL('random-table.ts', FOLDER))], {
    encoding: 'utf8',
  });
  expect(points).toMatch(/^points = /);
  expect(textOf('example-5.toml').replaceAll('\r', '')).toContain(points);
});

test('tartar', () => {
  const { sentence, distance } = solved('tartar');
  expect(sentence).toMatch(/^Microstructure on 0 < x < 0\.(5|499|501): slopes −1 and 1/);
  expect(distance((x) => (-3 * (x - 0.5) ** 5) / 128 - (x - 0.5) ** 3 / 3, 0, 0.49)).toBeLessThan(1e-4);
  expect(distance((x) => x - 0.5 + (x - 0.5) ** 3 / 24, 0.51, 1)).toBeLessThan(1e-4);
});

test('shape-memory-bar', () => {
  const [given, shorter, cooler] = [{}, { strain: 0.01 }, { T: 308 }].map((set) => solved('shape-memory-bar', set));
  expect(given.sentence).toBe('Microstructure on 0 < x < 0.001: slopes 0.00354 and 0.0431, 33% and 67%');
  expect(shorter.sentence).toContain('slopes 0.00354 and 0.0431, 84% and 16%');
  expect(shorter.fields.stress[0] / given.fields.stress[0]).toBeCloseTo(1, 6);
  expect(cooler.fields.stress[0] / given.fields.stress[0]).toBeLessThan(0.9);
});

test('iron-chromium', () => {
  expect(solved('iron-chromium').sentence).toContain('slopes 0.236 and 0.824, 64% and 36%');
  expect(solved('iron-chromium', { c: 0.7 }).sentence).toContain('slopes 0.236 and 0.824, 21% and 79%');
  expect(solved('iron-chromium', { c: 0.1 }).intervals).toEqual([]);
});
