// Plates whose answer sampling, a coarse grid or a misjudged scale would get wrong.
import { expect, test } from 'vitest';
import { caveatOf } from '../../../solver/report/caveat.ts';
import { solve, solveAny } from '../../../solver/solve.ts';
import { problem } from '../problems.ts';
import { BOWL, plate, RING } from './plates.ts';

const solved = (keys) => solveAny(plate({ cells: 8, ...keys }));
const kinds = ({ warnings }) => warnings.map(({ kind }) => kind);
const near = (values, digits) =>
  values.map((value) => (Array.isArray(value) ? near(value, digits) : expect.closeTo(value, digits)));

test.each([
  ['a narrow well off the axes', `min(${BOWL}, 100((ux - 1.5)^2 + (uy - 1)^2))`, '0.3x + 0.2y', [0, 0, 1.5, 1], 0.2],
  ['one that no ray meets', 'min(ux^2 + 2uy^2, 400((ux - 3)^2 + (uy - 2)^2))', '0.3x + 0.2y', [0, 0, 3, 2], 0.1],
  ['close wells far from zero', '((ux - 100)^2 - 0.01)^2 + uy^2', '100.05x', [99.9, 0, 100.1, 0], 0.75],
  ['a trace of a second phase', '(ux^2 - 1)^2 + uy^2', '0.99x', [-1, 0, 1, 0], 0.995],
])('%s mixes by the lever rule', (_, W, all, phases, share) => {
  const { energy, lowerBound, mixedFraction, regions } = solved({ W, all });
  expect([energy, lowerBound, mixedFraction]).toEqual(near([0, 0, 1], 5));
  expect([regions[0].phases.flat(), regions[0].fractions]).toEqual(near([phases, [1 - share, share]], 6));
});

test('phases that drift with the stress keep their normal, and a corner does not spoil the lower bound', () => {
  const W = 'min((ux - 2)^2 + uy^2, (ux + 1)^2 + (uy - 1.5)^2)';
  const keys = { W, V: '8 (u - 0.8x^2 - 0.4y)^2', left: '0.4y', x: [0, 2], cells: [24, 12] };
  const { regions, energy, lowerBound } = solved(keys);
  expect(regions).toMatchObject([{ uniform: false, normal: near([2 / Math.sqrt(5), -1 / Math.sqrt(5)], 6) }]);
  expect(lowerBound / energy).toBeCloseTo(1, 2);
});

test.each([6, 10])('a plate of %i cells a side that mixes throughout has a mixed fraction of exactly 1', (cells) => {
  expect(solved({ W: RING, all: 'x/2', x: [0, 0.3], cells }).mixedFraction).toBe(1);
});

test('a run that is cut short does not say which minima exist', () => {
  const result = solved({ W: BOWL, V: '30 (u^2 - 1)^2', all: 0, minimum: 2, max_seconds: 1e-9 });
  expect([result.status, kinds(result)]).toEqual(['time-limit', ['not-converged']]);
});

test('a numerical envelope is not put down to the grid', () => {
  const result = solved({ W: 'ux^2 + 2uy^2', V: '-u', all: 0 });
  expect(caveatOf(result)).toBe('The envelope of W is numerical.');
});

test('a square wall is not taken for a round one', () => {
  const { envelope, energy } = solved({ W: `max(abs(ux), abs(uy)) <= 1 ? ${BOWL} : inf`, all: '0.9x + 0.9y' });
  expect([envelope.isotropic, energy]).toEqual([false, expect.closeTo(1.62, 3)]);
});

test.each([
  ['a thin strip', { W: 'ux^2', V: '-u', left: 0 }, 1e-7],
  ['a thin strip with two wells', { W: '(ux^2 - 1)^2', V: '9 (u - sin(4x) / 2)^2', left: 0 }, 1e-3],
  ['a well away from zero', { W: '(ux - 1000)^2', V: '-u', left: 0 }, 1],
  ['a linear term that W hides', { W: '(ux - 1)^2 + (ux + 2)^2', V: '-u', left: 0 }, 1],
  ['a load far too weak to reach the second well', { W: 'min(ux^2, (ux - 3)^2 + 1)', V: '-1e-4u', left: 0 }, 1],
  ['a steep W', { W: 'exp(ux^2)', V: '-1e4 u', left: 0, right: 3 }, 1],
])('%s gives the 1D answer', (_, keys, height) => {
  const { energy } = solve(problem({ right: 'natural', ...keys, cells: 19 }));
  const result = solved({ ...keys, W: `${keys.W} + 2uy^2`, y: [0, height], cells: [19, 5] });
  expect([result.status, kinds(result).includes('not-converged')]).toEqual(['converged', false]);
  expect(result.energy / height / energy).toBeCloseTo(1, 3);
  expect(result.lowerBound / height / energy).toBeCloseTo(1, 2);
});

test('the lower bound of a steep isotropic W is not above the minimum', () => {
  const keys = { V: '-1e4 u', left: 0, right: 3, cells: 8 };
  const { energy } = solve(problem({ ...keys, W: 'exp(ux^2)' }));
  const result = solved({ ...keys, W: `exp(${BOWL})` });
  expect(result.lowerBound).toBeLessThanOrEqual(energy + 1e-6);
  expect([result.energy / energy, result.lowerBound / energy]).toEqual(near([1, 1], 4));
});

test('a W far stiffer along y is solved to the scale of its soft direction', () => {
  const { energy } = solved({ W: 'ux^2 + 1e6 uy^2', V: '-u', left: 0, right: 0 });
  expect(energy).toBeCloseTo(-(1 - 1 / 64) / 48, 5);
});

test('V is not called convex for being so outside an inclusion', () => {
  const V = 'u^4 + u^2 (1 - 9 exp(-300((x - 0.5)^2 + (y - 0.35)^2)))';
  const result = solved({ W: `0.001 (${BOWL})`, V, cells: 20 });
  expect([result.lowerBound, kinds(result)]).toEqual([null, ['local', 'not-unique']]);
  expect(result.energy).toBeLessThan(-0.04);
});

test.each([
  ['auto', { V: 'u ((x < 0.2) - 0.2)', cells: [64, 2] }, -0.0256 / 12, 1e-4],
  ['paper', { V: 'u (x - 0.5)', cells: 16 }, -1 / 480, 5e-5],
])('by %s, a floating plate with %j is in balance, though its grid is not', (method, keys, energy, within) => {
  const result = solved({ W: BOWL, method, ...keys });
  expect(result.status).toBe('converged');
  expect(Math.abs(result.energy - energy)).toBeLessThan(within);
});

test.each([
  [{ W: BOWL, left: { stress: 1 }, right: { stress: 1.0001 } }, /^boundary: .*do not balance/],
  [{ W: 'ux^2 + 2uy^2 <= 1 ? ux^2 : inf', all: '2x' }, /^boundary: .*cannot be reached/],
  [{ W: 'ux > 0.5 ? ux^2 + uy^2 : inf', all: '0.2x' }, /^boundary: .*cannot be reached/],
  [{ W: `-log(1 - (${BOWL}))`, all: 0 }, /^energy.W: .*make W infinite there/],
  [{ W: 'log((ux - 5)^2 + (uy - 7)^2) + (ux - 5)^2', all: 0 }, /^energy.W: .*near the slope \(5, 7\)/],
])('%j is refused', (keys, message) => expect(() => solved(keys)).toThrow(message));

test('a W that is not isotropic can break the plate too', () => {
  expect(kinds(solved({ W: 'min(ux^2 + 2uy^2, 1)', left: 0, right: 2 }))).toContain('breaks');
});
