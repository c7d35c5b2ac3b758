import { describe, expect, test } from 'vitest';
import { solve, solveInSteps } from '../../solver/solve.ts';
import { checkAnswer, energyFunction } from './invariants.ts';
import { known } from './known.ts';
import { FREE, problem } from './problems.ts';
import { randomNumbers, randomProblem } from './random-problems.ts';

describe('closed forms', () => {
  test.each([
    ['a hanging bar', { W: 'ux^2', V: '-u', right: FREE }, -1 / 12],
    ['a loaded bar', { W: 'ux^2', right: { stress: 3 } }, -9 / 4],
    ['a bar pulled from the left', { W: 'ux^2', left: { stress: 3 }, right: 1 }, 3 - 9 / 4],
    ['a bar pulled at both ends', { W: 'ux^2', left: { stress: 2 }, right: { stress: 2 } }, -1],
    ['a bar on a foundation', { W: 'ux^2', V: 'u^2', left: FREE, right: { stress: 2 } }, -1 / Math.tanh(1)],
    ['balanced forces', { W: 'ux^2', V: 'u (x - 1/2)', left: FREE, right: FREE }, -1 / 480],
    ['forces that only the integral balances', { W: 'ux^2', V: 'u (x^2 - 1/3)', left: FREE, right: FREE }, -2 / 945],
    ['a quartic W', { W: 'ux^4', V: '-u' }, -9 / 112],
    ['slope limits', { W: '0', slopes: [-1, 1], V: '-u' }, -1 / 4],
    ['an obstacle', { W: 'ux^2', V: 'u < 0 ? inf : 8u', left: 1 / 8, right: 1 / 8 }, 1 / 3],
    ['dry friction', { W: 'ux^2', V: '8 abs(u)', left: 1 / 8, right: -1 / 8 }, 1 / 3],
    ['total variation', { W: 'abs(ux)', V: '20 (u - (x > 0.5001))^2', left: FREE, right: FREE }, 0.95],
    ['a front', { x: [-12, 12], cells: 8192, W: 'ux^2', V: '(u^2 - 1)^2', left: -1, right: 1 }, 8 / 3],
    ['a far, narrow well', { V: '-exp(-1e4 (u - 30)^2)', left: FREE, right: FREE }, -1],
    ['a far bowl', { V: '(u - 1e6)^2', left: FREE, right: FREE }, 0],
    ['a W of linear growth', { W: 'sqrt(1 + ux^2)', V: 'u' }, Math.sqrt(3) / 4 + Math.PI / 6],
    ['a body held at a wall', { W: 'ux^2', slopes: [0, 1], V: 'u' }, 0],
    ['one cell', { V: 'u^2', cells: 1, right: 2 }, 11],
  ])('%s', (_, keys, energy) => {
    const result = solve(problem(keys));
    expect(result.status).toBe('converged');
    expect(Math.abs(result.energy - energy)).toBeLessThan(5e-6);
  });
});

describe('saddles', () => {
  test.each([
    ['a negative V″', { V: '-u^2' }],
    ['no scale to go by', { W: 'ux^4', V: '-u^2' }],
    ['a flat top', { V: 'u^6 - u^4' }],
    ['an inflection', { V: 'u^3' }],
    ['a mode that is odd', { W: 'ux^2', V: '(u^2 - 1)^2', x: [-9, 9], left: FREE, right: FREE }],
    ['slope limits that alone bound the energy', { W: '0', slopes: [-1, 1], V: '-100 u^4' }],
  ])('u = 0 is left when it has %s', (_, keys) => {
    for (const initial of [undefined, '0']) {
      const given = problem({ ...keys, initial });
      const result = solve(given);
      checkAnswer(given, result);
      expect(result.energy).toBeLessThan(energyFunction(given)(new Float64Array(1025)) - 1e-3);
    }
  });

  test('a stable u = 0 is kept', () => {
    expect(solve(problem({ W: 'ux^2', V: '-9 u^2' })).energy).toBe(0);
  });

  test.each([1, -1])('a start at %d stays in its well on any grid', (well) => {
    for (const cells of [16, 100, 5000]) {
      const { fields } = solve(problem({ x: [-1, 1], V: '(u^2 - 1)^2 + u/10', initial: `${well}`, cells }));
      expect(Math.sign(fields.u[cells / 2])).toBe(well);
    }
  });

  test('a start too fine for a coarse grid keeps its shape', () => {
    const { fields } = solve(
      problem({ W: '1e-6 ux^2', V: '(u^2 - 1)^2', left: FREE, right: FREE, initial: 'cos(32 pi x)', cells: 4096 }),
    );
    expect(fields.u.filter((u, j) => u * fields.u[j - 1] <= 0 && u !== 0)).toHaveLength(32);
  });
});

test('200 random problems pass every check, and end on minima that no small change lowers', () => {
  for (let seed = 0; seed < 200; seed++) {
    const random = randomNumbers(seed);
    const given = problem({ ...randomProblem(seed), cells: 200 });
    const result = solve(given);
    checkAnswer(given, result);
    expect(
      result.checks.filter(({ passed }) => !passed),
      `seed ${seed}`,
    ).toEqual([]);
    const { u, x } = result.fields;
    const energy = energyFunction(given);
    const found = energy(u);
    const [least, most] = [result.envelope.slope[0], result.envelope.slope.at(-1)];
    for (let trial = 0; trial < 10; trial++) {
      const [centre, width, height] = [random(0.2, 0.8) * 200, random(1, 40), random(-1e-3, 1e-3)];
      const moved = u.map((value, j) => value + height * Math.max(0, width - Math.abs(j - centre)) * x[1]);
      const allowed = moved.every(
        (value, j) => j === 0 || ((value - moved[j - 1]) / x[1] > least && (value - moved[j - 1]) / x[1] < most),
      );
      if (allowed) expect(energy(moved), `seed ${seed}`).toBeGreaterThan(found - 1e-8);
    }
  }
});

describe('a run cut short', () => {
  function stoppedAt(given, iteration) {
    const steps = solveInSteps(given);
    let step = steps.next();
    while (!step.done) step = steps.next(step.value.iteration >= iteration);
    return step.value;
  }

  test.each([
    ['stopped', () => stoppedAt(known('example-4'), 0)],
    ['stopped', () => stoppedAt(known('example-4'), 3)],
    ['stopped', () => stoppedAt(known('example-4', { method: 'paper' }), 20)],
    ['iteration-limit', () => solve(known('example-4', { maxIterations: 2 }))],
    ['time-limit', () => solve(known('example-4', { method: 'paper', maxSeconds: 1e-9 }))],
    ['stalled', () => solve(known('example-4', { tolerance: 1e-30 }))],
  ])('is %s, says so, and gives the energy of its u', (status, run) => {
    const result = run();
    expect(result.status).toBe(status);
    expect(result.warnings[0].kind).toBe('not-converged');
    expect(result.fields.u).toHaveLength(1025);
    expect(result.energy).toBeCloseTo(energyFunction(known('example-4'))(result.fields.u), 10);
  });

  test('takes no more iterations than allowed, and can converge on the last', () => {
    const { iterations } = solve(known('example-4'));
    expect(solve(known('example-4', { maxIterations: iterations })).status).toBe('converged');
    expect(solve(known('example-4', { maxIterations: iterations - 1 }))).toMatchObject({
      status: 'iteration-limit',
      iterations: iterations - 1,
    });
  });
});

test('a long history is thinned evenly', () => {
  const { history, iterations } = solve(
    known('example-1', { method: 'paper', cells: 8, step: 1e-6, maxIterations: 10_001 }),
  );
  expect(history.iteration.length).toBeLessThanOrEqual(4097);
  expect([...history.iteration.slice(0, 3), history.iteration.at(-1)]).toEqual([0, 4, 8, iterations]);
});
