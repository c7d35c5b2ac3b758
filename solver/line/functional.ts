// The functional of the split Bregman step on one grid, with d eliminated by the shrink operator:
//   Δx Σ [W̄(d) + γb (u′ − d) + γ/2 (u′ − d)²] + Δx Σ V(x, u) − loads,  with V summed by the trapezoid rule.
// It is the augmented functional Eᵏ of the paper's section 3.1, less the constant γ/2 ‖b‖².
import type { Observed, Stepper } from '../driver.ts';
import { allocateCells, Shrink, type Cells } from '../envelope/shrink.ts';
import type { Residuals } from '../result.ts';
import { nodesOf, type Model } from './model.ts';
import { GridPotential } from './potential.ts';
import { SplitPotential } from './split-potential.ts';

/** The sizes against which errors are judged. */
export interface Scales {
  slope: number;
  stress: number;
  /** `stress`, and enough more that rounding is a negligible share of it. */
  noisyStress: number;
  /** The greatest slope scale so far: how far a slope may be expected to move. */
  reach: number;
}

export type Steps<Outcome> = Stepper<Functional, Outcome>;

export class Functional {
  readonly model: Model;
  readonly count: number;
  readonly dx: number;
  readonly x: Float64Array;
  /** `cells.slope` is moved along with u rather than taken from it, as differences of u lose digits on a fine grid. */
  readonly u: Float64Array;
  readonly cells: Cells;
  /** ∂V/∂u and ∂²V/∂u² at each node. */
  readonly force: Float64Array;
  readonly curvature: Float64Array;
  /** The functional's derivative by each node; zero at a fixed end. */
  readonly gradient: Float64Array;
  readonly potential: GridPotential;
  /** The part of the energy that no u changes. It is left out of `merit` and `energy`. */
  readonly constant: number;
  gamma = 1;
  /** The penalty on the split of a V with kinks, if it is not to follow γ. */
  rho?: number;
  scales: Scales = { slope: 1, stress: 1, noisyStress: 1, reach: 1 };

  /** The functional's value. */
  merit = NaN;
  /** With W̄ continued along its tangent from d to u′, so that its error is of second order in both residuals. */
  energy = NaN;
  /** The size of the terms that make up the merit. */
  magnitude = NaN;
  /** The greatest |u′ − d|. */
  violation = NaN;
  /** The range of the stress less the integral of the forces, which is constant in equilibrium. */
  imbalance = NaN;

  private readonly shrink: Shrink;
  private sumW = NaN;
  private sumV = NaN;

  constructor(model: Model, count: number) {
    const { left, right, envelope, potential } = model;
    this.model = model;
    this.count = count;
    this.dx = model.length / count;
    this.x = nodesOf(model, count);
    this.u = new Float64Array(count + 1);
    this.force = new Float64Array(count + 1);
    this.curvature = new Float64Array(count + 1);
    this.gradient = new Float64Array(count + 1);
    this.cells = allocateCells(count);
    this.shrink = new Shrink(envelope);
    this.potential = potential.isRough
      ? new SplitPotential(potential, this.x, [left.value !== null, right.value !== null])
      : new GridPotential(potential, this.x);
    const work =
      left.value !== null && right.value !== null && left.stress === right.stress
        ? right.stress * (right.value - left.value)
        : right.stress * (right.value ?? 0) - left.stress * (left.value ?? 0);
    this.constant = envelope.offset * model.length + this.potential.offset * this.dx - work;
  }

  get progress(): Observed['progress'] {
    return { cells: this.count, energy: this.energy + this.constant, ...this.residuals };
  }

  get residuals(): Residuals {
    const { slope, noisyStress } = this.scales;
    return { constraint: this.violation / slope || 0, stationarity: this.imbalance / noisyStress || 0 };
  }

  /** The stress per slope that is typical of the problem. */
  get stiffness(): number {
    const { scales, u, count, model } = this;
    return scales.stress / Math.max(scales.slope, Math.abs(u[count] - u[0]) / model.length);
  }

  /** Brings all up to date with u, the slopes, the multipliers and γ. */
  evaluate(): void {
    this.shrinkCells();
    this.evaluatePotential();
    this.balance();
  }

  /** A long excursion leaves its rounding between the slopes and u. This takes it out, and brings all up to date. */
  realign(): void {
    const { count, dx, u, scales } = this;
    const { slope } = this.cells;
    let [rise, stray, height] = [u[0], 0, 0];
    for (let i = 0; i < count; i++) {
      rise += dx * slope[i];
      stray = Math.max(stray, Math.abs(rise - u[i + 1]));
      height = Math.max(height, Math.abs(u[i + 1]));
    }
    if (!(stray > 4 * Number.EPSILON * (count + 16) * (height + scales.slope * this.model.length))) return;
    for (let i = 0; i < count; i++) slope[i] = (u[i + 1] - u[i]) / dx;
    this.evaluate();
  }

  shrinkCells(): void {
    this.sumW = this.shrink.apply(this.cells, this.gamma, this.scales.slope, this.scales.noisyStress);
  }

  evaluatePotential(): void {
    const { potential } = this;
    if (potential instanceof SplitPotential) {
      potential.rho = Math.max(this.rho ?? this.gamma / (this.model.length * this.dx), this.model.potential.leastRho);
      potential.scale = this.scales.slope * this.model.length;
    }
    this.sumV = potential.evaluate(this.u, this.force, this.curvature);
  }

  /** The Bregman update b ← b + u′ − d, after which γb is the stress. */
  updateMultipliers(): void {
    this.cells.multiplier.set(this.cells.stress);
    this.updatePotentialMultipliers();
  }

  updatePotentialMultipliers(): void {
    const { potential } = this;
    if (potential instanceof SplitPotential) potential.multiplier.set(potential.force);
  }

  /** Adds up the merit, and balances the forces on each node. */
  balance(): void {
    const { count, dx, u, force, gradient, potential } = this;
    const { slope, shrunk, stress, multiplier } = this.cells;
    const { left, right, length } = this.model;
    let [coupling, penalty, violation] = [0, 0, 0];
    let running = (gradient[0] = left.value === null ? left.stress - stress[0] + (dx * force[0]) / 2 : 0);
    let [least, most] = [Math.min(0, running), Math.max(0, running)];
    for (let i = 0; i < count; i++) {
      const gap = slope[i] - shrunk[i];
      coupling += stress[i] * gap;
      penalty += (stress[i] - multiplier[i]) * gap;
      if (Math.abs(gap) > violation) violation = Math.abs(gap);
      const net =
        i + 1 < count
          ? stress[i] - stress[i + 1] + dx * force[i + 1]
          : right.value === null
            ? stress[i] - right.stress + (dx * force[count]) / 2
            : 0;
      gradient[i + 1] = net;
      running += net;
      if (running < least) least = running;
      if (running > most) most = running;
    }
    const workLeft = left.value === null ? left.stress * u[0] : 0;
    const workRight = right.value === null ? right.stress * u[count] : 0;
    const split = potential instanceof SplitPotential ? potential : null;
    const total = dx * (this.sumW + coupling + this.sumV) + workLeft - workRight;
    this.merit = Number.isNaN(running) ? NaN : total - (dx * penalty) / 2;
    this.energy = total + dx * (split?.penalty ?? 0);
    this.magnitude = dx * (Math.abs(this.sumW) + Math.abs(this.sumV)) + Math.abs(workLeft) + Math.abs(workRight);
    this.violation = Math.max(violation, (split?.violation ?? 0) / length);
    this.imbalance = most - least;
  }
}
