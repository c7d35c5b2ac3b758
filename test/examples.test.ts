// The gallery's notes make claims, and each is checked here.
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import katex from 'katex';
import { expect, test } from 'vitest';
import { setValue } from '../solver/problem/edit.ts';
import { labelsOf } from '../solver/problem/labels.ts';
import { numericParameters, setParameter } from '../solver/problem/parameters.ts';
import { readAnyProblem, readProblem } from '../solver/problem/read.ts';
import { readySweepOf } from '../solver/problem/ready-sweep.ts';
import { typesetProblem } from '../solver/problem/typeset.ts';
import { summarise } from '../solver/report/sentence.ts';
import { solve, solveAny } from '../solver/solve.ts';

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
  // A material's third sentence gives its source.
  expect(notes.match(/\.( |$)/g)?.length).toBeOneOf(source.text.includes('[axes]') ? [2, 3] : [2]);
  expect(remarks).toEqual([]);
  expect(numericParameters(source.text)).not.toEqual([]);
  const { functional, conditions } = typesetProblem(source);
  for (const tex of [functional, ...conditions]) expect(katex.renderToString(tex)).toContain('<math');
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

const MATERIALS = [
  'shape-memory-bar',
  'shape-memory-map',
  'bonded-bar',
  'regular-solution',
  'iron-chromium',
  'barium-titanate',
];

function expectNear(found, wanted, tolerance) {
  wanted.forEach((value, k) => expect(Math.abs(found[k] / value - 1)).toBeLessThan(tolerance));
}

/** Where a function rises through zero, by bisection. */
function root(f, low, high) {
  for (let count = 0; count < 64; count++) {
    const middle = (low + high) / 2;
    if (f(middle) < 0) low = middle;
    else high = middle;
  }
  return low;
}

function falk(T) {
  const [a, b, c] = [1e9 * (T - 287), 4e13, 4e13 ** 2 / (4 * 1e9 * 26)];
  // The spinodal's ends.
  const [peak, trough] = [-1, 1].map((sign) =>
    Math.sqrt((3 * b + sign * Math.sqrt(9 * b * b - 20 * a * c)) / (10 * c)),
  );
  return {
    W: (s) => (a * s ** 2) / 2 - (b * s ** 4) / 4 + (c * s ** 6) / 6,
    stress: (s) => a * s - b * s ** 3 + c * s ** 5,
    stiffness: (s) => a - 3 * b * s ** 2 + 5 * c * s ** 4,
    peak,
    trough,
  };
}

/** By the rule of equal areas. */
function maxwell(T) {
  const { W, stress, peak, trough } = falk(T);
  const phases = (level) => [root((s) => stress(s) - level, 0, peak), root((s) => stress(s) - level, trough, 1)];
  const excess = (level, [from, to] = phases(level)) => level * (to - from) - (W(to) - W(from));
  const level = root(excess, 0, stress(peak));
  const [from, to] = phases(level);
  return { from, to, stress: level };
}

test('shape-memory-bar', () => {
  const [given, shorter, cooler] = [{}, { strain: 0.01 }, { T: 308 }].map((set) => solved('shape-memory-bar', set));
  expect(given.sentence).toBe('Microstructure on 0 < x < 0.001: slopes 0.00354 and 0.0431, 33% and 67%');
  expect(shorter.sentence).toContain('slopes 0.00354 and 0.0431, 84% and 16%');
  expect(shorter.fields.stress[0] / given.fields.stress[0]).toBeCloseTo(1, 6);
  expect(cooler.fields.stress[0] / given.fields.stress[0]).toBeLessThan(0.9);
  const { from, to, stress } = maxwell(310);
  expectNear([...given.intervals[0].phases, given.intervals[0].stress], [from, to, stress], 1e-11);
  expectNear([given.fields.stress[0]], [79.59733e6], 1e-7);
});

test('shape-memory-map', () => {
  // Three equal wells at TM + ¾(TA − TM), and W″ first touches zero at TM + (9/5)(TA − TM).
  const gapsAt = (T) => solved('shape-memory-map', { T }).envelope.gaps;
  expect([306.4, 306.6, 333.79, 333.81].map((T) => gapsAt(T).length)).toEqual([1, 2, 2, 0]);
  const well = Math.sqrt((2 * 1e9 * 26 * (1 + Math.sqrt(1 - 8 / 26))) / 4e13);
  expectNear(solved('shape-memory-map').intervals[0].phases, [-well, well], 1e-12);
  expectNear([gapsAt(330)[1].stress], [maxwell(330).stress], 1e-11);
});

test('bonded-bar', () => {
  // In an end layer the slip w has w′ = s − misfit and σ′ = k w, so k w²/2 = ∫ (misfit − s) dσ up to the Maxwell stress.
  const [misfit, k] = [0.02, 2e15];
  const { W, stress, stiffness } = falk(310);
  const { from } = maxwell(310);
  const work = (s) => (misfit - s) * stress(s) + W(s);
  // The strain is from·(1 − t²), which removes the singularity where the slip vanishes.
  let layer = 0;
  for (let t = 1 / 4000; t < 1; t += 1 / 2000) {
    const s = from * (1 - t * t);
    layer += (stiffness(s) * 2 * from * t) / Math.sqrt(2 * k * (work(from) - work(s))) / 2000;
  }
  const { intervals, distance, slopeAt, mixedFraction } = solved('bonded-bar');
  expect(intervals).toHaveLength(1);
  expectNear([intervals[0].from, intervals[0].to], [layer - 5e-3, 5e-3 - layer], 1e-3);
  expect(distance((x) => misfit * x, -2.8e-3, 2.8e-3)).toBeLessThan(1e-10);
  expect(slopeAt(-4.999e-3)).toBeLessThan(0.01 * from);
  expect(solved('bonded-bar', { misfit: 0.03 }).mixedFraction).toBeGreaterThan(mixedFraction);
});

test('regular-solution', () => {
  expect(solved('regular-solution').sentence).toContain('slopes 0.111 and 0.889');
  const critical = 20000 / (2 * 8.314462618);
  expect(critical).toBeCloseTo(1203, 0);
  // The binodal is c = (1 ± m)/2, with T/Tc = m / artanh m.
  for (const [m, tolerance] of [
    [0.9999, 1e-13],
    [0.5, 1e-13],
    [0.02, 1e-9],
    [0.001, 1e-6],
  ]) {
    const [{ phases, stress }] = solved('regular-solution', { T: (critical * m) / Math.atanh(m), c: 0.5 }).intervals;
    expectNear(
      phases.map((c) => 2 * c - 1),
      [-m, m],
      tolerance,
    );
    expect(stress).toBe(0);
  }
  expect(solved('regular-solution', { T: critical, c: 0.5 }).envelope.gaps).toEqual([]);
});

test('barium-titanate', () => {
  const [b, c, d] = [-2.097e8, 1.294e9, 3.863e10];
  const phasesAt = (T, P = 0) => solved('barium-titanate', { T, P }).intervals.map(({ phases }) => phases);
  const spontaneous = Math.sqrt(root((q) => 4.124e5 * (298 - 388) + q * (2 * b + q * (3 * c + 4 * d * q)), 0, 1));
  expectNear(phasesAt(298)[0], [-spontaneous, spontaneous], 1e-12);
  expect(spontaneous).toBeCloseTo(0.26, 4);
  // At the transition W = W′ = 0 at a polarisation that is not zero: with q = P², b + 2cq + 3dq² = 0.
  const q = (Math.sqrt(c * c - 3 * b * d) - c) / (3 * d);
  const transition = 388 - (q * (b + q * (c + d * q))) / 4.124e5;
  expect(transition).toBeCloseTo(398, 0);
  expectNear(phasesAt(transition - 1e-4)[0], [-Math.sqrt(q), Math.sqrt(q)], 1e-5);
  expect(phasesAt(transition + 1e-4)).toEqual([]);
  expect(solved('barium-titanate', { T: 402, P: 0.1 }).intervals[0].stress).toBeGreaterThan(0);
});

test.each(MATERIALS)('%s has units, and its ready sweep solves at its corners', (name) => {
  const text = textOf(`${name}.toml`);
  const { W, stress, energy, parameters } = labelsOf(text);
  expect([W.unit, stress.unit, energy.unit]).not.toContain(undefined);
  const axes = readySweepOf(text);
  expect(axes.map((axis) => parameters.get(axis.name).name)).toContainEqual(expect.any(String));
  for (const corner of [0, 1, 2, 3]) {
    solved(name, Object.fromEntries(axes.map((axis, k) => [axis.name, axis.values.split(':')[(corner >> k) & 1]])));
  }
});

test('iron-chromium', () => {
  expect(solved('iron-chromium').sentence).toContain('slopes 0.236 and 0.824, 64% and 36%');
  expect(solved('iron-chromium', { c: 0.7 }).sentence).toContain('slopes 0.236 and 0.824, 21% and 79%');
  expect(solved('iron-chromium', { c: 0.1 }).intervals).toEqual([]);
  // At both phases the chord's slope is that of W.
  const [A, B, C, D, E, F, G] = [-2.446831e4, -2.827533e4, 4.167994e3, 7.052907e3, 1.208993e4, 2.568625e3, -2.354293e3];
  const W = (c) =>
    A * c +
    B * (1 - c) +
    C * c * Math.log(c) +
    D * (1 - c) * Math.log(1 - c) +
    c * (1 - c) * (E + F * (2 * c - 1) + G * (2 * c - 1) ** 2);
  const [{ phases, stress }] = solved('iron-chromium').intervals;
  const slopeBetween = (from, to) => (W(to) - W(from)) / (to - from);
  const slopes = [slopeBetween(...phases), ...phases.map((c) => slopeBetween(c - 1e-5, c + 1e-5))];
  expectNear(slopes, [stress, stress, stress], 1e-8);
});

/** A plate or a rod on a coarser grid than the gallery's. `keys` are by their places in the file. */
function solvedOn(name, cells, keys = {}) {
  const set = (text, [place, value]) => setValue(text, place.split('.'), value);
  const text = Object.entries({ 'domain.cells': cells, ...keys }).reduce(set, textOf(`${name}.toml`));
  const result = solveAny(readAnyProblem({ text, files: {} }));
  expect(result.status).toBe('converged');
  return result;
}

/** A plate's cells, each with its middle, its u there, the length of its slope, and its entry in the measure or −1. */
function cellsIn({ fields: { x, y, u, slope }, measure }) {
  const nx = x.length - 1;
  return Array.from(slope[0], (ux, cell) => {
    const [i, j] = [cell % nx, Math.floor(cell / nx)];
    return {
      x: (x[i] + x[i + 1]) / 2,
      y: (y[j] + y[j + 1]) / 2,
      u: (u[cell + j] + u[cell + j + nx + 2]) / 2,
      length: Math.hypot(ux, slope[1][cell]),
      entry: measure.cell.indexOf(cell),
    };
  });
}
const cellNear = (result, x, y) =>
  cellsIn(result).reduce((a, b) => (Math.hypot(a.x - x, a.y - y) <= Math.hypot(b.x - x, b.y - y) ? a : b));

test('example-6', () => {
  const result = solvedOn('example-6', 32);
  const middles = result.minima.filter(({ lowest }) => lowest).map(({ u }) => u[u.length >> 1]);
  expect(middles).toEqual([expect.anything(), expect.closeTo(-middles[0], 1)]);
  expect(Math.abs(middles[0])).toBeGreaterThan(0.2);
  const inner = cellsIn(result).filter(({ x, y }) => Math.max(Math.abs(x), Math.abs(y)) < 0.8);
  expect(Math.max(...inner.map(({ u }) => Math.abs(u)))).toBeLessThan(0.9);
  expect(inner.filter(({ length }) => Math.abs(length - 1) < 0.05).length / inner.length).toBeGreaterThan(0.85);

  const deep = solvedOn('example-6', 24, { 'parameters.depth': 10 });
  expect(Math.abs(cellNear(deep, 0, 0).u)).toBeCloseTo(1, 1);
  expect(deep.mixedFraction).toBeGreaterThan(0.2);
  expect(summarise(deep)).toContain('slopes of length 1');
});

test('optimal-design', () => {
  const [given, dearer] = [0.0084, 0.012].map((cost) => solvedOn('optimal-design', 48, { 'parameters.cost': cost }));
  // The soft material has slopes up to √cost, and the stiff one from twice that.
  const [core, corner, side] = [
    [0.5, 0.5],
    [0, 0],
    [0.5, 0],
  ].map(([x, y]) => cellNear(given, x, y).length / Math.sqrt(0.0084));
  expect(Math.max(core, corner)).toBeLessThan(1);
  expect(side).toBeGreaterThan(2);
  expect(given.regions.map(({ centre }) => centre.map((at) => Math.abs(at - 0.5) > 0.3))).toEqual(
    Array(4).fill([true, true]),
  );
  const depth = (result, cost) =>
    Math.max(
      ...cellsIn(result).map(({ x, y, length }) => (length > 2 * Math.sqrt(cost) ? Math.min(x, y, 1 - x, 1 - y) : 0)),
    );
  expect(depth(dearer, 0.012)).toBeLessThan(depth(given, 0.0084));
});

test('two-well-plate', () => {
  const result = solvedOn('two-well-plate', [24, 36]);
  const { part, phases } = result.measure;
  const well = [3, 2].map((component) => component / Math.sqrt(13));
  for (const { x, y, u, entry } of cellsIn(result)) {
    const t = well[0] * (x - 1) + well[1] * y;
    if (t > 0.1) expect(part[entry] ?? -1).toBe(-1);
    if (t > -0.15) continue;
    expect(u).toBeCloseTo((-3 * t ** 5) / 128 - t ** 3 / 3, 1);
    expect(part[entry]).toBe(0);
    expect(phases[1].map((component) => component[entry])).toEqual(
      well.map((component) => expect.closeTo(component, 1)),
    );
  }
});

test('two-well-rod', () => {
  const [given, onLine] = [0.5, 0.2].map((lift) => solvedOn('two-well-rod', 32, { 'parameters.lift': lift }));
  expect([given.mixedFraction, given.energy]).toEqual([1, expect.closeTo(81 / 325, 5)]);
  expect(onLine.energy).toBeCloseTo(0, 8);
  expect(summarise(onLine)).toContain('slopes (−0.832, −0.555) and (0.832, 0.555)');
});
