import { describe, expect, test } from 'vitest';
import { buildEnvelope } from '../../../solver/envelope/envelope.ts';
import { Curve } from '../../../solver/formula/curve.ts';
import { Sawtooth } from '../../../solver/microstructure/sawtooth.ts';
import { sawtoothCsv } from '../../../solver/report/csv.ts';
import { solve } from '../../../solver/solve.ts';
import { known } from '../known.ts';
import { problem } from '../problems.ts';

/** ∫ W(u′) + V(x, u) from the corners alone, with W as given and not its envelope. */
function unrelaxedEnergy(given, { x, u }) {
  const { W, offset, tilt } = buildEnvelope(given.W, given.slopes);
  const V = new Curve(given.V, 'u');
  let total = 0;
  for (let k = 1; k < x.length; k++) {
    const width = x[k] - x[k - 1];
    if (width === 0) continue;
    const slope = (u[k] - u[k - 1]) / width;
    total += width * (W(slope) + offset + tilt * slope);
    for (let point = 0.5; point < 200; point++) {
      V.x = x[k - 1] + (width * point) / 200;
      total += (width * V.sample(u[k - 1] + (slope * width * point) / 200).value) / 200;
    }
  }
  return total;
}

const sawtoothOf = (given) => new Sawtooth(given, solve(given));

describe.each(['example-2', 'example-3', 'example-4', 'example-5'])('%s', (name) => {
  const given = known(name, { cells: 4096 });
  const result = solve(given);
  const sawtooth = new Sawtooth(given, result);

  test('a sawtooth is continuous, meets the ends, and has only the phases for slopes where it mixes', () => {
    const { x, u, slope, phase, teeth } = sawtooth.build({ teeth: 13 });
    expect([x[0], x.at(-1), u[0], u.at(-1)]).toEqual([-1, 1, result.fields.u[0], result.fields.u.at(-1)]);
    expect(Math.max(...slope.map((s, k) => Math.abs(u[k + 1] - u[k] - s * (x[k + 1] - x[k]))))).toBeLessThan(1e-9);
    expect(x.every((at, k) => k === 0 || at >= x[k - 1])).toBe(true);
    expect([teeth, phase.filter((each) => each === 1).length]).toEqual([13, 13]);
    const phases = result.intervals.flatMap((interval) => interval.phases);
    expect(slope.every((s, k) => phase[k] === 0 || phases.includes(s))).toBe(true);
  });

  test('its unrelaxed energy falls to the relaxed one, as the square of its fineness', () => {
    const built = [4, 16, 64, 1024].map((teeth) => sawtooth.build({ teeth }));
    const measured = built.map((member) => unrelaxedEnergy(given, member));
    built.forEach(({ energy }, k) =>
      expect(Math.abs(energy - measured[k])).toBeLessThan(1e-7 + 1e-3 * (energy - result.energy)),
    );
    expect(measured[0]).toBeGreaterThan(measured[1]);
    expect(measured[1]).toBeGreaterThan(measured[2]);
    expect(Math.abs(measured[3] - result.energy)).toBeLessThan(2e-7);
    const order = Math.log2((built[1].energy - result.energy) / (built[2].energy - result.energy)) / 2;
    expect(order).toBeCloseTo(2, 0.7);
  });

  test('the result keeps that sequence', () => {
    const { sequence, chosen } = result.microstructure;
    expect(
      sequence.every(({ energy }, k) => energy > result.energy && (k === 0 || energy < sequence[k - 1].energy)),
    ).toBe(true);
    expect(chosen).toEqual({ teeth: 16, energy: sawtooth.build({ teeth: 16 }).energy });
  });
});

test('an interface is built as one corner', () => {
  const given = known('example-1', { cells: 64 });
  const built = sawtoothOf(given).build({ teeth: 8 });
  expect([built.teeth, built.x.length]).toEqual([0, 66]);
  expect(unrelaxedEnergy(given, built)).toBeCloseTo(0.505445, 4);
  expect(solve(given).microstructure).toBeNull();
});

describe('twins', () => {
  test.each([1e-6, 1e-9])("have Müller's period (128 ε)^⅓ at ε = %d", (epsilon) => {
    const { twins, teeth, energy, remark } = sawtoothOf(problem({ V: 'u^2' })).build({ epsilon });
    const period = Math.cbrt(128 * epsilon);
    expect([twins.leastPeriod / period, twins.greatestPeriod / period]).toEqual([
      expect.closeTo(1, 6),
      expect.closeTo(1, 6),
    ]);
    expect([teeth, remark]).toEqual([Math.round(1 / period), null]);
    // At the best period the interfaces cost twice what the teeth do.
    expect(twins.interfaceEnergy / energy).toBeCloseTo(2, 1);
  });

  test('are finer where V is stiffer', () => {
    const { x, phase } = sawtoothOf(problem({ V: '(x < 0.5 ? 1 : 27) u^2' })).build({ epsilon: 1e-9 });
    const [left, right] = [true, false].map(
      (side) => phase.filter((each, k) => each === 1 && x[k] < 0.5 === side).length,
    );
    expect(right / left).toBeCloseTo(3, 1);
  });

  test('have no period without a stiff V, and say so', () => {
    const { twins, phase, remark } = sawtoothOf(known('shape-memory-bar')).build({ epsilon: 1e-3 });
    expect([twins.leastPeriod, [...phase]]).toEqual([Infinity, [-1, 1]]);
    expect(remark).toMatch(/needs ∂²V\/∂u² > 0/);
  });

  test('past the limit are thinned, and say so', () => {
    const { teeth, remark } = sawtoothOf(problem({ V: 'u^2' })).build({ epsilon: 1e-30 });
    expect([teeth, remark]).toEqual([100_000, expect.stringMatching(/too many/)]);
  });
});

test('the CSV has a row for each corner', () => {
  const csv = [...sawtoothCsv(sawtoothOf(problem({ V: 'u^2' })).build({ teeth: 1 }))].join('');
  expect(csv).toBe('x,u,slope,phase\n0,0,-1,-1\n0.25,-0.25,1,1\n0.75,0.25,-1,-1\n1,0,,\n');
});
