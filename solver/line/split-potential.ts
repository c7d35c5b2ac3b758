// A V with kinks or walls gets a Bregman split of its own: v = argmin V(x, v) + r (u − v) + ρ/2 (u − v)² at each node.
// What is left is a C¹ function of u, as the shrink operator leaves for W̄.
import { EPSILON } from '../numerics/root.ts';
import { GridPotential, type Potential } from './potential.ts';

const MOST_STEPS = 200;
/** The share of u's scale to which a kink is pinned down. */
const SHARPNESS = 1e-14;

export class SplitPotential extends GridPotential {
  /** v, r, and the force r + ρ(u − v) that V exerts at v. */
  readonly split: Float64Array;
  readonly multiplier: Float64Array;
  readonly force: Float64Array;
  rho = 0;
  /** The size of u's variation. */
  scale = 0;
  /** The greatest |u − v|, and Σ ρ/2 (u − v)², at the last evaluation. */
  violation = 0;
  penalty = 0;
  /** Fixed ends are not split. */
  private readonly fixed: [boolean, boolean];
  private value = 0;
  private curvature = 0;

  constructor(potential: Potential, x: Float64Array, fixed: [boolean, boolean]) {
    super(potential, x);
    this.split = new Float64Array(x.length).fill(NaN);
    this.multiplier = new Float64Array(x.length);
    this.force = new Float64Array(x.length);
    this.fixed = fixed;
  }

  override evaluate(u: Float64Array, force: Float64Array, curvature: Float64Array): number {
    const { tape, columns, split, multiplier, rho } = this;
    const last = u.length - 1;
    let total = 0;
    this.violation = this.penalty = 0;
    for (let j = 0; j <= last; j++) {
      for (let k = 0; k < columns.length; k++) tape.inputs[k + 1][0] = columns[k][j];
      const weight = j === 0 || j === last ? 0.5 : 1;
      if ((j === 0 && this.fixed[0]) || (j === last && this.fixed[1])) {
        this.sample(u[j]);
        total += weight * this.value;
        split[j] = u[j];
        force[j] = curvature[j] = 0;
        continue;
      }
      const v = this.minimise(u[j], multiplier[j], split[j]);
      if (Number.isNaN(v)) return NaN;
      const gap = u[j] - v;
      const smooth = this.curvature < Infinity && this.curvature > -rho / 2;
      split[j] = v;
      // On a smooth stretch V′(v) is the same force, without the rounding of u − v.
      this.force[j] = force[j] = smooth
        ? tape.outputs[1][0] + this.curvature * (v - tape.inputs[0][0])
        : multiplier[j] + rho * gap;
      curvature[j] = smooth ? (rho * this.curvature) / (rho + this.curvature) : Math.sign(this.curvature) * rho;
      total += weight * (this.value + (gap * (multiplier[j] + force[j])) / 2);
      this.penalty += (weight * gap * (force[j] - multiplier[j])) / 2;
      this.violation = Math.max(this.violation, Math.abs(gap));
    }
    return total;
  }

  /** Gives V′, or NaN where V is not finite. */
  private sample(at: number): number {
    const { tape } = this;
    tape.inputs[0][0] = at;
    tape.run(1);
    this.value = tape.outputs[0][0];
    this.curvature = tape.outputs[2][0] || 0;
    return Number.isFinite(this.value) ? tape.outputs[1][0] || 0 : NaN;
  }

  /** The nearest point to u at which V is finite, to within a factor of four. */
  private foothold(u: number): number {
    if (!Number.isNaN(this.sample(u))) return u;
    for (let distance = SHARPNESS * this.scale, count = 0; count < 40; distance *= 4, count++) {
      for (const at of [u + distance, u - distance]) if (!Number.isNaN(this.sample(at))) return at;
    }
    return NaN;
  }

  /** Solves V′(v) = r + ρ(u − v) from the last v. At a kink or a wall it leaves an infinite curvature. */
  private minimise(u: number, r: number, last: number): number {
    const { rho } = this;
    let v = Number.isNaN(last) ? this.foothold(u) : last;
    if (Number.isNaN(v)) return NaN;
    const blur = SHARPNESS * this.scale + 2 * EPSILON * Math.abs(v);
    let [low, high, inside] = [-Infinity, Infinity, v];
    let lastStep = Infinity;
    for (let count = 0; count < MOST_STEPS; count++) {
      const excess = this.sample(v) - r - rho * (u - v);
      if (!Number.isNaN(excess)) inside = v;
      if (Number.isNaN(excess) ? v < inside : excess < 0) low = v;
      else high = v;
      const step = -excess / (rho + (this.curvature > 0 && this.curvature < Infinity ? this.curvature : 0));
      if (Math.abs(step) <= blur) return v + step;
      if (high - low <= 2 * blur) break;
      const bracketed = high - low < Infinity;
      // The last v may be at a kink, so look just past it first.
      const next =
        count === 0 || Math.abs(step) === Infinity
          ? v + Math.sign(step) * Math.max(1.5 * blur, Math.abs(v - (Number.isNaN(last) ? v : last)))
          : v + step > low && v + step < high && (!bracketed || Math.abs(step) <= lastStep / 2)
            ? v + step
            : low / 2 + high / 2;
      lastStep = count === 0 ? Infinity : Math.abs(next - v);
      v = next;
    }
    // Staying on the last v keeps a node at a kink exactly still.
    v = last >= low && last <= high ? last : inside;
    this.sample(v);
    this.curvature = Infinity;
    return v;
  }
}
