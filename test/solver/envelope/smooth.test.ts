import { expect, test } from 'vitest';
import { buildEnvelope, relaxedValues } from '../../../solver/envelope/envelope.ts';
import { noiseRemarks } from '../../../solver/envelope/noise.ts';
import { smoothSpline } from '../../../solver/formula/smooth-spline.ts';
import { onPiece, splineAt } from '../../../solver/formula/spline.ts';
import { describeEnvelope, solve } from '../../../solver/solve.ts';
import { checkAnswer } from '../invariants.ts';
import { problem } from '../problems.ts';
import { randomNumbers } from '../random-problems.ts';

const ALL = [-Infinity, Infinity];
const wells = (s) => (s * s - 1) ** 2;
const even = (from, to, count) =>
  Float64Array.from({ length: count }, (_, k) => from + ((to - from) * k) / (count - 1));
const scattered = (random, count) => Float64Array.from({ length: count }, () => random(-2, 2)).sort();
const table = (slopes, f, endSlopes = ALL) => ({
  kind: 'table',
  smooth: true,
  slopes,
  energies: slopes.map(f),
  endSlopes,
});
const gapsOf = (W, limits = ALL) => [...buildEnvelope(W, limits).gaps.values()];
const section = (slopes, f) => ({ points: Array.from(slopes, (s) => [s, f(s)]), interpolation: 'smooth' });

test.each([
  ['fourth order', (x) => Math.exp(x / 2), 4],
  ['third order where the data change their sense', Math.sin, 3],
])('the curve is of %s', (_, f, order) => {
  const [coarse, fine] = [40, 640].map((count) => {
    const x = even(0, 1, count).map((t) => 6 * t + Math.sin(3 * t));
    const spline = smoothSpline(x, x.map(f));
    return Math.max(...even(0, 6, 5000).map((at) => Math.abs(splineAt(spline, at, 0) - f(at))));
  });
  expect(coarse).toBeLessThan(1e-3);
  expect(Math.log(coarse / fine) / Math.log(16)).toBeGreaterThan(order - 0.25);
});

test('on any data the curve meets its points, is C1, and turns no more often than they do', () => {
  const turns = (bends) => bends.filter(Boolean).filter((bend, k, all) => bend * all[k - 1] < 0).length;
  for (let seed = 0; seed < 200; seed++) {
    const random = randomNumbers(seed);
    const x = scattered(random, 3 + (seed % 20));
    const y = x.map((s) => wells(s) + random(0, seed % 2 ? 10 : 0.05));
    const spline = smoothSpline(x, y);
    expect(x.map((at) => splineAt(spline, at, 0))).toEqual(y);
    const ends = (order) =>
      Array.from(spline.knots.subarray(1), (at, k) => [k, k + 1].map((piece) => onPiece(spline, piece, at, order)));
    const jumps = [...ends(0), ...ends(1)].map(([left, right]) => Math.abs(left - right) / (1 + Math.abs(right)));
    expect(Math.max(...jumps)).toBeLessThan(1e-8);
    const chords = Array.from(x.subarray(1), (at, k) => (y[k + 1] - y[k]) / (at - x[k]));
    const own = ends(2).flatMap(([late], k) => [spline.second[k], late]);
    expect(turns(own)).toBeLessThanOrEqual(turns(chords.slice(1).map((chord, k) => chord - chords[k])));
  }
});

test('convex data have no gap, however they are spaced, raised, tilted and scaled', () => {
  const curves = [
    (s) => s * s,
    Math.abs,
    (s) => Math.exp(8 * s),
    (s) => s ** 8,
    (s) => Math.max(0, s) ** 2,
    (s) => 3 * s,
  ];
  for (let seed = 0; seed < 600; seed++) {
    const random = randomNumbers(seed);
    const x = scattered(random, Math.floor(2 ** random(1, 8))).map((s) => (seed % 5 === 0 ? s ** 5 / 16 : s));
    const [wide, high] = [10 ** random(-20, 20), 10 ** random(-20, 20)];
    const [offset, tilt] = [[0, 1e6, -1e10][Math.floor(random(0, 3))], random(0, 1) < 0.5 ? 0 : 700];
    const W = table(
      x.map((s) => s * wide),
      (_, k) => (curves[seed % 6](x[k]) + offset + tilt * x[k]) * high,
    );
    expect([...gapsOf(W), ...noiseRemarks(W)], `seed ${seed}`).toEqual([]);
  }
  expect(gapsOf(table(even(-2, 2, 9), (s) => s ** 6, [-110, 192]))).toEqual([]);
});

test('wells between the samples are found, and the tangent touches the curve to rounding', () => {
  const W = table(even(-2, 2.1, 40), (s) => wells(s) + 0.3 * s);
  const [{ from, to, stress, unique }, ...others] = gapsOf(W);
  expect([from, to, stress]).toEqual([-1, 1, 0.3].map((value) => expect.closeTo(value, 4)));
  expect([unique, others]).toEqual([true, []]);
  const spline = smoothSpline(W.slopes, W.energies);
  const chord = (splineAt(spline, to, 0) - splineAt(spline, from, 0)) / (to - from);
  for (const slope of [splineAt(spline, from, 1), splineAt(spline, to, 1), chord])
    expect(slope).toBeCloseTo(stress, 13);

  const { data, slope, W: drawn } = describeEnvelope(W, ALL);
  expect(data).toEqual({ slope: W.slopes, W: W.energies });
  expect(Math.max(...drawn.map((value, k) => Math.abs(value - wells(slope[k]) - 0.3 * slope[k])))).toBeLessThan(1e-4);
});

test('equal wells, rays, and rows so dense that rounding hides their curvature', () => {
  const periodic = table(even(-3.5, 3.5, 71), (s) => Math.cos(Math.PI * s));
  expect(gapsOf(periodic)).toEqual([
    { from: expect.closeTo(-3, 9), to: expect.closeTo(3, 9), stress: 0, unique: false },
  ]);
  const bond = table(even(0.7, 3, 200), (s) => s ** -12 - 2 * s ** -6, [-Infinity, 0]);
  expect(gapsOf(bond)).toEqual([{ from: expect.closeTo(1, 4), to: Infinity, stress: 0, unique: true }]);
  expect(gapsOf(table(even(-2, 2, 40_000), (s) => wells(s) + 1e8))).toMatchObject([
    { from: expect.closeTo(-1, 3), to: expect.closeTo(1, 3), unique: true },
  ]);
});

test('the envelope is the hull of the curve, with end slopes and limits too', () => {
  for (let seed = 0; seed < 60; seed++) {
    const random = randomNumbers(seed);
    const ends = seed % 2 ? ALL : [random(-3, 0), random(0, 3)];
    const limits = seed % 3 ? ALL : [random(-2.5, -1), random(1, 2.5)];
    const W = table(even(-2, 2, 2 + (seed % 13)), () => (seed % 5 ? random(0, 1) : Math.round(random(0, 2))), ends);
    const envelope = buildEnvelope(W, limits);
    const samples = Float64Array.from(new Set([...even(-2, 2, 2000), ...W.slopes])).sort();
    const hull = buildEnvelope({ ...table(samples, envelope.W, ends), smooth: false }, limits);
    const places = even(-1, 1, 41);
    const expected = relaxedValues(hull, places);
    const misses = relaxedValues(envelope, places).map((value, k) => Math.abs(value - expected[k] - hull.offset));
    expect(Math.max(...misses), `seed ${seed}`).toBeLessThan(2e-4);
  }
});

test.each([
  ['auto', 1, 1],
  ['auto', 1e-20, 1e20],
  ['paper', 1, 1],
  ['pontryagin', 1e20, 1e-20],
])('%s solves it as it does the formula, with slopes of %d and energies of %d', (method, wide, high) => {
  const keys = { V: `${high}*(u/${wide})^2`, right: `${wide}/2`, cells: 128, method };
  const slopes = even(-2.5 * wide, 2.6 * wide, 120);
  const points = Array.from(slopes, (s) => [String(s), String(high * wells(s / wide))]);
  const smooth = problem({ ...keys, table: { points, interpolation: 'smooth' } });
  const [found, exact] = [solve(smooth), solve(problem({ ...keys, W: `${high}*((ux/${wide})^2 - 1)^2` }))];
  if (method === 'auto') checkAnswer(smooth, found);
  expect(found.energy / exact.energy).toBeCloseTo(1, 4);
  expect(found.intervals[0].to).toBeCloseTo(exact.intervals[0].to, 4);
  expect(found.microstructure).not.toBeNull();
  expect([...found.warnings, ...found.checks.filter(({ passed }) => !passed)]).toEqual([]);
});

test('seven points of a parabola are the parabola', () => {
  const { refinement } = solve(
    problem({ table: section(even(-2, 2, 7), (s) => s * s), V: 'u^2', right: 1, cells: 64 }),
    { refine: true },
  );
  expect(refinement.energy).toBeCloseTo(1 / Math.tanh(1), 8);
});

test('noise that makes many tiny gaps is warned of, and true gaps are not', () => {
  const random = randomNumbers(1);
  const remarks = (f) => problem({ table: section(even(-2, 2, 400), f) }).remarks;
  expect(remarks((s) => wells(s) + random(0, 0.01))).toEqual([expect.stringMatching(/\d\d tiny gaps.*noise/)]);
  expect(remarks((s) => s * s + 0.02 * Math.cos(20 * s))).toEqual([]);
});
