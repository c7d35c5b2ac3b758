// The `auto` method on one grid: Bregman updates of b, with the joint (u, d) minimisation done by Newton's method.
// This is the split Bregman scheme of the paper's section 3.1 before its minimisation is parted in two steps.
import { HORIZON } from '../envelope/survey.ts';
import { Drift } from './drift.ts';
import type { Functional, Steps } from './functional.ts';
import { Ray } from './ray.ts';
import { rescale } from './scales.ts';
import { Step } from './step.ts';

/** `diverged`: u is running off to infinity. */
export type Descent = 'converged' | 'stalled' | 'diverged';
/** `torn`: γ is too small to hold d to u′. `stiff`: it is too large for Newton's method to find its way. */
type Round = Descent | 'torn' | 'stiff';

export const RUNAWAY = HORIZON * 1e-5;
/** γ grows by this at each Bregman update, up to this many times the problem's stiffness. */
const GROWTH = 10;
export const STIFFEST = 1e5;
/** After this many steps cut to this share, γ falls by this factor, but only so often. */
const MOST_CUTS = 3;
const CUT = 0.3;
const RETREAT = 100;
const MOST_RETREATS = 8;
/** A round ends when the imbalance is this share of the change that the Bregman update will make. */
const CLOSE_ENOUGH = 0.1;
/** u′ and d are torn apart when they differ by this share of the slopes. */
const TORN = 0.5;
/** Iterations, and Bregman updates, without progress before the method gives up. */
const PATIENCE = 30;
/** After this many full strides there is a long way to go, and each is twice the last. */
const SHORT_STRIDES = 16;
const FIRST_DAMPING = 1e-3;
const DAMPING_FACTOR = 4;

const largest = (values: Float64Array): number => {
  let most = 0;
  for (let i = 0; i < values.length; i++) if (Math.abs(values[i]) > most) most = Math.abs(values[i]);
  return most;
};

export class Newton {
  private readonly state: Functional;
  private readonly ray: Ray;
  private readonly step: Step;
  /** The longest change of u in one step, so that a descent stays in its basin. */
  private readonly stride: number;
  private stepsLeft: number;
  private strides = 0;
  private retreats = 0;
  /** Scales the stiffness lent to level pieces. It falls after a full step and rises after a cut one. */
  private damping = FIRST_DAMPING;

  constructor(state: Functional, stride: number, mostSteps: number) {
    this.state = state;
    this.stride = stride;
    this.stepsLeft = mostSteps;
    this.ray = new Ray(state);
    this.step = new Step(state, this.ray);
  }

  /** Descends from an evaluated state until both residuals are within the tolerance. */
  *descend(tolerance: number): Steps<Descent> {
    const { state } = this;
    const drift = new Drift(state);
    let [best, idle, violation] = [Infinity, 0, Infinity];
    for (;;) {
      const round = yield* this.minimise(tolerance);
      if (round === 'diverged') return round;
      rescale(state);
      state.realign();
      const { constraint, stationarity } = state.residuals;
      if (Math.max(constraint, stationarity) <= tolerance) return drift.isUnfinished() ? 'diverged' : 'converged';
      if (drift.isEndless()) return 'diverged';
      const error = Math.max(constraint, stationarity) * state.scales.slope;
      [best, idle] = error < best / 2 ? [error, 0] : [best, idle + (round === 'stalled' ? 5 : 1)];
      if (idle > PATIENCE || this.stepsLeft <= 0) return 'stalled';

      if (round === 'stiff') {
        state.gamma /= RETREAT;
        this.retreats++;
        [best, violation] = [Infinity, Infinity];
      } else {
        const slow = round === 'torn' || (constraint > tolerance && state.violation > violation / 4);
        const ceiling = Math.max(STIFFEST * state.stiffness, state.gamma / GROWTH ** 3);
        state.gamma = Math.min(GROWTH * state.gamma, slow ? Infinity : ceiling);
        violation = state.violation;
        if (round !== 'torn') state.updateMultipliers();
      }
      state.evaluate();
      yield null;
    }
  }

  /** Minimises over u and d, only as closely as the next Bregman update deserves. */
  private *minimise(tolerance: number): Steps<Round> {
    const { state } = this;
    let [least, lowest, idle, cuts] = [Infinity, Infinity, 0, 0];
    for (let lookAhead = true; this.stepsLeft > 0 && idle <= PATIENCE;) {
      const { violation, imbalance } = state;
      const { constraint, stationarity } = state.residuals;
      const closeEnough = least < Infinity && imbalance <= CLOSE_ENOUGH * state.gamma * violation;
      if (stationarity <= tolerance || (constraint > tolerance && closeEnough)) return 'converged';

      const share: number = yield* this.advance(lookAhead);
      if (share === 0 && !lookAhead) break;
      // Where looking ahead misleads, the plain step is sure to go down.
      lookAhead = !lookAhead || share > 1e-2;
      if (share === 0) continue;

      // The functional can fall without limit where the energy does not, if u′ tears away from d.
      const torn =
        state.violation > Math.max(violation, TORN * state.scales.slope) &&
        state.violation > TORN * largest(state.cells.shrunk);
      const far = state.merit < -(HORIZON ** 2) || largest(state.u) > RUNAWAY * Math.min(1, state.model.length);
      if (far && !torn) return 'diverged';
      yield state;
      if (torn) return 'torn';

      if (share < CUT) cuts++;
      if (cuts >= MOST_CUTS && this.retreats < MOST_RETREATS && state.gamma > state.stiffness) return 'stiff';
      const fell = state.merit < lowest - 1e-13 * state.magnitude;
      idle = fell || state.imbalance < 0.9 * least ? 0 : idle + 1;
      [least, lowest] = [Math.min(least, state.imbalance), Math.min(lowest, state.merit)];
    }
    return 'stalled';
  }

  /** Takes one step, and gives the share of the intended length that the line search allowed. */
  private *advance(lookAhead: boolean): Steps<number> {
    const { state, ray } = this;
    this.stepsLeft--;
    if (!this.step.aim(this.damping * state.imbalance, lookAhead)) return 0;
    const stride = this.stride * 2 ** Math.max(0, this.strides - SHORT_STRIDES);
    const longest = Math.min(1, stride / largest(ray.move));
    const length = yield* ray.search(longest);
    if (length === 0) return 0;
    this.strides = length < longest ? 0 : this.strides + Number(longest < 1);
    const factor = length === 1 ? 1 / DAMPING_FACTOR : Math.max(DAMPING_FACTOR, 1 / length);
    this.damping = Math.min(Math.max(this.damping * factor, 1e-100), 1);
    return length / longest;
  }
}
