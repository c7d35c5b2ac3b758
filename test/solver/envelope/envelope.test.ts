import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { buildEnvelope, relaxedValues } from '../../../solver/envelope/envelope.ts';
import { allocateCells, Shrink } from '../../../solver/envelope/shrink.ts';
import { describeEnvelope, solve } from '../../../solver/solve.ts';
import { problem } from '../problems.ts';
import { randomNumbers, randomProblem } from '../random-problems.ts';

const reportOf = (keys) => {
  const { W, slopes } = problem(keys);
  return describeEnvelope(W, slopes);
};

/** The lowest chord over `at`, among all pairs of points. */
function lowestChord(points, at) {
  let lowest = Infinity;
  for (const [a, Wa] of points.filter(([slope]) => slope <= at)) {
    for (const [b, Wb] of points.filter(([slope]) => slope >= at)) {
      lowest = Math.min(lowest, a === b ? Wa : Wa + ((Wb - Wa) * (at - a)) / (b - a));
    }
  }
  return lowest;
}

describe('common tangents', () => {
  test.each([
    ['(ux^2 - 1)^2', [[-1, 1, 0]]],
    ['(ux^2 - 1)^2 + 3ux - 1e12', [[-1, 1, 3]]],
    ['ux^4 - 2e-12 ux^2', [[-1e-6, 1e-6, 0]]],
    ['((ux - 1e4)^2 - 1)^2', [[9999, 10001, 0]]],
    ['(ux^2 - 1)^2 ((ux - 2)^2 - 1)^2', [[-1, 3, 0]]],
    ['min((ux - 1)^2, (ux + 1)^2)', [[-1, 1, 0]]],
    ['min((ux - 1)^2 + 1, (ux + 1)^2)', [[-0.75, 1.25, 0.5]]],
    ['abs(sqrt(ux^2) - 1)', [[-1, 1, 0]]],
    ['abs((4 ux^2 + 0)^0.5 - 2)', [[-1, 1, 0]]],
    ['abs(sqrt(ux^2 + 0 ux^4) - 1)', [[-1, 1, 0]]],
    ['abs(ux^2 - 1)', [[-1, 1, 0]]],
    [
      'ux == 0 ? 0 : 1 + ux^2',
      [
        [-1, 0, -2],
        [0, 1, 2],
      ],
    ],
    ['ux < 0 ? 1 + ux^2 : ux^2', [[-1, 0, -2]]],
    [
      'log(1 + ux^2)',
      [
        [-Infinity, 0, 0],
        [0, Infinity, 0],
      ],
    ],
    ['ux^2', []],
    ['ux^4', []],
    ['abs(ux)', []],
    ['sqrt(1 + ux^2)', []],
    ['exp(ux)', []],
  ])('%s', (W, gaps) => {
    const near = (value) =>
      value === 0 || !Number.isFinite(value)
        ? expect.toSatisfy((found) => found === value || Math.abs(found) < 1e-15)
        : expect.toSatisfy((found) => Math.abs(found / value - 1) < 1e-12);
    expect(reportOf({ W }).gaps.map(({ from, to, stress }) => [from, to, stress])).toEqual(
      gaps.map((gap) => gap.map(near)),
    );
  });

  test('a well is found however narrow and far', () => {
    const { gaps } = reportOf({ W: 'ux^2 - 3 exp(-1e10 (ux - 37.123)^2)' });
    expect(gaps.map(({ from, to }) => (from + to) / 2 - 37.123)).toEqual([
      expect.closeTo(-0.866, 2),
      expect.closeTo(0.866, 2),
    ]);
  });

  test('a limit on the slopes is a phase', () => {
    expect(reportOf({ W: '(ux^2 - 1)^2', slopes: [0, Infinity] }).gaps).toMatchObject([
      { from: 0, to: expect.closeTo(Math.sqrt(2 / 3), 14) },
    ]);
  });

  test('a periodic W is relaxed as far out as the solution goes', () => {
    const result = solve(problem({ W: 'ux^2 / 10 + cos(5 ux)', right: { stress: 300 } }));
    const slopes = Array.from({ length: 40_001 }, (_, k) => 1498 + k / 10_000);
    expect(result.energy).toBeCloseTo(Math.min(...slopes.map((s) => (s * s) / 10 + Math.cos(5 * s) - 300 * s)), 6);
  });

  test('two branches that run side by side are told apart at any slope', () => {
    expect(solve(problem({ W: 'min((ux - 1)^2, (ux + 1)^2)', right: { stress: 2e7 } })).fields.slope[0]).toBeCloseTo(
      1e7 + 1,
      6,
    );
  });
});

test("a table's envelope is its lowest chord", () => {
  const values = fc.array(fc.integer({ min: -20, max: 20 }), { minLength: 2, maxLength: 14 });
  fc.assert(
    fc.property(values, fc.double({ min: 0, max: 1, noNaN: true }), (energies, share) => {
      const points = energies.map((value, k) => [k * k + k, value]);
      const { W, slopes } = problem({ table: { points } });
      const envelope = buildEnvelope(W, slopes);
      const at = share * points.at(-1)[0];
      expect(relaxedValues(envelope, Float64Array.of(at))[0] + envelope.offset).toBeCloseTo(
        lowestChord(points, at),
        10,
      );
    }),
    { seed: 2, numRuns: 500 },
  );
});

describe.each(Array.from({ length: 40 }, (_, seed) => seed))('random W %i', (seed) => {
  const { W, slopes } = problem(randomProblem(seed));
  const envelope = buildEnvelope(W, slopes);
  const [low, high] = [Math.max(envelope.slope[0], -6), Math.min(envelope.slope.at(-1), 6)];
  const grid = Float64Array.from({ length: 60_001 }, (_, k) => low + ((high - low) * k) / 60_000);
  const relaxed = relaxedValues(envelope, grid);

  test('W̄ is convex, below W, and meets W outside its gaps', () => {
    const gaps = [...envelope.gaps.values()];
    const faults = grid.filter((at, k) => {
      const slack = 1e-11 * (1 + Math.abs(relaxed[k]));
      const above = envelope.W(at) - relaxed[k];
      const inGap = gaps.some(({ from, to }) => at > from && at < to);
      return above < -slack || (!inGap && above > slack) || relaxed[k - 1] + relaxed[k + 1] - 2 * relaxed[k] < -slack;
    });
    expect([...faults]).toEqual([]);
  });

  test('shrink finds the least of W̄(d) + γ/2 (d − z)²', () => {
    const random = randomNumbers(seed);
    const gamma = 10 ** random(-0.5, 4);
    const cells = allocateCells(20);
    cells.slope.set(cells.slope.map(() => random(-2.5, 2.5)));
    cells.multiplier.set(cells.multiplier.map(() => random(-0.5, 0.5)));
    new Shrink(envelope).apply(cells, gamma, 1, 1);
    cells.shrunk.forEach((d, i) => {
      const z = cells.slope[i] + cells.multiplier[i] / gamma;
      let [best, least] = [0, Infinity];
      for (let k = 0; k < grid.length; k++) {
        const cost = relaxed[k] + (gamma / 2) * (grid[k] - z) ** 2;
        if (cost < least) [best, least] = [k, cost];
      }
      expect(Math.abs(d - grid[best])).toBeLessThan(grid[1] - grid[0] + 1e-12);
      expect(cells.stress[i]).toBeCloseTo(gamma * (z - d), 7);
    });
  });
});

test('the envelope of a formula with corners is the hull of its samples', () => {
  let refused = 0;
  for (let seed = 0; seed < 300; seed++) {
    const random = randomNumbers(seed);
    const pick = (...options) => options[Math.floor(random(0, options.length))];
    const n = (low, high) => `(${pick(random(low, high).toFixed(2), Math.round(random(low, high)))})`;
    const shifted = () => `(ux - ${n(-2, 2)})`;
    const well = () =>
      `${pick(`abs${shifted()}`, `${shifted()}^2`, `sqrt(${shifted()}^2 + ${n(0, 1)})`, `abs(abs${shifted()} - 1)`, `abs(${shifted()}^2 - 1)`, `max(0, abs${shifted()} - 1)`, `sqrt(ux^2 + ux^4)`, `abs${shifted()}^1.5`)} * ${n(1, 3)} + ${n(0, 1)}`;
    const formula = pick(
      `min(${well()}, ${well()})`,
      `min(${well()}, ${well()}, ${well()})`,
      `${well()} + ${well()}`,
      `ux < ${n(-1, 1)} ? ${well()} : ${well()}`,
      well(),
    );
    const limits = pick([-Infinity, Infinity], [-5, 5]);
    const { W, slopes } = problem({ W: formula, slopes: limits });
    const envelope = buildEnvelope(W, slopes);
    if (envelope.surveyed[1] < 5) {
      // Rounding can hide the shape of a formula whose terms cancel. Then no answer is given.
      expect(() => solve(problem({ W: formula, slopes: limits }))).toThrow(/loses too many digits/);
      refused++;
      continue;
    }
    const far = Array.from({ length: 400 }, (_, k) => 5 * 1.04 ** (k + 1)).filter((at) => at < limits[1]);
    const near = Array.from({ length: 2001 }, (_, k) => (k - 1000) / 200)
      .flatMap((at) => [at - 1e-9, at])
      .slice(1);
    const samples = Float64Array.from([...far.map((at) => -at).reverse(), ...near, ...far]);
    const hull = buildEnvelope(
      { kind: 'table', slopes: samples, energies: samples.map(envelope.W), endSlopes: [-Infinity, Infinity] },
      limits,
    );
    const places = Float64Array.from({ length: 81 }, (_, k) => (k - 40) / 10 + 0.003);
    const [found, expected] = [relaxedValues(envelope, places), relaxedValues(hull, places)];
    const worst = Math.max(...found.map((value, k) => Math.abs(value - expected[k] - hull.offset)));
    expect.soft(worst, `${formula} on ${limits}`).toBeLessThan(2e-3);
  }
  expect(refused).toBeLessThanOrEqual(3);
});
