// The loops over one row of a plate, in which nearly all its time goes. kernels/ has the same in WebAssembly SIMD.
// Arrays are named by their offsets in one heap of numbers, and have room for one number past their end.
import { ROW, rowOf } from '../vector/radial-table.ts';

export interface Kernels {
  /**
   * One Bregman step on a row of cells, between the rows of u at `low` and `high`. Each cell is two triangles, one on its
   * bottom edge and one on its top; the first has the left edge if the cell's index and `parity` add up to an even number.
   * For each, z = y + α∇u is shrunk to d; y becomes z − αd, with z − d scaled by `ratio`; and `flux` gets
   * γ(z − d) + γ/ratio (∇u − d), by edge: bottom, top, left, right. `sums` gets Σ W̄(d) + γ(z − d)·(∇u − d), and the
   * sums of squares of ∇u − d, z − d and ∇u. The four rows of y, and of `flux`, are `stride` apart.
   */
  shrinkRow(
    count: number,
    parity: number,
    low: number,
    high: number,
    y: number,
    nextY: number,
    flux: number,
    stride: number,
    table: number,
    rows: number,
    sums: number,
    perDx: number,
    perDy: number,
    alpha: number,
    gamma: number,
    ratio: number,
  ): void;
  /** The divergence of `flux` at the row of nodes below its cells, added to `carry`, which gets that at the row above. */
  gatherRow(
    count: number,
    flux: number,
    stride: number,
    carry: number,
    out: number,
    perDx: number,
    perDy: number,
  ): void;
  /** out = own × extra + centre × row + across × (its left and right) + along × (below + above). Gives Σ out × extra. */
  stencilRow(
    count: number,
    out: number,
    extra: number,
    row: number,
    below: number,
    above: number,
    own: number,
    centre: number,
    across: number,
    along: number,
  ): number;
  /** out = a × first + b × second + c × third. */
  blendRow(
    count: number,
    out: number,
    first: number,
    second: number,
    third: number,
    a: number,
    b: number,
    c: number,
  ): void;
}

export function plainKernels(heap: Float64Array): Kernels {
  return {
    shrinkRow(count, parity, low, high, y, nextY, flux, stride, table, rows, sums, perDx, perDy, alpha, gamma, ratio) {
      const nextGamma = gamma / ratio;
      let energy = 0;
      let gaps = 0;
      let excesses = 0;
      let slopes = 0;
      for (let top = 0; top < 2; top++) {
        const edge = top === 0 ? low : high;
        const first = 2 * top * stride;
        let row = table;
        for (let i = 0; i < count; i++) {
          const side = (i + parity + top) & 1;
          const sx = (heap[edge + i + 1] - heap[edge + i]) * perDx;
          const sy = (heap[high + i + side] - heap[low + i + side]) * perDy;
          const zx = heap[y + first + i] + alpha * sx;
          const zy = heap[y + first + stride + i] + alpha * sy;
          const length = Math.sqrt(zx * zx + zy * zy);
          if (!(length >= heap[row] && length < heap[row + ROW])) row = rowOf(heap, table, rows, length);
          const radius = heap[row + 1] + heap[row + 2] * length;
          const factor = radius / (length + Number.MIN_VALUE);
          const dx = factor * zx;
          const dy = factor * zy;
          const ex = zx - dx;
          const ey = zy - dy;
          const gx = sx - dx;
          const gy = sy - dy;
          heap[nextY + first + i] = (1 - alpha) * dx + ratio * ex;
          heap[nextY + first + stride + i] = (1 - alpha) * dy + ratio * ey;
          heap[flux + top * stride + i] = gamma * ex + nextGamma * gx;
          heap[flux + (2 + side) * stride + i] = gamma * ey + nextGamma * gy;
          energy += heap[row + 3] + radius * (heap[row + 4] + radius * heap[row + 5]) + gamma * (ex * gx + ey * gy);
          gaps += gx * gx + gy * gy;
          excesses += ex * ex + ey * ey;
          slopes += sx * sx + sy * sy;
        }
      }
      heap[sums] = energy;
      heap[sums + 1] = gaps;
      heap[sums + 2] = excesses;
      heap[sums + 3] = slopes;
    },

    gatherRow(count, flux, stride, carry, out, perDx, perDy) {
      for (let i = 0; i < count; i++) {
        const at = flux + i;
        const upright = (heap[at + 2 * stride] + heap[at + 3 * stride - 1]) * perDy;
        heap[out + i] = heap[carry + i] + (heap[at] - heap[at - 1]) * perDx + upright;
        heap[carry + i] = (heap[at + stride] - heap[at + stride - 1]) * perDx - upright;
      }
    },

    stencilRow(count, out, extra, row, below, above, own, centre, across, along) {
      let total = 0;
      for (let i = 0; i < count; i++) {
        const value =
          own * heap[extra + i] +
          centre * heap[row + i] +
          across * (heap[row + i - 1] + heap[row + i + 1]) +
          along * (heap[below + i] + heap[above + i]);
        total += value * heap[extra + i];
        heap[out + i] = value;
      }
      return total;
    },

    blendRow(count, out, first, second, third, a, b, c) {
      for (let i = 0; i < count; i++) heap[out + i] = a * heap[first + i] + b * heap[second + i] + c * heap[third + i];
    },
  };
}
