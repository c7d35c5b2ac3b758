import { expect, test } from 'vitest';
import { ProblemError } from '../../../solver/problem/problem-error.ts';
import { FREE, problem } from '../problems.ts';
import { exact } from './exact.ts';

const WELLS = '(u^2 - 1)^2';
const loose = { left: FREE, right: FREE };

test.each([
  [{ V: '(u - x)^2' }, /V depends on x/],
  [{ W: 'ux^-12 - 2*ux^-6', slopes: [0, Infinity], right: 1.5 }, /the body breaks/],
  [{ W: 'sqrt(1 + ux^2)', V: 'u^2', left: 5, right: 5 }, /the body breaks/],
  [{ W: 'log(cosh(ux))', V: 'u^2', left: 5, right: 5 }, /the body breaks/],
  [{ W: 'abs(ux)', V: 'u^2', left: 2, right: 2 }, /the body breaks/],
  [{ W: 'ux^2', V: 'u > 0.3 ? 1 : 0', right: 1 }, /V jumps at u = 0.3/],
  [{ W: 'ux^2', V: 'u^2 + 1/(u - 1)^2', right: 2 }, /V is not finite all the way/],
  [{ W: 'ux^2', V: 'exp(u)', ...loose }, /keeps falling/],
  [{ W: 'ux^2', V: '-u^2', x: [0, 3.3] }, /keeps falling/],
  [{ W: 'ux^2', V: 'cos(u) + (u - 3000)^2 / 1e5', ...loose }, /V turns too often/],
])('refuses %j', (keys, cause) => {
  let error;
  try {
    exact(problem(keys));
  } catch (thrown) {
    error = thrown;
  }
  expect(error).toBeInstanceOf(ProblemError);
  expect(error.fault.place).toBe('solver.method');
  expect(error.fault.cause).toMatch(cause);
  expect(error.fault.cause).toMatch(/Use "auto"\.$/);
});

test.each([
  [{ V: WELLS, x: [-1, 1] }, [/Another minimum/]],
  [{ W: 'ux^2 * (ux^2 - 1)^2', V: 'u^2', x: [0, 4], left: 1, right: 1 }, [/more than two slopes/]],
  [{ V: WELLS, x: [0, 10], left: -2, right: 2 }, [/2 equally deep wells .* same energy\.$/]],
  [{ W: 'ux^2', V: WELLS, x: [0, 40], left: -1, right: 1 }, [/2 equally deep wells .* to rounding/]],
  [{ right: 0.5 }, [/other shapes of u/]],
  [{ W: 'ux^2', ...loose }, [/adding a constant/]],
  [{ W: 'ux^2', V: 'max(0, u)^2', ...loose }, [/other shapes of u/]],
  [{ W: 'ux^2', slopes: [-1, 1], V: 'u^2', right: 1 }, [/stress is not determined/]],
  [{ W: 'ux^2', V: 'cos(u)', ...loose }, [/Many other minima/]],
  [{ W: 'ux^2', V: 'cos(u) + u / 10' }, [/lowest extremal with u between/]],
  [{ W: 'ux^2', V: 'cos(9*u) + u^2', left: { stress: 0.3 }, right: { stress: 1 } }, []],
  [{ W: 'ux^2', V: `${WELLS} + u / 1e8`, ...loose }, []],
  [{ W: 'abs(ux) + ux^2', V: 'min(u^2, 1)', left: { stress: 0.5 }, right: { stress: 0.5 } }, []],
])('warns of what holds for %j', (keys, texts) => {
  const { warnings } = exact(problem(keys));
  expect(warnings.map(({ text }) => text)).toEqual(texts.map((text) => expect.stringMatching(text)));
});

test('phases mix across a flat of V, at the slope that fills the length', () => {
  const { intervals } = exact(problem({ V: 'max(0, abs(u) - 0.486)^2', x: [0, 10], left: -2, right: 2 }));
  expect(intervals).toHaveLength(1);
  const [{ from, to, fractions }] = intervals;
  expect((fractions[1] - fractions[0]) * (to - from)).toBeCloseTo(2 * 0.486, 12);
  expect(from + to).toBeCloseTo(10, 12);
});
