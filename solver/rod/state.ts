// A rod on one grid, and the function that split Bregman's joint step minimises:
//   Φ(u) = Σ Δx [W̄(d) + γ/2 |d − z|²] + ∫ V − the loads' work,  with z = u′ + b and d = shrink(z).
import type { Observed } from '../driver.ts';
import { resample } from '../numerics/resample.ts';
import { sum, trapezoid } from '../numerics/sum.ts';
import type { Residuals } from '../result.ts';
import { shrink } from '../vector/relax.ts';
import type { Shrinker, Vectors } from '../vector/relaxation.ts';
import { nodesOf, perField, type Grip, type RodModel } from './model.ts';
import type { RodPotential } from './potential.ts';

export interface Sizes {
  slope: number;
  stress: number;
}

/** What the problem suggests. A state's scales are its own, but no less than the share `least` of these. */
export interface Prior extends Sizes {
  least: number;
}

/** What passes from one grid to another. */
export interface Shape {
  u: Vectors;
  stress?: Vectors;
  blur?: number;
}

/** The first `blur`, and how much wider it starts than it ended on the last grid. */
const BLUR = { first: 1e-2, widening: 100 };

export function rootMeanSquare(vectors: Vectors, about = vectors.map(() => 0)): number {
  let total = 0;
  for (let k = 0; k < vectors.length; k++)
    for (let i = 0, component = vectors[k], at = about[k]; i < component.length; i++)
      total += (component[i] - at) * (component[i] - at);
  return Math.sqrt(total / vectors[0].length);
}

export function greatest(vectors: Vectors): number {
  let most = 0;
  for (const component of vectors)
    for (let i = 0; i < component.length; i++) most = Math.max(most, Math.abs(component[i]));
  return most;
}

export class RodState implements Observed, Shape {
  readonly model: RodModel;
  readonly sizes: Prior;
  readonly cells: number;
  readonly dx: number;
  readonly x: Float64Array;
  readonly u: Vectors;
  /** u′, kept beside u so that a large u costs it no digits. */
  readonly slope: Vectors;
  /** γb */
  readonly multiplier: Vectors;
  readonly z: Vectors;
  readonly d: Vectors;
  readonly stress: Vectors;
  /** ∂V/∂u at the nodes, and ∂Φ/∂u, which is 0 at a fixed end. */
  readonly force: Vectors;
  readonly gradient: Vectors;
  readonly hints: Int32Array;
  /** The model's, but that a floating field's stress takes up this grid's error in the balance of its forces. */
  readonly right: Grip[];
  shrinker: Shrinker;
  /** ∫ V less the loads' work. */
  outer = NaN;
  /** With W̄(d) + stress · (u′ − d) for W̄(u′), and less the model's constant. */
  energy = NaN;
  /** Φ, up to a constant. */
  merit = NaN;
  scales: Sizes;
  residuals: Residuals = { constraint: 1, stationarity: 1 };
  /** The share of their spans over which V's kinks are rounded off, or 0 if it has none. */
  blur: number;
  private readonly spans: number[];
  private readonly values: Float64Array;

  constructor(model: RodModel, sizes: Prior, cells: number, start: Shape) {
    [this.model, this.sizes, this.scales, this.cells] = [model, sizes, sizes, cells];
    this.dx = model.length / cells;
    this.x = nodesOf(model, cells);
    [this.u, this.force, this.gradient] = [0, 1, 2].map(() => perField(model, cells + 1));
    [this.slope, this.multiplier, this.z, this.d, this.stress] = [0, 1, 2, 3, 4].map(() => perField(model, cells));
    [this.hints, this.values] = [new Int32Array(cells), new Float64Array(cells + 1)];
    this.u.forEach((u, k) => {
      const source = start.u[k];
      resample(source, u);
      u[0] = model.left[k].value ?? u[0];
      u[cells] = model.right[k].value ?? u[cells];
      const straight = source.length === 2 && u[0] === source[0] && u[cells] === source[1];
      for (let i = 0; i < cells; i++)
        this.slope[k][i] = straight ? (u[cells] - u[0]) / model.length : (u[i + 1] - u[i]) / this.dx;
      if (start.stress) resample(start.stress[k], this.multiplier[k], 0.5);
    });
    if (model.floating.includes(true)) model.potential.evaluate(this.x, this.u, this.values, this.force);
    this.right = model.right.map((grip, k) =>
      model.floating[k] ? { ...grip, stress: model.left[k].stress + this.dx * trapezoid(this.force[k]) } : grip,
    );
    this.spans = model.rounded?.spans(this.x, this.u, sizes.slope * model.length) ?? [];
    this.blur = model.rounded ? Math.min(BLUR.first, BLUR.widening * (start.blur ?? 1)) : 0;
    this.shrinker = model.relaxation.shrinker(sizes.stress / sizes.slope);
    this.evaluate();
    this.gauge();
  }

  get gamma(): number {
    return this.shrinker.gamma;
  }

  get potential(): RodPotential {
    return this.model.rounded?.over(this.spans.map((span) => this.blur * span)) ?? this.model.potential;
  }

  /** What the rounding of kinks adds to ∫ V. */
  get rounding(): number {
    if (!this.model.rounded) return 0;
    const exact = new Float64Array(this.cells + 1);
    this.model.potential.evaluate(this.x, this.u, exact);
    exact[0] /= 2;
    exact[this.cells] /= 2;
    return this.dx * sum(exact.map((value, node) => this.values[node] - value));
  }

  get progress(): Observed['progress'] {
    return { cells: this.cells, energy: this.energy + this.model.constant, ...this.residuals };
  }

  /** The trapezoid rule's weight. */
  weight(node: number): number {
    return node === 0 || node === this.cells ? this.dx / 2 : this.dx;
  }

  /** Bregman's update of b, `stride` times over. It takes up the envelope as it now stands, and a new γ. */
  update(gamma: number, stride = 1): void {
    this.multiplier.forEach((multiplier, k) => {
      for (let i = 0, stress = this.stress[k]; i < stress.length; i++)
        multiplier[i] = stress[i] + (stride - 1) * (stress[i] - multiplier[i]);
    });
    this.shrinker = this.model.relaxation.shrinker(gamma);
    this.evaluate();
    this.gauge();
  }

  evaluate(): void {
    const { model, cells, dx, gamma, values } = this;
    this.z.forEach((z, k) => {
      const [slope, multiplier] = [this.slope[k], this.multiplier[k]];
      for (let i = 0; i < cells; i++) z[i] = slope[i] + multiplier[i] / gamma;
    });
    const relaxed = shrink(this.shrinker, this.z, this.d, this.hints, cells);
    this.potential.evaluate(this.x, this.u, values, this.force);
    values[0] /= 2;
    values[cells] /= 2;
    let [coupling, squares, work] = [0, 0, 0];
    this.gradient.forEach((gradient, k) => {
      const [slope, multiplier, d, stress, force] = [
        this.slope[k],
        this.multiplier[k],
        this.d[k],
        this.stress[k],
        this.force[k],
      ];
      const [left, right] = [model.left[k], this.right[k]];
      for (let i = 0; i < cells; i++) {
        const miss = slope[i] - d[i];
        stress[i] = multiplier[i] + gamma * miss;
        coupling += stress[i] * miss;
        squares += miss * miss;
      }
      for (let j = 1; j < cells; j++) gradient[j] = stress[j - 1] - stress[j] + dx * force[j];
      gradient[0] = left.value === null ? left.stress - stress[0] + (dx / 2) * force[0] : 0;
      gradient[cells] = right.value === null ? stress[cells - 1] - right.stress + (dx / 2) * force[cells] : 0;
      work += right.stress * this.u[k][cells] - left.stress * this.u[k][0];
    });
    this.outer = dx * sum(values) - work;
    this.energy = dx * (relaxed + coupling) + this.outer;
    this.merit = this.energy - (dx * gamma * squares) / 2;
  }

  /** Brings the scales and the residuals up to date. Stationarity is the greatest unbalanced force on any stretch. */
  gauge(): void {
    const { sizes, cells } = this;
    const { centre } = this.model.relaxation;
    const fromCentre = centre.some((at) => at !== 0) ? rootMeanSquare(this.d, centre) : Infinity;
    const scales = {
      slope: Math.max(Math.min(rootMeanSquare(this.d), fromCentre), sizes.least * sizes.slope),
      stress: Math.max(rootMeanSquare(this.stress), sizes.least * sizes.stress),
    };
    let [miss, unbalanced] = [0, 0];
    this.gradient.forEach((gradient, k) => {
      const [slope, d] = [this.slope[k], this.d[k]];
      let [total, low, high] = [0, 0, 0];
      for (let j = 0; j <= cells; j++) {
        total += gradient[j];
        low = Math.min(low, total);
        high = Math.max(high, total);
      }
      unbalanced = Math.max(unbalanced, high - low);
      for (let i = 0; i < cells; i++) miss = Math.max(miss, Math.abs(slope[i] - d[i]));
    });
    this.scales = scales;
    this.residuals = { constraint: miss / scales.slope, stationarity: unbalanced / scales.stress };
  }

  /** The size of the energy. */
  get scale(): number {
    return this.scales.slope * this.scales.stress * this.model.length;
  }
}
