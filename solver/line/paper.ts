// The `paper` method: Algorithm 1 of Jaramillo and Venkataramani, arXiv:1912.03360.
// Gradient flow with convexity splitting V = 2a u² + (V − 2a u²), and K split Bregman iterations in each step.
// Its line 7 is `gatherForces` and `sweep`, line 8 is envelope/shrink.ts, and line 9 opens each iteration of `flow`.
// `descend` asks more than its line 12, which tests the constraint alone.
import type { Settings } from '../problem/problem.ts';
import type { Functional, Steps } from './functional.ts';
import { RUNAWAY, type Descent } from './newton.ts';
import { rescale } from './scales.ts';

export const PAPER_TOLERANCE = 1e-7;
/** The paper's defaults: h = γ = max(Δx, 0.01), K = 5, and 10 sweeps. */
const LEAST_STEP = 0.01;
const BREGMAN_ITERATIONS = 5;
const SWEEPS = 10;
/** Those suit the lengths and stiffnesses of the paper's examples. Any other problem is taken in units of its own. */
const PAPER_LENGTHS = [0.1, 40];
const PAPER_STIFFNESSES = [0.5, 200];
/** Slopes that have grown by this factor are not coming back. */
const BLOWN_UP = 1e12;
/** Work, in nodes, between chances to stop. */
const WORK_BETWEEN_PAUSES = 1 << 18;

/** The units of length and stiffness in which the paper's defaults are taken. */
export function paperUnits(length: number, stiffness: number): { length: number; modulus: number } {
  const unit = (value: number, [low, high]: number[]): number => (value > low && value < high ? 1 : value / 2);
  return { length: unit(length, PAPER_LENGTHS), modulus: unit(stiffness, PAPER_STIFFNESSES) };
}

export class Paper {
  readonly gamma: number;
  readonly step: number;
  readonly bregmanIterations: number;
  readonly sweeps: number;
  /** Unless it is given, it grows to the least a that keeps V − 2a u² concave along the flow. */
  splitting: number;
  private readonly derivesSplitting: boolean;
  private readonly state: Functional;
  private readonly slopeScale: number;
  /** The change of u since the start of the step, the forces that drive it, and u′ at that start. */
  private readonly change: Float64Array;
  private readonly drive: Float64Array;
  private readonly startSlope: Float64Array;

  constructor(state: Functional, stiffness: number, settings: Settings) {
    const { length, modulus } = paperUnits(state.model.length, stiffness);
    const size = Math.max(state.dx / length, LEAST_STEP);
    this.gamma = settings.gamma ?? size * modulus;
    this.step = settings.step ?? (size * length ** 2) / modulus;
    this.bregmanIterations = settings.bregmanIterations ?? BREGMAN_ITERATIONS;
    this.sweeps = settings.sweeps ?? SWEEPS;
    this.splitting = settings.splitting ?? 0;
    this.derivesSplitting = settings.splitting === undefined;
    this.state = state;
    this.slopeScale = state.scales.slope;
    this.change = new Float64Array(state.count + 1);
    this.drive = new Float64Array(state.count + 1);
    this.startSlope = new Float64Array(state.count);
    state.gamma = this.gamma;
    state.rho = 1 / this.step;
    state.evaluate();
  }

  /** Flows until the constraint and stationarity both hold. The constraint alone can hold far from any minimum. */
  *descend(tolerance: number): Steps<Descent> {
    const { state } = this;
    for (;;) {
      rescale(state);
      state.realign();
      const { constraint, stationarity } = state.residuals;
      if (Math.max(constraint, stationarity) <= tolerance) return 'converged';
      if (!(Math.abs(state.merit) < RUNAWAY ** 2 && state.scales.slope < BLOWN_UP * this.slopeScale)) return 'diverged';
      yield* this.flow();
      yield state;
    }
  }

  private *flow(): Steps<void> {
    const { state, change, startSlope } = this;
    const { count, dx, u, curvature, cells } = state;
    if (this.derivesSplitting) {
      for (let j = 0; j <= count; j++) {
        if (curvature[j] > 4 * this.splitting && curvature[j] < Infinity) this.splitting = curvature[j] / 4;
      }
    }
    change.fill(0);
    startSlope.set(cells.slope);
    let work = 0;
    for (let k = 0; k < this.bregmanIterations; k++) {
      // b ← b + u′ − d. Each iteration ends on the shrink, so this is the last one's update.
      cells.multiplier.set(cells.stress);
      this.gatherForces();
      for (let sweep = 0; sweep < this.sweeps; sweep++) {
        this.sweep();
        if ((work += count) < WORK_BETWEEN_PAUSES) continue;
        work = 0;
        yield null;
      }
      for (let i = 0; i < count; i++) cells.slope[i] = startSlope[i] + (change[i + 1] - change[i]) / dx;
      state.shrinkCells();
    }
    for (let j = 0; j <= count; j++) u[j] += change[j];
    state.updatePotentialMultipliers();
    state.evaluatePotential();
    state.balance();
  }

  /** For the change w = u − U: (1/h + 4a) w − γ w″ = γ (U′ + b − d)′ − V′(U), times Δx. This is the right side. */
  private gatherForces(): void {
    const { drive, startSlope, gamma } = this;
    const { count, dx, force, cells, model } = this.state;
    let behind = model.left.stress;
    for (let j = 0; j <= count; j++) {
      const ahead = j < count ? cells.multiplier[j] + gamma * (startSlope[j] - cells.shrunk[j]) : model.right.stress;
      drive[j] = ahead - behind - (j === 0 || j === count ? dx / 2 : dx) * force[j];
      behind = ahead;
    }
  }

  /** Gauss–Seidel. */
  private sweep(): void {
    const { change: w, drive } = this;
    const { count, dx, model } = this.state;
    const link = this.gamma / dx;
    const ground = dx * (1 / this.step + 4 * this.splitting);
    const compliance = 1 / (2 * link + ground);
    const share = link * compliance;
    if (model.left.value === null) w[0] = 2 * (drive[0] * compliance + share * w[1]);
    let last = w[0];
    for (let j = 1; j < count; j++) w[j] = last = drive[j] * compliance + share * w[j + 1] + share * last;
    if (model.right.value === null) w[count] = 2 * (drive[count] * compliance + share * last);
  }
}
