import { expect, test } from 'vitest';
import { solve } from '../../../solver/solve.ts';
import { FREE, problem } from '../problems.ts';

const BOTH_FREE = { left: FREE, right: FREE };
const LENNARD_JONES = { W: 'ux^-12 - 2 ux^-6', slopes: [0, Infinity] };
const warningsOf = (keys) => solve(problem(keys)).warnings.map(({ kind, text }) => `${kind}: ${text}`);

test.each([
  [{ right: 0.5 }, /^not-unique: .*overall fractions/],
  [{ W: 'ux^2', V: 'max(0, abs(u) - 1)^2', ...BOTH_FREE }, /^not-unique: .*no end is fixed/],
  [{ right: FREE }, /^not-unique: .*other fractions/],
  [{ W: 'abs(ux)', right: 1 }, /^not-unique: .*straight/],
  [{ V: 'max(0, u - 0.1)^2', right: 0.5 }, /^not-unique: .*where each phase lies/],
  [{ W: 'ux^2', V: 'u (x - 0.5)', ...BOTH_FREE }, /^not-unique: .*adding a constant/],
  [{ W: 'ux^2 (ux^2 - 1)^2', V: 'u^2' }, /^not-unique: .*more than two slopes/],
  [{ W: 'ux^2', slopes: [-1, 1], V: 'u^2', right: 1 }, /^not-unique: .*stress is not determined/],
  [{ W: 'ux^2', V: '(u^2 - 1)^2 + u', right: 1 }, /^local: .*no proof/],
  [{ ...LENNARD_JONES, right: 1.5 }, /^breaks: .*does not say where/],
  [{ W: 'sqrt(1 + ux^2)', V: '50 (u - (x > 0.3))^2', ...BOTH_FREE }, /^breaks: .*near x = 0.(3|299)/],
  [{ V: '(u - x^2)^2', ...BOTH_FREE, cells: 8 }, /^resolution: /],
])('%j has one warning', (keys, text) => {
  expect(warningsOf(keys)).toEqual([expect.stringMatching(text)]);
});

test.each([
  { V: 'u^2' },
  { V: 'u^4' },
  { V: 'abs(u)' },
  { right: 1 },
  { right: 2 },
  { W: 'ux^2 / (1 + ux^2)' },
  { W: 'log(cosh(ux))', right: 1 },
  { W: 'log(1 + exp(ux))', right: 1 },
  { W: 'ux atan(ux)', right: 1 },
  { W: 'sqrt(1 + ux^2) - 1', right: 1 },
  { ...LENNARD_JONES, right: 0.95 },
  { W: 'sqrt(1 + ux^2)', V: '(u - x)^2' },
])('%j has none', (keys) => {
  expect(warningsOf(keys)).toEqual([]);
});

test('mirror images are not passed off as the one answer', () => {
  expect(warningsOf({ x: [-1, 1], V: '(u^2 - 1)^2' })).toContainEqual(
    expect.stringMatching(/^not-unique: .*same energy/),
  );
});

test('a broken body has the energy of its unstretched parts, and no microstructure', () => {
  expect(solve(problem({ ...LENNARD_JONES, right: 1.5 }))).toMatchObject({
    energy: expect.closeTo(-1, 12),
    intervals: [],
  });
});

test('a jump of the slope across a gap is no mixture', () => {
  for (const cells of [100, 101, 1023, 1024]) expect(solve(problem({ V: '-u', cells })).intervals).toEqual([]);
});

test('a table mixes only where its hull skips points', () => {
  const table = {
    points: [
      [0, 1],
      [1, 0],
      [2, 2],
      [3, 1],
      [4, 3],
    ],
  };
  expect(solve(problem({ table, right: 0.5 })).intervals).toEqual([]);
  expect(solve(problem({ table, right: 1.5 })).intervals).toMatchObject([
    { phases: [1, 3], fractions: [0.75, 0.25], stress: 0.5 },
  ]);
});

test.each([
  { W: LENNARD_JONES.W, right: 0.9 },
  { W: 'ux^2 + 1/ux^2', V: 'u^2', right: 0.5, method: 'pontryagin' },
])('a mixture across a pole of W is questioned: %j', (keys) => {
  expect(warningsOf(keys)).toContainEqual(expect.stringMatching(/^input: .*infinite between/));
});

test.each(['(1 - exp(1 - ux))^2', 'min(ux^2, 1)', 'sqrt(abs(ux))', '1 / (1 + ux^2)'])(
  'a body with W = %s breaks at no cost',
  (W) => {
    const { energy, warnings, envelope } = solve(problem({ W, right: 3 }));
    expect([energy, warnings[0].kind]).toEqual([0, 'breaks']);
    expect(envelope.slope.at(-1)).toBeLessThan(10);
  },
);
