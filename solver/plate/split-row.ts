// A V with kinks, or much stiffer in one place than in another, gets a Bregman split of its own:
//   v = argmin V(v) + ρ/2 (v − z)² at each node, with z = (1 − α) v + α u + r/ρ, and then r = ρ (z − v).
// The u-step then sees the even spring ρ in V's place.
import { Tape } from '../formula/tape.ts';
import type { Bench } from './band.ts';
import { CONTROL, SUMS } from './plan.ts';

const LONGEST_BLOCK = 256;
const MOST_TRIALS = 200;
/** Newton's method has done once its step is this share of the way that v has come. */
const ENOUGH = 1e-4;
/** What is kept of each end of a bracket: v, V, V′ and V″. */
const END = 4;

/** Where the parabolas at a bracket's two ends cross, which is the kink between them if there is one. */
function crossing(ends: Float64Array, low: number, high: number): number {
  const width = ends[high] - ends[low];
  const bend = (ends[low + 3] - ends[high + 3]) / 2;
  const tilt = ends[low + 2] - ends[high + 2] + ends[high + 3] * width;
  const rise = ends[low + 1] - ends[high + 1] + width * (ends[high + 2] - (ends[high + 3] * width) / 2);
  return ends[low] + (2 * rise) / (Math.sqrt(tilt * tilt - 4 * bend * rise) - tilt);
}

export class SplitRow {
  private readonly bench: Bench;
  private readonly tape: Tape;
  /** For each node of a block: z, the v on trial, V there, and the two ends of a bracket. */
  private readonly targets: Float64Array;
  private readonly trials: Float64Array;
  private readonly values: Float64Array;
  private readonly ends: Float64Array;
  /** The nodes that are still searching. */
  private readonly open: Int32Array;

  constructor(bench: Bench) {
    const { outputs, profileNames } = bench.plan.potential;
    this.bench = bench;
    this.tape = new Tape(outputs, ['u', 'x', 'y', ...profileNames], LONGEST_BLOCK);
    const { block } = this.tape;
    [this.targets, this.trials, this.values] = [0, 1, 2].map(() => new Float64Array(block));
    this.ends = new Float64Array(2 * END * block);
    this.open = new Int32Array(block);
  }

  /** Steps v and r on a row of nodes, and takes their force from the row of the residual. */
  step(j: number): void {
    const { heap, plan } = this.bench;
    const { nx, ny, stride, residual } = plan.levels[0];
    const { targets, trials, values } = this;
    const [alpha, rho, bias] = [CONTROL.alpha, CONTROL.shift, CONTROL.bias].map((key) => heap[plan.control + key]);
    const [first, end] = [Number(plan.fixed[0]), nx + 1 - Number(plan.fixed[1])];
    let [excess, gaps, moves] = [0, 0, 0];
    for (let start = first; start < end; start += this.tape.block) {
      const [count, at] = [Math.min(this.tape.block, end - start), j * stride + start];
      const [u, v, r] = [plan.u + at, plan.split + at, plan.reaction + at];
      for (let k = 0; k < count; k++) targets[k] = (1 - alpha) * heap[v + k] + alpha * heap[u + k] + heap[r + k] / rho;
      this.minimise(j, start, count, rho);
      for (let k = 0; k < count; k++) {
        const gap = heap[u + k] - trials[k];
        const reaction = rho * (targets[k] - trials[k]);
        const weight = start + k === 0 || start + k === nx ? 0.5 : 1;
        excess -= weight * (values[k] + reaction * gap);
        gaps += gap * gap;
        moves += (trials[k] - heap[v + k]) ** 2;
        heap[v + k] = trials[k];
        heap[r + k] = reaction;
        heap[residual + at + k] += bias - reaction - rho * gap;
      }
      if (heap[plan.control + CONTROL.gauged] === 0) continue;
      for (let k = 0; k < count; k++) [this.open[k], trials[k]] = [k, heap[u + k]];
      this.evaluate(j, start, count);
      for (let k = 0; k < count; k++)
        excess += (start + k === 0 || start + k === nx ? 0.5 : 1) * this.tape.outputs[0][k];
    }
    const sums = plan.sums + j * SUMS.length;
    heap[sums + SUMS.splitCost] = j === 0 || j === ny ? excess / 2 : excess;
    heap[sums + SUMS.splitGaps] = gaps;
    heap[sums + SUMS.splitMoves] = moves;
  }

  /** V and its derivatives at the trials of the first `count` open nodes. */
  private evaluate(j: number, start: number, count: number): void {
    const { heap, plan } = this.bench;
    const { open, trials, tape } = this;
    const [v, x, y, ...profiles] = tape.inputs;
    for (let n = 0; n < count; n++) {
      v[n] = trials[open[n]];
      x[n] = heap[plan.xs + start + open[n]];
    }
    y.fill(heap[plan.ys + j], 0, count);
    plan.profiles.forEach((place, k) => {
      const [at, profile] = [place + j * plan.levels[0].stride + start, profiles[k]];
      for (let n = 0; n < count; n++) profile[n] = heap[at + open[n]];
    });
    tape.run(count);
  }

  /** Solves V′(v) + ρ(v − z) = 0 from the last v: by Newton's method, and where that leaps a kink by closing on it. */
  private minimise(j: number, start: number, count: number, rho: number): void {
    const { heap, plan } = this.bench;
    const { open, targets, trials, values, ends } = this;
    const [V, first, second] = this.tape.outputs;
    const last = plan.split + j * plan.levels[0].stride + start;
    const sharpness = heap[plan.control + CONTROL.sharpness];
    for (let k = 0; k < count; k++) {
      open[k] = k;
      trials[k] = heap[last + k];
      ends[2 * END * k] = -Infinity;
      ends[2 * END * k + END] = Infinity;
    }
    for (let trial = 0, left = count; left > 0 && trial < MOST_TRIALS; trial++) {
      this.evaluate(j, start, left);
      const searching = left;
      left = 0;
      for (let n = 0; n < searching; n++) {
        const k = open[n];
        const v = trials[k];
        const low = 2 * END * k;
        const high = low + END;
        const blur = sharpness + 2 * Number.EPSILON * Math.abs(v);
        // At a cusp the derivative may be 0/0.
        const slope = first[n] || 0;
        const bend = Math.abs(second[n]) < Infinity ? second[n] : 0;
        const step = (rho * (targets[k] - v) - slope) / (rho + Math.max(bend, 0));
        values[k] = V[n];
        if (Math.abs(step) <= Math.max(blur, ENOUGH * Math.abs(v - heap[last + k]))) {
          trials[k] += step;
          values[k] += slope * step;
          continue;
        }
        const end = step > 0 ? low : high;
        ends[end] = v;
        ends[end + 1] = V[n];
        ends[end + 2] = slope;
        ends[end + 3] = bend;
        const width = ends[high] - ends[low];
        if (width <= 2 * blur) continue;
        let next = Math.abs(step) < 0.9 * width ? v + step : crossing(ends, low, high);
        if (width < Infinity && (trial % 4 === 3 || !(Math.abs(next - v) < 2 * width))) next = ends[low] + width / 2;
        trials[k] = Math.min(Math.max(next, ends[low] + blur), ends[high] - blur);
        open[left++] = k;
      }
    }
  }
}
