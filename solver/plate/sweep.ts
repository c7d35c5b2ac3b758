// The main sweep over a band of rows: the Bregman step in each triangle, and the force left on each node.
import { Tape } from '../formula/tape.ts';
import type { Bench } from './band.ts';
import { closeRow } from './cycle.ts';
import { MeshRow } from './mesh-row.ts';
import { CONTROL, SUMS } from './plan.ts';
import { SplitRow } from './split-row.ts';

/** Scratch rows. Those before them are the multigrid cycle's; `zeros` is never written. */
const [FLUX, ZEROS] = [6, 10];
const LONGEST_BLOCK = 512;

export class Sweep {
  private readonly bench: Bench;
  private readonly force: Tape;
  private readonly energy: Tape;
  private readonly meshRow: MeshRow | null;
  private splitRow: SplitRow | undefined;

  constructor(bench: Bench) {
    const { potential, mesh } = bench.plan;
    const inputs = ['u', 'x', 'y', ...potential.profileNames];
    const [V, first, second] = potential.outputs;
    this.bench = bench;
    this.force = new Tape([first], inputs, LONGEST_BLOCK);
    this.energy = new Tape([V, second], inputs, LONGEST_BLOCK);
    this.meshRow = mesh && new MeshRow(bench, mesh);
  }

  /** Runs a tape on a block of a row of nodes. */
  private evaluate(tape: Tape, j: number, start: number, count: number): void {
    const { heap, plan } = this.bench;
    const at = j * plan.levels[0].stride + start;
    const [u, x, y, ...profiles] = tape.inputs;
    u.set(heap.subarray(plan.u + at, plan.u + at + count));
    x.set(heap.subarray(plan.xs + start, plan.xs + start + count));
    y.fill(heap[plan.ys + j]);
    plan.profiles.forEach((place, k) => profiles[k].set(heap.subarray(place + at, place + at + count)));
    tape.run(count);
  }

  /** Turns the divergence gathered on a row into force per area, and adds the loads and V's force. */
  private finishRow(j: number): void {
    const { heap, plan } = this.bench;
    const { nx, ny, stride, residual } = plan.levels[0];
    const { fixed, loads } = plan;
    const row = residual + j * stride;
    if (j === 0 || j === ny) {
      const side = j === 0 ? 2 : 3;
      if (fixed[side]) return void heap.fill(0, row - 1, row + nx + 2);
      for (let i = 0; i <= nx; i++) heap[row + i] *= 2;
    }
    heap[row] = 2 * heap[row] + heap[loads[0] + j];
    heap[row + nx] = 2 * heap[row + nx] + heap[loads[1] + j];
    if (j === 0 || j === ny) for (let i = 0; i <= nx; i++) heap[row + i] += heap[loads[j === 0 ? 2 : 3] + i];
    if (heap[plan.control + CONTROL.sharpness] > 0) (this.splitRow ??= new SplitRow(this.bench)).step(j);
    else this.addForce(j, row);
    closeRow(heap, row, nx, fixed);
  }

  private addForce(j: number, row: number): void {
    const { heap, plan } = this.bench;
    const { nx } = plan.levels[0];
    const bias = heap[plan.control + CONTROL.bias];
    const [force] = this.force.outputs;
    for (let start = 0; start <= nx; start += this.force.block) {
      const count = Math.min(this.force.block, nx + 1 - start);
      this.evaluate(this.force, j, start, count);
      for (let i = 0, at = row + start; i < count; i++) heap[at + i] += bias - force[i];
    }
  }

  private shrinkRow(j: number, isStep: boolean): void {
    const { heap, kernels, plan, scratch } = this.bench;
    const { nx, dx, dy, stride } = plan.levels[0];
    const { control, tables } = plan;
    const [low, y, flux] = [plan.u + j * stride, plan.y + 4 * j * stride, scratch(FLUX)];
    const sums = plan.sums + j * SUMS.length + (isStep ? 0 : SUMS.relaxed);
    if (this.meshRow) {
      if (isStep) this.meshRow.step(j, flux, sums);
      else heap[sums] = this.meshRow.relaxed(j);
    } else if (isStep) {
      const [rows, alpha, gamma, ratio] = [
        heap[control + CONTROL.rows],
        heap[control + CONTROL.alpha],
        heap[control + CONTROL.gamma],
        heap[control + CONTROL.ratio],
      ];
      kernels.shrinkRow(
        nx,
        j & 1,
        low,
        low + stride,
        y,
        y,
        flux,
        stride,
        tables[0],
        rows,
        sums,
        1 / dx,
        1 / dy,
        alpha,
        gamma,
        ratio,
      );
    } else {
      // With y = 0 and γ = ∞ in the table, d is ∇u.
      const rows = heap[control + CONTROL.plainRows];
      kernels.shrinkRow(
        nx,
        j & 1,
        low,
        low + stride,
        scratch(ZEROS),
        scratch(0),
        flux,
        stride,
        tables[1],
        rows,
        sums,
        1 / dx,
        1 / dy,
        1,
        0,
        1,
      );
    }
  }

  step(first: number, end: number, carry: number): void {
    const { heap, kernels, plan, scratch } = this.bench;
    const { nx, ny, dx, dy, stride, residual } = plan.levels[0];
    const flux = scratch(FLUX);
    heap.fill(0, carry, carry + nx + 2);
    for (let j = first; j < end; j++) {
      this.shrinkRow(j, true);
      kernels.gatherRow(nx + 1, flux, stride, carry, residual + j * stride, 0.5 / dx, 0.5 / dy);
      this.finishRow(j);
    }
    if (end === ny) {
      heap.copyWithin(residual + ny * stride, carry, carry + nx + 1);
      this.finishRow(ny);
    }
  }

  /** The energy of u itself, by row, and the greatest |V″|, −V″ and 1 / V″. */
  inspect(first: number, end: number): void {
    const { heap, plan } = this.bench;
    const { nx, ny } = plan.levels[0];
    const [V, second] = this.energy.outputs;
    for (let j = first; j < (end === ny ? end + 1 : end); j++) {
      if (j < ny) this.shrinkRow(j, false);
      let [total, bend, concavity, least] = [0, 0, 0, Infinity];
      for (let start = 0; start <= nx; start += this.energy.block) {
        const count = Math.min(this.energy.block, nx + 1 - start);
        this.evaluate(this.energy, j, start, count);
        for (let i = 0; i < count; i++) {
          total += V[i];
          if (Math.abs(second[i]) > bend && Math.abs(second[i]) < Infinity) bend = Math.abs(second[i]);
          if (-second[i] > concavity && second[i] > -Infinity) concavity = -second[i];
          if (second[i] < least) least = second[i];
        }
        if (start === 0) total -= V[0] / 2;
        if (start + count > nx) total -= V[count - 1] / 2;
      }
      heap[plan.sums + j * SUMS.length + SUMS.potential] = j === 0 || j === ny ? total / 2 : total;
      heap[plan.sums + j * SUMS.length + SUMS.bend] = bend;
      heap[plan.sums + j * SUMS.length + SUMS.concavity] = concavity;
      heap[plan.sums + j * SUMS.length + SUMS.softness] = 1 / Math.max(least, 0);
    }
  }
}
