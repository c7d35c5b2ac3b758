// The block-tridiagonal Hessian as a chain of springs, as in line/chain.ts but with a matrix for each spring.
import type { Vectors } from '../vector/relaxation.ts';
import { factorBlock, solveBlock, Spectrum } from './blocks.ts';

export class BlockChain {
  /** A block for each cell, then one of zeros; and a block for each node. */
  readonly link: Float64Array;
  readonly ground: Float64Array;
  private readonly pivot: Float64Array;
  /** pivot⁻¹ link: how a node follows the next. */
  private readonly follow: Float64Array;
  private readonly held: Float64Array;
  private readonly carried: Float64Array;
  private readonly fields: number;
  private readonly cells: number;
  private buckled = -1;

  constructor(cells: number, fields: number) {
    const blocks = (): Float64Array => new Float64Array((cells + 1) * fields * fields);
    [this.link, this.ground, this.pivot, this.follow] = [blocks(), blocks(), blocks(), blocks()];
    [this.held, this.carried] = [new Float64Array(fields * fields), new Float64Array((cells + 1) * fields)];
    [this.fields, this.cells] = [fields, cells];
  }

  /** Gives whether the matrix is positive definite. */
  factor(): boolean {
    const { link, ground, pivot, follow, held, fields: n } = this;
    held.fill(0);
    for (let node = 0, at = 0; node <= this.cells; node++, at += n * n) {
      for (let k = 0; k < n * n; k++) {
        held[k] += ground[at + k];
        pivot[at + k] = held[k] + link[at + k];
        follow[at + k] = link[at + k];
      }
      this.buckled = node;
      if (!factorBlock(pivot, at, n)) return false;
      if (node === this.cells) break;
      for (let k = 0; k < n; k++) solveBlock(pivot, at, n, follow, at + k, n);
      // In series, held × follow is the stiffness that the next node feels. Its own pivot is free to work in.
      const product = at + n * n;
      for (let i = 0; i < n; i++) {
        for (let j = 0; j < n; j++) {
          let total = 0;
          for (let k = 0; k < n; k++) total += held[i * n + k] * follow[at + k * n + j];
          pivot[product + i * n + j] = total;
        }
      }
      for (let i = 0; i < n; i++)
        for (let j = 0; j < n; j++) held[i * n + j] = (pivot[product + i * n + j] + pivot[product + j * n + i]) / 2;
    }
    return true;
  }

  /** The displacement that cancels a gradient. */
  solve(gradient: Vectors, move: Vectors): void {
    const { pivot, follow, carried, fields: n, cells } = this;
    for (let node = 0; node <= cells; node++) {
      for (let i = 0; i < n; i++) {
        let force = -gradient[i][node];
        for (let k = 0; node > 0 && k < n; k++)
          force += follow[(node - 1) * n * n + k * n + i] * carried[(node - 1) * n + k];
        carried[node * n + i] = force;
      }
    }
    for (let node = 0; node <= cells; node++) solveBlock(pivot, node * n * n, n, carried, node * n, 1);
    for (let i = 0; i < n; i++) move[i][cells] = carried[cells * n + i];
    this.drag(cells, move);
  }

  /** After `factor` fails: a displacement along which the matrix is not positive. */
  buckle(move: Vectors): void {
    const { link, held, buckled, fields: n } = this;
    const spectrum = new Spectrum(n);
    const least = spectrum.of(held.map((value, k) => value + link[buckled * n * n + k]));
    this.carried.fill(0);
    move.forEach((field, i) => (field.fill(0)[buckled] = spectrum.vectors[least * n + i]));
    this.drag(buckled, move);
  }

  private drag(last: number, move: Vectors): void {
    const { follow, carried, fields: n } = this;
    for (let node = last - 1; node >= 0; node--) {
      for (let i = 0; i < n; i++) {
        let total = carried[node * n + i];
        for (let k = 0; k < n; k++) total += follow[node * n * n + i * n + k] * move[k][node + 1];
        move[i][node] = total;
      }
    }
  }
}
