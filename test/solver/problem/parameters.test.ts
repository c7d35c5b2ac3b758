import { expect, test } from 'vitest';
import { numericParameters, setParameter } from '../../../solver/problem/parameters.ts';
import { readProblem } from '../../../solver/problem/read.ts';
import { faultOf, sourceWith } from './samples.ts';

const { text } = sourceWith({
  parameters: 'alpha = 2 # Pa\nstrain = "2alpha"\nT = -1e-9',
  boundary: 'left = "strain"',
});
const leftAfter = (name, value) => readProblem({ text: setParameter(text, name, value), files: {} }).left.value;

test('sliders get the parameters that are plain numbers', () => {
  expect(numericParameters(text)).toEqual([
    { name: 'alpha', value: 2 },
    { name: 'T', value: -1e-9 },
  ]);
  expect(numericParameters('[parameters')).toEqual([]);
});

test('a number stays a number, beside its comment', () => {
  expect(setParameter(text, 'α', ' .5 ')).toBe(text.replace('= 2 #', '= 0.5 #'));
});

test('what depends on a parameter follows it', () => {
  expect([leftAfter('alpha', '3'), leftAfter('alpha', '1/4'), leftAfter('strain', '1e-200')]).toEqual([6, 0.5, 1e-200]);
});

test.each([
  ['stain', '1', 'Did you mean strain?'],
  ['kappa', '1', 'This problem has alpha, strain and T.'],
  ['T', '', 'empty'],
  ['T', '0,5', 'Decimals take a point'],
  ['T', '1e-999', 'outside the range'],
  ['T', '1"\n[x]', 'has no meaning here'],
])('%s=%j is refused', (name, value, cause) => {
  expect(faultOf(() => leftAfter(name, value)).cause).toContain(cause);
});
