import { expect, test } from 'vitest';
import { ProblemError } from '../../solver/problem/problem-error.ts';
import { solve } from '../../solver/solve.ts';
import { FREE, problem } from './problems.ts';

const BOTH_FREE = { left: FREE, right: FREE };

test.each([
  [{ W: 'sqrt(ux)' }, 'energy.W', /not a number for slopes between -inf and 0.*\[0, inf\]/],
  [{ W: 'log(-1 - ux^2)' }, 'energy.W', /not a number at any/],
  [{ W: '-ux^2' }, 'energy.W', /unbounded below/],
  [{ W: 'ux^3' }, 'energy.W', /unbounded below/],
  [{ W: '-abs(ux)' }, 'energy.W', /unbounded below/],
  [{ W: 'ux^2 + log(abs(ux))' }, 'energy.W', /falls without limit near the slope 0/],
  [
    {
      table: {
        points: [
          [0, 0],
          [1, 0],
        ],
        end_slopes: [1, -1],
      },
    },
    'energy.table.end_slopes',
    /unbounded below/,
  ],
  [{ W: 'ux^2', V: '-20 u^2' }, 'energy.V', /unbounded below/],
  [{ W: 'ux^2', V: '-9.9 u^2' }, 'energy.V', /unbounded below/],
  [{ W: 'ux^2', V: 'u^2 - u^4 / 1000' }, 'energy.V', /unbounded below/],
  [{ W: 'ux^2', V: '-20 u^2', method: 'paper', cells: 32 }, 'energy.V', /unbounded below/],
  [{ V: 'u^5' }, 'energy.V', /unbounded below/],
  [{ W: 'abs(ux)', V: '-3u' }, 'energy.V', /unbounded below/],
  [{ V: 'log(u)', left: 1, right: 1 }, 'energy.V', /unbounded below.*near u = 0/],
  [{ V: 'u', ...BOTH_FREE }, 'energy.V', /forces do not balance/],
  [{ left: { stress: 1 }, right: { stress: 2 } }, 'boundary.right', /forces do not balance/],
  [{ W: 'sqrt(1 + ux^2)', right: { stress: 2 } }, 'boundary.right', /stress at this end is 2.*at most 1/],
  [{ W: 'ux^2', V: 'exp(-u^2)', ...BOTH_FREE }, 'energy.V', /no minimum/],
  [{ V: 'exp(u)', ...BOTH_FREE }, 'energy.V', /no minimum/],
  [{ V: '1 / (1 + u^2)', ...BOTH_FREE }, 'energy.V', /no minimum/],
  [{ slopes: [0, 1], right: 2 }, 'energy.slopes', /mean slope of 2, outside \[0, 1\]/],
  [
    {
      table: {
        points: [
          [0, 0],
          [1, 0],
        ],
      },
      right: -1,
    },
    'boundary.right',
    /table runs from 0 to 1/,
  ],
  [{ W: 'ux^2 - log(ux)', slopes: [0, Infinity] }, 'boundary.right', /W is infinite.*slopes of 0 and below/],
  [{ W: '1 / (1 - ux)', slopes: [0, 1], right: 1 }, 'boundary.right', /W is infinite.*slopes of 1 and above/],
  [{ V: 'sqrt(u)', left: -1, right: 1 }, 'energy.V', /not a finite number at x = 0, u = -1/],
  [{ V: 'u^2 + 1 / (x - 0.5)' }, 'energy.V', /not a finite number at x = 0.5/],
  [{ initial: 'log(x - 0.5)' }, 'solver.initial', /not a finite number at x = 0/],
  [{ x: [-1, 1], V: '-1e308', method: 'pontryagin' }, 'energy', /too large for a number/],
])('%j is refused', (keys, place, cause) => {
  expect(() => solve(problem(keys))).toThrow(ProblemError);
  expect(() => solve(problem(keys))).toThrow(
    expect.objectContaining({ fault: { place, cause: expect.stringMatching(cause) } }),
  );
});

test.each([
  { W: 'ux^2', V: '-9.8 u^2' },
  { W: 'abs(ux)', V: '-1.9 u' },
  { V: '-100 u^2 + u^3' },
  { W: 'sqrt(1 + ux^2)', right: { stress: 0.999 } },
  { V: '(u - 1)^20', ...BOTH_FREE },
  { V: 'u^2', left: { stress: 1 }, right: { stress: 2 } },
  { W: 'ux^2', slopes: [-0.1, 0.1], V: 'log(u)', left: 1, right: 1 },
  { W: 'ux*log(ux) + (1 - ux)*log(1 - ux)', slopes: [0, 1], right: 0 },
  { W: 'ux*log(ux) + (1 - ux)*log(1 - ux)', slopes: [0, 1], right: 1 },
])('%j, just short of that, is solved', (keys) => {
  expect(solve(problem(keys)).status).toBe('converged');
});
