// One V-cycle for (shift − γΔ) w = r, from the finest level's residual. Large levels are shared among the threads.
import { TASKS } from './band.ts';
import { closeRow, stencilOf } from './cycle.ts';
import type { Workshop } from './engine.ts';
import { CONTROL, isFixedNode, type Level, type Plan } from './plan.ts';

/** Below this many cells, waking the other threads costs more than they save. */
export const SHARED_CELLS = 8192;

export const isShared = ({ nx, ny }: Level, { threads }: Plan): boolean =>
  threads > 1 && nx * ny >= SHARED_CELLS && ny >= 2 * threads;

/**
 * The coarsest level is a strip at most three nodes wide, and is solved by elimination along it. A row holds the springs
 * to its neighbours, and the diagonal is their sum with `ground`, so that no digits cancel however thin the strip is.
 */
function solveCoarsest(heap: Float64Array, plan: Plan): void {
  const level = plan.levels[plan.levels.length - 1];
  const { nx, ny, stride, residual, correction } = level;
  const shift = heap[plan.control + CONTROL.shift];
  const { across, along } = stencilOf(level, heap[plan.control + CONTROL.gamma], shift);
  const [count, band] = [(nx + 1) * (ny + 1), Math.min(nx, ny) + 1];
  const nodeAt = (i: number, j: number): number => (nx <= ny ? i + j * band : j + i * band);
  const linkAt = (node: number, other: number): number => node * 2 * band + band + other;
  const isFixed = (i: number, j: number): boolean => isFixedNode(plan.fixed, level, i, j);
  const mirror = (k: number, last: number): number => last - Math.abs(last - Math.abs(k));
  const links = new Array<number>(count * (2 * band + 1)).fill(0);
  const [ground, w, pivots] = [shift, 0, 0].map((value) => new Array<number>(count).fill(value));
  const join = (node: number, i: number, j: number, spring: number): void => {
    if (isFixed(i, j)) ground[node] += spring;
    else links[linkAt(node, nodeAt(i, j))] += spring;
  };
  for (let j = 0; j <= ny; j++) {
    for (let i = 0; i <= nx; i++) {
      if (isFixed(i, j)) continue;
      w[nodeAt(i, j)] = heap[residual + i + j * stride];
      for (let step = -1; step <= 1; step += 2) {
        join(nodeAt(i, j), mirror(i + step, nx), j, across);
        join(nodeAt(i, j), i, mirror(j + step, ny), along);
      }
    }
  }
  for (let node = 0; node < count; node++) {
    const end = Math.min(node + band + 1, count);
    pivots[node] = ground[node];
    for (let other = node + 1; other < end; other++) pivots[node] += links[linkAt(node, other)];
    for (let row = node + 1; row < end; row++) {
      const share = links[linkAt(row, node)] / pivots[node];
      ground[row] += share * ground[node];
      w[row] += share * w[node];
      for (let other = node + 1; other < end; other++) links[linkAt(row, other)] += share * links[linkAt(node, other)];
    }
  }
  for (let node = count - 1; node >= 0; node--) {
    for (let other = node + 1; other <= node + band && other < count; other++)
      w[node] += links[linkAt(node, other)] * w[other];
    w[node] /= pivots[node];
  }
  for (let j = 0; j <= ny; j++) {
    for (let i = 0; i <= nx; i++) heap[correction + i + j * stride] = w[nodeAt(i, j)];
    closeRow(heap, correction + j * stride, nx, plan.fixed);
  }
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
