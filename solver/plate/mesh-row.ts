// What the shrink kernel does for an isotropic W, for a numerical envelope.
import { shrink } from '../vector/relax.ts';
import type { PlanarShrinker } from '../vector/relaxation.ts';
import type { Bench } from './band.ts';
import { CONTROL } from './plan.ts';
import { rowVectors, sideOf, slopesOfRow } from './triangles.ts';

/** A γ this many times greater stands for infinity. */
const RIGID = 1e9;

export class MeshRow {
  private readonly bench: Bench;
  private readonly mesh: PlanarShrinker['mesh'];
  private readonly slopes: Float64Array[];
  private readonly z: Float64Array[];
  private readonly d: Float64Array[];

  constructor(bench: Bench, mesh: PlanarShrinker['mesh']) {
    this.bench = bench;
    this.mesh = mesh;
    [this.slopes, this.z, this.d] = [0, 1, 2].map(() => rowVectors(bench.plan.levels[0]));
  }

  private hints(j: number): Int32Array {
    const { heap, plan } = this.bench;
    const { nx, stride } = plan.levels[0];
    return new Int32Array(heap.buffer, heap.byteOffset + 8 * (plan.hints + j * stride), 2 * nx);
  }

  /** Σ W̄(∇u). */
  relaxed(j: number): number {
    const { bench, mesh, slopes, d } = this;
    const { heap, plan } = bench;
    const [grid] = plan.levels;
    slopesOfRow(grid, heap, plan.u, grid.stride, j, slopes);
    const gamma = RIGID * heap[plan.control + CONTROL.gamma];
    return shrink({ kind: 'planar', gamma, mesh }, slopes, d, this.hints(j).slice(), 2 * grid.nx);
  }

  step(j: number, flux: number, sums: number): void {
    const { bench, mesh, slopes, z, d } = this;
    const { heap, plan } = bench;
    const [grid] = plan.levels;
    const { nx, stride } = grid;
    const [alpha, gamma, ratio] = [CONTROL.alpha, CONTROL.gamma, CONTROL.ratio].map((key) => heap[plan.control + key]);
    slopesOfRow(grid, heap, plan.u, stride, j, slopes);
    const yOf = (top: number, k: number): number => plan.y + (4 * j + 2 * top + k) * stride;
    for (let part = 0; part < 4; part++) {
      const [y, at, zs, s] = [yOf(part >> 1, part & 1), (part >> 1) * nx, z[part & 1], slopes[part & 1]];
      for (let i = 0; i < nx; i++) zs[at + i] = heap[y + i] + alpha * s[at + i];
    }
    let energy = shrink({ kind: 'planar', gamma, mesh }, z, d, this.hints(j), 2 * nx);
    let [gaps, excesses, squares] = [0, 0, 0];
    for (let part = 0; part < 4; part++) {
      const [top, k] = [part >> 1, part & 1];
      const [y, at, zs, ds, s] = [yOf(top, k), top * nx, z[k], d[k], slopes[k]];
      for (let i = 0; i < nx; i++) {
        const excess = zs[at + i] - ds[at + i];
        const gap = s[at + i] - ds[at + i];
        heap[y + i] = (1 - alpha) * ds[at + i] + ratio * excess;
        heap[flux + (k === 0 ? top : 2 + sideOf(i, j, top)) * stride + i] = gamma * (excess + gap / ratio);
        energy += gamma * excess * gap;
        gaps += gap * gap;
        excesses += excess * excess;
        squares += s[at + i] * s[at + i];
      }
    }
    heap.set([energy, gaps, excesses, squares], sums);
  }
}
