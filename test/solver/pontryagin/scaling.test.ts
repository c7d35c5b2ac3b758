import { expect, test } from 'vitest';
import { FREE, problem } from '../problems.ts';
import { exact } from './exact.ts';

const PROBLEMS = [
  { W: '(S^2 - 1)^2', slopes: [0, Infinity], V: 'U^2', length: 1, left: 0, right: 0.5 },
  { W: '(S^2 - 1)^2 * ((S - 2)^2 - 1)^2', V: '(U^2 - 1)^2', length: 2, left: 0, right: 0 },
  { W: 'S^2', V: '(U^2 - 1)^2', length: 40, left: 0, right: FREE },
  { W: 'abs(S) / 2 + S^2', V: 'abs(U^2 - 0.3) + U / 10', length: 3, left: { stress: 0.9 }, right: 0.1 },
  { W: '(S^2 - 1)^2 + S / 3', V: 'cos(5 * U) / 4 + (U - 0.1)^2', length: 2, left: FREE, right: { stress: 0.8 } },
  { W: 'cosh(S)', V: 'max(0, abs(U) - 0.2)^2', length: 2, left: -1, right: 1 },
];

/** With the energy density, x and u in other units. */
function scaled({ W, slopes, V, length, left, right }, [energy, x, u]) {
  const end = (at) => (at === FREE ? at : typeof at === 'number' ? at * u : { stress: (at.stress * energy * x) / u });
  return problem({
    W: `${energy} * (${W.replaceAll('S', `(ux * ${x / u})`)})`,
    slopes: slopes?.map((slope) => (slope * u) / x),
    V: `${energy} * (${V.replaceAll('U', `(u / ${u})`)})`,
    x: [0, length * x],
    cells: 32,
    left: end(left),
    right: end(right),
  });
}

const UNITS = [1e-20, 1e20].flatMap((factor) => [
  [factor, 1, 1],
  [1, factor, 1],
  [1, 1, factor],
  [factor, factor, factor],
]);

test.each(PROBLEMS)('units do not matter: $W with $V', (keys) => {
  const plain = exact(scaled(keys, [1, 1, 1]));
  for (const [energy, x, u] of [...UNITS, [1e9, 1e-9, 1e-12]]) {
    const answer = exact(scaled(keys, [energy, x, u]));
    const near = (values, unit) => Array.from(values, (value) => expect.closeTo(value * unit, 9 - Math.log10(unit)));
    expect(answer.energy / (energy * x)).toBeCloseTo(plain.energy, 11);
    expect(answer.extremal.switches).toEqual(near(plain.extremal.switches, x));
    expect([...answer.fields.u]).toEqual(near(plain.fields.u, u));
    expect([answer.warnings, answer.intervals.length]).toEqual([plain.warnings, plain.intervals.length]);
  }
});
