// Each SIMD kernel against its TypeScript twin, and the main sweep against the memory's bandwidth.
import { allocate, compile, kernelsOn } from '../main/engine/memory.ts';
import { TASKS } from '../solver/plate/band.ts';
import { Bregman, planFor } from '../solver/plate/bregman.ts';
import type { Kernels } from '../solver/plate/kernels.ts';
import { buildPlateModel, gridOf } from '../solver/plate/model.ts';
import { blendedStart, sizesOf } from '../solver/plate/starts.ts';
import { engineOf, example6, KERNELS } from './plates.ts';
import { judge, timeCall } from './timing.ts';

const COUNT = 512;
const STRIDE = COUNT + 4;
const ROWS = 100;

export function kernels(): void {
  const row = (k: number): number => 2 + k * STRIDE;
  const memory = allocate(row(20));
  const heap = new Float64Array(memory.buffer).map((_, k) => Math.sin(k / 70));
  const { table } = buildPlateModel(example6(8)).relaxation.shrinker(1) as { table: Float64Array };
  heap.set(table, row(16));
  new Float64Array(memory.buffer).set(heap);
  const calls: Record<keyof Kernels, (each: Kernels) => unknown> = {
    shrinkRow: (each) =>
      each.shrinkRow(
        COUNT,
        0,
        row(0),
        row(1),
        row(2),
        row(6),
        row(10),
        STRIDE,
        row(16),
        table.length / 6,
        row(17),
        50,
        1,
        1.7,
        1,
        1,
      ),
    gatherRow: (each) => each.gatherRow(COUNT, row(10), STRIDE, row(14), row(15), 1, 1),
    stencilRow: (each) => each.stencilRow(COUNT, row(15), row(0), row(1), row(2), row(3), 1, 0.2, 0.2, 0.2),
    blendRow: (each) => each.blendRow(COUNT, row(15), row(0), row(1), row(2), 1, 0.5, 0.5),
  };
  for (const [name, call] of Object.entries(calls)) {
    const [plain, simd] = [null, compile(KERNELS)].map((module) => {
      const each = kernelsOn(memory, module);
      return timeCall(() => {
        for (let k = 0; k < ROWS; k++) call(each);
      });
    });
    judge(`${name}: TypeScript / SIMD`, plain / simd, 'at least', 1.4);
  }
}

export function bandwidth(): void {
  const cells = 2048;
  const model = buildPlateModel(example6(cells));
  const [grid, pilot] = [gridOf(model, cells, cells), blendedStart(model, gridOf(model, 16, 16))];
  const workshop = engineOf(1).open(planFor(model, grid, 1).size, 1);
  new Bregman(model, workshop, 1, grid, pilot, sizesOf(model, pilot)).step();
  // It reads u, reads and writes the four numbers of y, and writes the force.
  const swept = (8 * 10 * cells ** 2) / timeCall(() => workshop.run(TASKS.sweep, 0, false));
  const half = workshop.heap.length >> 1;
  const [source, target] = [new Float64Array(half).fill(1), new Float64Array(half)];
  const copied = (16 * half) / timeCall(() => target.set(source));
  console.log(
    `On one thread the sweep moves ${(swept / 1e9).toFixed(1)} GB/s and a copy ${(copied / 1e9).toFixed(1)} GB/s: ${Math.round((100 * swept) / copied)}%`,
  );
}
