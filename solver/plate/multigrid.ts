// One V-cycle for (shift − γΔ) w = r, from the finest level's residual. Large levels are shared among the threads.
import { TASKS } from './band.ts';
import { closeRow, stencilOf } from './cycle.ts';
import type { Workshop } from './engine.ts';
import { CONTROL, type Level, type Plan } from './plan.ts';

/** Below this many cells, waking the other threads costs more than they save. */
export const SHARED_CELLS = 8192;

export const isShared = ({ nx, ny }: Level, { threads }: Plan): boolean =>
  threads > 1 && nx * ny >= SHARED_CELLS && ny >= 2 * threads;

/** The coarsest level has nine nodes at most, and is solved by elimination. */
function solveCoarsest(heap: Float64Array, plan: Plan): void {
  const level = plan.levels[plan.levels.length - 1];
  const { nx, ny, stride, residual, correction } = level;
  const { diagonal, across, along } = stencilOf(
    level,
    heap[plan.control + CONTROL.gamma],
    heap[plan.control + CONTROL.shift],
  );
  const count = (nx + 1) * (ny + 1);
  const mirror = (k: number, last: number): number => last - Math.abs(last - Math.abs(k));
  const rows = Array.from({ length: count }, (_, node) => {
    const [i, j] = [node % (nx + 1), Math.floor(node / (nx + 1))];
    const row = new Array<number>(count + 1).fill(0);
    row[node] = diagonal;
    if ([i === 0, i === nx, j === 0, j === ny].some((onSide, side) => onSide && plan.fixed[side])) return row;
    for (const step of [-1, 1]) {
      row[mirror(i + step, nx) + j * (nx + 1)] -= across;
      row[i + mirror(j + step, ny) * (nx + 1)] -= along;
    }
    row[count] = heap[residual + i + j * stride];
    return row;
  });
  rows.forEach((pivot, k) => {
    for (const row of rows) {
      const factor = row === pivot ? 0 : row[k] / pivot[k];
      for (let column = k; column <= count && factor !== 0; column++) row[column] -= factor * pivot[column];
    }
  });
  rows.forEach(
    (row, node) =>
      (heap[correction + (node % (nx + 1)) + Math.floor(node / (nx + 1)) * stride] = row[count] / row[node]),
  );
  for (let j = 0; j <= ny; j++) closeRow(heap, correction + j * stride, nx, plan.fixed);
}

/** Adds w to u if it is to `advance`, and otherwise leaves it as the finest level's correction. */
export function vCycle(workshop: Workshop, plan: Plan, advance: boolean): void {
  const { levels } = plan;
  for (let k = 0; k + 1 < levels.length; k++) workshop.run(TASKS.descend, k, isShared(levels[k], plan));
  solveCoarsest(workshop.heap, plan);
  for (let k = levels.length - 2; k >= 0; k--) {
    workshop.run(k === 0 && advance ? TASKS.advance : TASKS.ascend, k, isShared(levels[k], plan));
  }
}
