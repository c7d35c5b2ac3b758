// The paper's method, and each place where the paper misleads.
import { expect, test } from 'vitest';
import { buildEnvelope, relaxedValues } from '../../../solver/envelope/envelope.ts';
import { solve } from '../../../solver/solve.ts';
import { known } from '../known.ts';
import { problem } from '../problems.ts';

const EXAMPLE_2 = { x: [-1, 1], V: '(u^2 - 1)^2' };
const kinds = ({ warnings }) => warnings.map(({ kind }) => kind);

test.each([
  ['example-1', [0.4885, 0.4971, 0.5013, 0.5034, 0.5044, 0.5049]],
  ['example-2', [1.0208, 1.0227, 1.0234, 1.0238, 1.024, 1.0241]],
])("%s, less half of its least-slope and greatest-slope cells, gives the paper's table", (name, table) => {
  table.forEach((printed, k) => {
    const given = known(name, { method: 'paper', cells: 2 ** (k + 5) - 1 });
    const { status, energy, fields } = solve(given);
    const extremes = Float64Array.of(Math.min(...fields.slope), Math.max(...fields.slope));
    const [least, greatest] = relaxedValues(buildEnvelope(given.W, given.slopes), extremes);
    expect(status).toBe('converged');
    expect(Math.abs(energy - ((fields.x[1] - fields.x[0]) * (least + greatest)) / 2 - printed)).toBeLessThan(5e-4);
  });
});

test('Example 5 converges to the minimum that auto finds', () => {
  const [paper, auto] = ['paper', 'auto'].map((method) => solve(known('example-5', { method })));
  expect(paper.status).toBe('converged');
  expect(paper.energy).toBeCloseTo(auto.energy, 9);
});

test('a constraint that holds is not taken for convergence', () => {
  const result = solve(problem({ V: 'u^2', cells: 64, method: 'paper', initial: 'x (1 - x) / 2', max_iterations: 3 }));
  expect(result.residuals.constraint).toBeLessThan(1e-12);
  expect(result.status).toBe('iteration-limit');
});

test.each(['paper', 'auto'])('%s leaves the start u = 0 of Example 2, a saddle of energy 2', (method) => {
  const result = solve(problem({ ...EXAMPLE_2, cells: 128, method, initial: '0' }));
  expect(result.history.energy[0]).toBe(2);
  expect(result.energy).toBeCloseTo(1.02408, 4);
  expect(kinds(result)).toContain('saddle');
});

test("the defaults are the paper's", () => {
  const { settings } = solve(problem({ ...EXAMPLE_2, cells: 64, method: 'paper', initial: '1 - x^2' }));
  expect(settings).toMatchObject({ gamma: 1 / 32, step: 1 / 32, bregman_iterations: 5, sweeps: 10 });
  expect(settings.splitting).toBeCloseTo(2, 2);
  expect(solve(known('example-1', { method: 'paper', maxIterations: 1 })).settings).toMatchObject({
    gamma: 0.01,
    step: 0.01,
  });
});

test.each([{ gamma: 0.5 }, { step: 0.2 }, { bregman_iterations: 2 }, { sweeps: 1 }, { splitting: 30 }])(
  'the setting %o changes the path and not the answer',
  (setting) => {
    const keys = { ...EXAMPLE_2, cells: 64, method: 'paper', initial: '1 - x^2' };
    const [plain, set] = [solve(problem(keys)), solve(problem({ ...keys, ...setting }))];
    expect(set.settings).toMatchObject(setting);
    expect(set.history.energy[3]).not.toBe(plain.history.energy[3]);
    expect(set.status).toBe('converged');
    expect(set.energy).toBeCloseTo(plain.energy, 9);
  },
);

test('a flow made unstable by its settings is not called unbounded', () => {
  const result = solve(
    problem({ V: '1000 (u - x)^2', right: 'natural', cells: 32, method: 'paper', step: 10, splitting: 0 }),
  );
  expect(result.status).not.toBe('converged');
  expect(result.warnings[0].text).toMatch(/smaller step/);
});

test('Example 5 has a lower minimum than the one its start leads to', () => {
  const local = solve(known('example-5'));
  const lowest = solve(known('example-5', { initial: undefined }));
  expect(kinds(local)).toContain('lower');
  expect(lowest.energy).toBeLessThan(local.energy - 1e-3);
});

test('on a V with a kink, a run that does not settle points to auto', () => {
  const keys = { V: 'abs(u - sin(3x) / 2)', left: 'natural', right: 'natural', cells: 48 };
  expect(solve(problem({ ...keys, method: 'paper', max_iterations: 500 })).warnings[0].text).toMatch(/kink.*"auto"/);
});

test.each(['u log(u)', 'min((u - 1)^2, (u + 1)^2)'])('V = %s is solved away from its edges', (V) => {
  const [paper, auto] = ['paper', 'auto'].map((method) =>
    solve(problem({ V, left: 0.8, right: 1.1, cells: 48, method })),
  );
  expect(paper.status).toBe('converged');
  expect(paper.energy).toBeCloseTo(auto.energy, 8);
});
