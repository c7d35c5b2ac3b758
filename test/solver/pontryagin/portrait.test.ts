import { expect, test } from 'vitest';
import { known } from '../known.ts';
import { problem } from '../problems.ts';
import { exact } from './exact.ts';

test('every curve of the portrait lies on its level of H, with the tilt and offsets put back', () => {
  const { hamiltonian, portrait } = exact(problem({ W: 'ux^2 + ux + 2', V: '(u^2 - 1)^2 + 3', x: [0, 4] })).extremal;
  const H = (u, p) => (p - 1) ** 2 / 4 - 2 - (u * u - 1) ** 2 - 3;
  expect(portrait.levels.length).toBeGreaterThanOrEqual(12);
  expect(portrait.levels.map((level) => level.hamiltonian)).toContain(hamiltonian);
  for (const curve of [{ hamiltonian, ...portrait.path }, ...portrait.levels]) {
    const errors = curve.u.map((u, i) => Math.abs(H(u, curve.stress[i]) - curve.hamiltonian));
    const drawn = errors.filter((_, i) => !Number.isNaN(curve.u[i]));
    expect(drawn.length).toBeGreaterThan(20);
    expect(Math.max(...drawn)).toBeLessThan(1e-12);
  }
});

test.each([
  ['Example 2', known('example-2')],
  ['a long domain', problem({ W: 'ux^2', V: '(u^2 - 1)^2', x: [0, 4000] })],
])('the path of %s runs from end to end in small steps', (_, given) => {
  const { u } = exact(given).extremal.portrait.path;
  expect([u[0], Math.max(...u), u.at(-1)]).toEqual([0, expect.closeTo(1, 10), 0]);
  expect(Math.max(...u.slice(1).map((value, i) => Math.abs(value - u[i])))).toBeLessThan(0.02);
});
