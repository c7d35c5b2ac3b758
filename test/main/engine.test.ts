// Threads and SIMD kernels must change nothing but the speed.
import { beforeAll, expect, test } from 'vitest';
import { createEngine } from '../../main/engine/engine.ts';
import { compileKernels } from '../../scripts/kernels.ts';
import { solveAny } from '../../solver/solve.ts';
import { plate, RING } from '../solver/plate/plates.ts';

const workerFile = new URL('../../main/engine/worker.ts', import.meta.url);
let kernels;
beforeAll(async () => void (kernels = await compileKernels()));

test.each([
  { W: RING, V: '30 (u - sin(4x) y / 2)^2', left: 0, top: { stress: 'x / 9' }, cells: [181, 143] },
  { W: 'abs(sqrt(ux^2 + uy^2) - 1)', V: 'u^4', all: 'x y', cells: [160, 160] },
  { W: '(ux^2 - 1)^2 + uy^2', V: '(u - x y)^2', bottom: 0, cells: [131, 128], tolerance: 1e-3 },
])('%j agrees with plain TypeScript to rounding', (keys) => {
  const given = plate({ ...keys, max_iterations: 30 });
  const plain = solveAny(given);
  for (const parts of [
    { threads: 1, kernels },
    { threads: 2, kernels: null },
    { threads: 3, kernels },
  ]) {
    const result = solveAny(given, { engine: createEngine({ ...parts, workerFile }) });
    expect(result.history.cells.at(-1)).toBe(keys.cells[0] * keys.cells[1]);
    expect(result.iterations).toBe(plain.iterations);
    expect(result.energy).toBeCloseTo(plain.energy, 12);
    expect(
      result.fields.u.reduce((most, u, node) => Math.max(most, Math.abs(u - plain.fields.u[node])), 0),
    ).toBeLessThan(1e-11);
  }
});

test('whichever thread takes a band, a run repeats to the last bit', () => {
  const given = plate({ W: RING, V: '30 (u - sin(4x) y / 2)^2', left: 0, cells: [150, 260], max_iterations: 40 });
  const [first, second] = [1, 2].map(() =>
    solveAny(given, { engine: createEngine({ threads: 3, kernels, workerFile }) }),
  );
  expect(first.history.cells.at(-1)).toBe(150 * 260);
  expect(Buffer.from(first.fields.u.buffer).equals(Buffer.from(second.fields.u.buffer))).toBe(true);
});
