import { expect, test } from 'vitest';
import { typesetProblem } from '../../../solver/problem/typeset.ts';
import { faultOf, sourceWith } from './samples.ts';

const typeset = (sections) => typesetProblem(sourceWith(sections));

test('parameters keep their names, and conditions are listed', () => {
  const parameters = 'a = 2\ng = "2x"';
  expect(typeset({ parameters, energy: 'W = "a*ux"\nV = "-g*u"\nslopes = [0, inf]' })).toEqual({
    functional: String.raw`I[u] = \int_{0}^{1} \Bigl[a\,u' -g\,u\Bigr]\,\mathrm{d}x`,
    conditions: ['u(0) = 0', String.raw`u(1) \text{ free}`, String.raw`u' \ge 0`, String.raw`g = 2\,x`],
  });
});

test('end loads do work, with tension positive', () => {
  const { functional } = typeset({ energy: 'W = "ux"', boundary: 'left.stress = "a"\nright.stress = -3' });
  expect(functional).toBe(String.raw`I[u] = \int_{0}^{1} u'\,\mathrm{d}x + a\,u(0) - \left(-3\right)\,u(1)`);
});

test('a table is named without being read', () => {
  expect(typeset({ energy: 'table.file = "absent.csv"' }).functional).toContain(String.raw`W_{\text{table}}(u')`);
});

test('a fault has its place and line', () => {
  expect(faultOf(() => typeset({ energy: 'W = "ux +"' }))).toMatchObject({ place: 'energy.W', line: 7 });
});
