// The two halves of a multigrid V-cycle for (shift − γΔ) w = r, with one damped Jacobi step on each way.
// A free side mirrors its neighbours, and a fixed one holds zero. The grids need not nest.
import type { Bench } from './band.ts';
import { CONTROL, SUMS, type Level } from './plan.ts';

/** ω = 4/5 smooths the five-point Laplacian best. */
const DAMPING = 0.8;

export interface Stencil {
  diagonal: number;
  across: number;
  along: number;
}

export function stencilOf({ dx, dy }: Level, gamma: number, shift: number): Stencil {
  const [across, along] = [gamma / (dx * dx), gamma / (dy * dy)];
  return { diagonal: shift + 2 * across + 2 * along, across, along };
}

/** Sets a row's fixed ends to zero, and its ghosts to their mirror images. */
export function closeRow(heap: Float64Array, row: number, nx: number, fixed: readonly boolean[]): void {
  if (fixed[0]) heap[row] = 0;
  if (fixed[1]) heap[row + nx] = 0;
  heap[row - 1] = heap[row + 1];
  heap[row + nx + 1] = heap[row + nx - 1];
}

export class Cycle {
  private readonly bench: Bench;

  constructor(bench: Bench) {
    this.bench = bench;
  }

  private stencil(level: Level): Stencil {
    const { heap, plan } = this.bench;
    return stencilOf(level, heap[plan.control + CONTROL.gamma], heap[plan.control + CONTROL.shift]);
  }

  private isFixed(row: number, ny: number): boolean {
    const { fixed } = this.bench.plan;
    return (row === 0 && fixed[2]) || (row === ny && fixed[3]);
  }

  /** Rows of the next level's residual: what the first Jacobi step, w = ω r / diagonal, leaves of this level's. */
  descend(index: number, first: number, end: number): void {
    const { heap, kernels, plan, scratch } = this.bench;
    const [fine, coarse] = [plan.levels[index], plan.levels[index + 1]];
    const { nx, ny, stride, residual } = fine;
    const { diagonal, across, along } = this.stencil(fine);
    const gain = DAMPING / diagonal;
    const [ratioX, ratioY] = [coarse.nx / nx, coarse.ny / ny];
    const [left, gathered] = [scratch(0), scratch(1)];
    let held = -1;
    for (let row = first; row < end; row++) {
      const out = coarse.residual + row * coarse.stride;
      heap.fill(0, out - 1, out + coarse.nx + 2);
      if (this.isFixed(row, coarse.ny)) continue;
      let kept = 0;
      for (let j = Math.max(0, Math.floor((row - 1) / ratioY)); j <= ny && j * ratioY < row + 1; j++) {
        const weight = (1 - Math.abs(j * ratioY - row)) * (j === 0 || j === ny ? 0.5 : 1);
        if (weight < 1e-9 || this.isFixed(j, ny)) continue;
        if (j !== held) {
          const at = residual + j * stride;
          const [below, above] = [j > 0 ? at - stride : at + stride, j < ny ? at + stride : at - stride];
          kernels.stencilRow(nx + 1, left, at, at, below, above, 1 - DAMPING, 0, gain * across, gain * along);
          held = j;
        }
        kernels.blendRow(nx + 1, gathered, left, kept === 0 ? left : gathered, left, weight, kept, 0);
        kept = 1;
      }
      if (kept === 0) continue;
      heap[gathered] *= plan.fixed[0] ? 0 : 0.5;
      heap[gathered + nx] *= plan.fixed[1] ? 0 : 0.5;
      const scale = ratioX * ratioY * (row === 0 || row === coarse.ny ? 2 : 1);
      spread(heap, gathered, nx, out, coarse.nx, scale);
      heap[out] *= 2;
      heap[out + coarse.nx] *= 2;
      closeRow(heap, out, coarse.nx, plan.fixed);
    }
  }

  /** Rows of this level's correction, or of u if it is to `advance`: the first step, the next level's, and a second step. */
  ascend(index: number, first: number, end: number, advance: boolean): void {
    const { heap, kernels, plan, scratch } = this.bench;
    const [fine, coarse] = [plan.levels[index], plan.levels[index + 1]];
    const { nx, ny, stride, residual } = fine;
    const { diagonal, across, along } = this.stencil(fine);
    const gain = DAMPING / diagonal;
    const widened = [-1, -1];
    const widen = (row: number): number => {
      const place = scratch(3 + (row & 1));
      if (widened[row & 1] !== row) interpolate(heap, coarse.correction + row * coarse.stride, coarse.nx, place, nx);
      widened[row & 1] = row;
      return place;
    };
    const prepare = (j: number): void => {
      const position = (j * coarse.ny) / ny;
      const row = Math.min(Math.floor(position), coarse.ny - 1);
      const place = scratch(j % 3);
      kernels.blendRow(
        nx + 1,
        place,
        residual + j * stride,
        widen(row),
        widen(row + 1),
        gain,
        row + 1 - position,
        position - row,
      );
      closeRow(heap, place, nx, plan.fixed);
    };
    if (first < end) for (let j = Math.max(0, first - 1); j <= first; j++) prepare(j);
    for (let j = first; j < end; j++) {
      if (j < ny) prepare(j + 1);
      const out = advance ? scratch(5) : fine.correction + j * stride;
      let work = 0;
      if (!this.isFixed(j, ny)) {
        const [below, above] = [scratch((j > 0 ? j - 1 : 1) % 3), scratch((j < ny ? j + 1 : ny - 1) % 3)];
        work = kernels.stencilRow(
          nx + 1,
          out,
          residual + j * stride,
          scratch(j % 3),
          below,
          above,
          gain,
          1 - DAMPING,
          gain * across,
          gain * along,
        );
        if (plan.fixed[0]) heap[out] = 0;
        if (plan.fixed[1]) heap[out + nx] = 0;
        const u = plan.u + j * stride;
        if (advance) kernels.blendRow(nx + 1, u, u, out, out, 1, 1, 0);
      }
      if (index === 0) heap[plan.sums + j * SUMS.length + SUMS.work] = work;
    }
  }
}

/** Linear interpolation of a row of `from` cells onto one of `to`. */
function interpolate(heap: Float64Array, source: number, from: number, target: number, to: number): void {
  if (to === 2 * from) {
    for (let k = 0; k < from; k++) {
      heap[target + 2 * k] = heap[source + k];
      heap[target + 2 * k + 1] = (heap[source + k] + heap[source + k + 1]) / 2;
    }
  } else {
    const ratio = from / to;
    for (let i = 0; i < to; i++) {
      const k = (i * ratio) | 0;
      heap[target + i] = heap[source + k] + (i * ratio - k) * (heap[source + k + 1] - heap[source + k]);
    }
  }
  heap[target + to] = heap[source + from];
}

/** The transpose of `interpolate`, times `scale`, added to a row of `to` cells. */
function spread(heap: Float64Array, source: number, from: number, target: number, to: number, scale: number): void {
  if (from === 2 * to) {
    heap[source - 1] = heap[source + from + 1] = 0;
    for (let k = 0, i = source; k <= to; k++, i += 2)
      heap[target + k] += scale * (heap[i] + (heap[i - 1] + heap[i + 1]) / 2);
    return;
  }
  const ratio = to / from;
  for (let i = 0; i < from; i++) {
    const k = (i * ratio) | 0;
    const value = scale * heap[source + i];
    const ahead = (i * ratio - k) * value;
    heap[target + k] += value - ahead;
    heap[target + k + 1] += ahead;
  }
  heap[target + to] += scale * heap[source + from];
}
