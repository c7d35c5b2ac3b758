// The `auto` method on one grid: Bregman updates of b, with the joint (u, d) minimisation done by Newton's method.
import { KINK, ARC, type Envelope } from '../envelope/graph.ts';
import { HORIZON } from '../envelope/survey.ts';
import { Chain } from './chain.ts';
import type { Functional, Steps } from './functional.ts';
import { Ray } from './ray.ts';
import { rescale } from './scales.ts';

/** `diverged`: u is running off to infinity. */
export type Descent = 'converged' | 'stalled' | 'diverged';

/** γ grows by this at each Bregman update, up to this many times the problem's stiffness. */
const GROWTH = 10;
const STIFFEST = 1e5;
/** The shares of a negative V″ that the Hessian tries to keep. The last, which turns it over, always serves. */
const KEPT_SHARES = [1, 0.98, 0.9, 0.6, -1];
/** Iterations, and Bregman updates, without progress before the method gives up. */
const PATIENCE = 30;
export const RUNAWAY = HORIZON * 1e-5;
export const T = {
  damp: 1,
  down: 0.25,
  up: 4,
  polish: 1e-6,
  inner: 0.1,
  passes: 0,
  ratio: 4,
  coarse: 1e-2,
  coarsest: 16,
  steep: 0.5,
  carry: 1e5,
};

/** For each level piece: 1 / its width, and the rise of the stress on either side of it. */
function levelPieces({ slope, stress, kind }: Envelope): { narrowness: Float64Array; rise: Float64Array } {
  const narrowness = new Float64Array(kind.length);
  const rise = new Float64Array(kind.length).fill(Infinity);
  for (let j = 1; j < kind.length - 1; j++) {
    const width = slope[j + 1] - slope[j];
    if (kind[j] === KINK || kind[j] === ARC || !(width > 0 && width < RUNAWAY)) continue;
    narrowness[j] = 1 / width;
    rise[j] = stress[j + 2] - stress[j - 1] || Infinity;
  }
  return { narrowness, rise };
}

const largest = (values: Float64Array): number => {
  let most = 0;
  for (let i = 0; i < values.length; i++) if (Math.abs(values[i]) > most) most = Math.abs(values[i]);
  return most;
};

export class Newton {
  readonly state: Functional;
  readonly chain: Chain;
  readonly ray: Ray;
  private readonly pieces: ReturnType<typeof levelPieces>;
  /** The longest change of u in one step, so that a descent stays in its basin. */
  private readonly stride: number;
  private strides = 0;
  /** Scales the stiffness lent to level pieces. It falls after a full step and rises after a cut one. */
  private damping = T.damp;

  constructor(state: Functional, stride: number) {
    const { left, right, envelope } = state.model;
    this.state = state;
    this.stride = stride;
    this.chain = new Chain(state.count, left.value !== null, right.value !== null);
    this.ray = new Ray(state);
    this.pieces = levelPieces(envelope);
  }

  /** Descends from an evaluated state until both residuals are within the tolerance. */
  *descend(tolerance: number, final: boolean): Steps<Descent> {
    const { state } = this;
    let [best, idle, violation] = [Infinity, 0, Infinity];
    for (;;) {
      const outcome = yield* this.minimise(tolerance);
      if (outcome === 'diverged') return outcome;
      rescale(state);
      const { constraint, stationarity } = state.residuals;
      if (Math.max(constraint, stationarity) <= tolerance) return 'converged';
      const error = Math.max(constraint, stationarity) * state.scales.slope;
      [best, idle] = error < best / 2 ? [error, 0] : [best, idle + (outcome === 'stalled' ? 5 : 1)];
      if (idle > PATIENCE) return 'stalled';

      const slow = constraint > tolerance && state.violation > violation / 4;
      const ceiling =
        (STIFFEST * state.scales.stress) /
        Math.max(state.scales.slope, Math.abs(state.u[state.count] - state.u[0]) / state.model.length);
      state.gamma = slow
        ? GROWTH * state.gamma
        : Math.min(GROWTH * state.gamma, Math.max(ceiling, state.gamma / GROWTH ** 3));
      violation = state.violation;
      state.updateMultipliers();
      state.evaluate();
      yield null;
    }
  }

  /** Minimises over u and d, only as closely as the next Bregman update deserves. */
  private *minimise(tolerance: number): Steps<Descent> {
    const { state, ray } = this;
    let [least, lowest, idle] = [Infinity, Infinity, 0];
    for (;;) {
      const { constraint, stationarity } = state.residuals;
      if (stationarity <= tolerance) return 'converged';
      if (constraint > tolerance && least < Infinity && state.imbalance <= T.inner * state.gamma * state.violation)
        return 'converged';
      if (!this.aim()) return 'stalled';

      // A long run of full strides is a long way to go.
      const longest = Math.min(1, (this.stride * 2 ** Math.max(0, this.strides - 16)) / largest(ray.move));
      const step = yield* ray.search(longest);
      if (step === 0) return 'stalled';
      this.strides = longest < 1 && step === longest ? this.strides + 1 : 0;
      this.damping =
        step === 1 ? Math.max(this.damping * T.down, 1e-100) : Math.min(1, this.damping * Math.max(T.up, 1 / step));
      if (state.merit < -(HORIZON ** 2) || largest(state.u) > RUNAWAY * Math.min(1, state.model.length))
        return 'diverged';
      yield state;

      const fell = state.merit < lowest - 1e-13 * state.magnitude;
      idle = fell || state.imbalance < 0.9 * least ? 0 : idle + 1;
      if (idle > PATIENCE) return 'stalled';
      [least, lowest] = [Math.min(least, state.imbalance), Math.min(lowest, state.merit)];
    }
  }

  /** Points the ray along Newton's step. */
  private aim(): boolean {
    const { state, chain, ray } = this;
    const { count, dx, curvature, scales } = state;
    const { stiffness, piece } = state.cells;
    const { narrowness, rise } = this.pieces;
    const { link, ground } = chain;

    // A level piece has no stiffness, but a change of stress moves the slope only across it: lend it that secant.
    const push = this.damping * state.imbalance;
    const lent = push / scales.reach;
    for (let i = 0; i < count; i++) {
      const j = piece[i];
      const secant = narrowness[j] > 0 ? Math.min(push, rise[j]) * narrowness[j] : lent;
      link[i] = (stiffness[i] > secant ? stiffness[i] : secant) / dx;
    }
    for (const share of KEPT_SHARES) {
      for (let j = 0; j <= count; j++) {
        const bend = curvature[j];
        ground[j] = Math.abs(bend) < Infinity ? dx * (bend > 0 ? bend : share * bend) : 0;
      }
      ground[0] /= 2;
      ground[count] /= 2;
      // With both ends free, something must hold the chain.
      ground[0] += (1e-3 * lent) / state.model.length;
      if (chain.factor()) {
        chain.solve(state.gradient, -1, ray.move, ray.difference);
        return true;
      }
    }
    return false;
  }
}
