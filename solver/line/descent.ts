// A descent on one grid, from a start to a minimum that is no saddle.
import { slopeText } from '../envelope/formula-faults.ts';
import { ProblemError } from '../problem/problem-error.ts';
import type { Functional, Steps } from './functional.ts';
import type { Landscape } from './landscape.ts';
import type { Model } from './model.ts';
import type { Descent } from './newton.ts';
import { GridPotential } from './potential.ts';
import { leaveSaddle } from './saddle.ts';
import { prime, rescale } from './scales.ts';
import { stateThrough } from './transfer.ts';

/** γ starts at this many times the problem's stiffness. */
export const FIRST_GAMMA = 10;
/** One step moves u by at most this share of V's features. */
const STRIDE = 0.25;
const MOST_ESCAPES = 50;

/** The longest step that cannot leap a barrier of V. */
export function strideOf({ convex, feature }: Landscape, { scales, model }: Functional): number {
  if (convex) return Infinity;
  return feature < Infinity ? STRIDE * feature : scales.reach * model.length;
}

/** Throws unless the state's energy is a number, naming a place where V is not. */
export function refuseUndefined(state: Functional): void {
  const { model, potential, x, u } = state;
  if (Number.isFinite(state.merit) && potential.faultyNode < 0) return;
  if (potential.faultyNode >= 0) {
    throw new ProblemError('energy.V', `V is not a finite number at x = ${slopeText(x[potential.faultyNode])}.`);
  }
  const plain = new GridPotential(model.potential, x);
  const node = u.findIndex((value, j) => !Number.isFinite(plain.valuesAt(j, value, Float64Array.of(0))[0]));
  const at = node < 0 ? '' : ` at x = ${slopeText(x[node])}, u = ${slopeText(u[node])}`;
  throw new ProblemError('energy.V', `V${node < 0 ? ' or its derivative' : ''} is not a finite number${at}.`);
}

/** An evaluated state through equally spaced values of u. */
export function startAt(model: Model, count: number, values: Float64Array): Functional {
  const state = stateThrough(model, count, values);
  state.gamma = FIRST_GAMMA * prime(state);
  state.evaluate();
  return state;
}

export interface Settled {
  descent: Descent;
  /** Whether it came to rest on a saddle on the way. */
  saddle: boolean;
}

/** Runs `descend` until it ends on a minimum. `thorough` is for the first grid, where looking is cheap. */
export function* settle(
  state: Functional,
  landscape: Landscape,
  thorough: boolean,
  descend: () => Steps<Descent>,
): Steps<Settled> {
  let descent = yield* descend();
  let saddle = false;
  for (let count = 0; descent === 'converged' && !landscape.convex; count++) {
    const { energy, magnitude } = state;
    if (!leaveSaddle(state, strideOf(landscape, state), thorough)) break;
    if (count === MOST_ESCAPES) return { descent: 'stalled', saddle };
    rescale(state);
    descent = yield* descend();
    // With a finite γ a kink gives a little, which can pass for a way down. Then the descent comes back.
    if (!(state.energy < energy - 1e-9 * magnitude)) break;
    saddle = true;
  }
  return { descent, saddle };
}
