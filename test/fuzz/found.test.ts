// The faults that long runs have found, which the quick share would not meet again.
import { expect, test } from 'vitest';
import { readAnyProblem } from '../../solver/problem/read.ts';
import { solveAny } from '../../solver/solve.ts';
import { bolza, sourceOf } from '../main/problems.ts';

const TWO_WELLS = '((ux - 0.8)^2 + (vx - 0.5)^2) * ((ux + 0.8)^2 + (vx + 0.5)^2)';

test.each([
  ['a domain whose square overflows', { x: '[0, 1e308]' }, 'domain.x, line 5: The length of the interval is too large'],
  [
    'an energy that overflows',
    { x: '[-1, 1]', V: '-1e308', more: '[solver]\nmethod = "pontryagin"' },
    'too large for a number to hold',
  ],
  [
    'a rod pulled to 1e308',
    { W: TWO_WELLS, V: '0', right: '[0.3, 1e308]', more: 'fields = ["u", "v"]' },
    'boundary: The slopes are too large',
  ],
  [
    'a plate pulled to 1e308',
    { W: TWO_WELLS.replaceAll('vx', 'uy'), V: '0', x: '[0, 1]\ny = [0, 1]', right: '1e308' },
    'boundary: The slopes are too large',
  ],
])('%s is refused', (_, parts, refusal) => {
  expect(() => solveAny(readAnyProblem(sourceOf(bolza(parts))))).toThrow(refusal);
});
