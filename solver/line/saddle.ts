// Tells a minimum from a saddle, and leaves a saddle downhill.
import { Chain } from './chain.ts';
import type { Functional } from './functional.ts';
import { meritNoise, Ray } from './ray.ts';

const POWER_STEPS = 12;
/** Probes grow by this factor, from this share of the stride up to the stride. */
const GROWTH = 4;
const SHORTEST = 1e-6;

/** A body at rest has no stress to take a stiffness from. */
const stiffnessOf = ({ scales, gamma }: Functional): number => scales.stress / scales.slope || gamma * 1e-5;

/** Whether the Hessian, with each negative V″ multiplied by `concavity`, is positive definite: the pivots of Chain. */
export function isStable(state: Functional, concavity = 1): boolean {
  const { count, dx, cells, curvature, model } = state;
  const lent = 1e-12 * stiffnessOf(state);
  const link = (i: number): number => (i < count ? Math.max(cells.stiffness[i], lent) / dx : 0);
  const [first, last] = [model.left.value === null ? 0 : 1, model.right.value === null ? count : count - 1];
  let behind = first === 1 ? link(0) : 0;
  for (let j = first; j <= last; j++) {
    const bend = Math.abs(curvature[j]) < Infinity ? curvature[j] * (curvature[j] < 0 ? concavity : 1) : 0;
    const held = behind + (j === 0 || j === count ? dx / 2 : dx) * bend;
    if (!(held + link(j) > 0)) return false;
    behind = held * (link(j) / (held + link(j)));
  }
  return true;
}

/** Points the ray along the shape on which a negative V″ gains most against all that resists, by power iteration. */
function aimAtSoftestMode(chain: Chain, ray: Ray, state: Functional, lent: number): boolean {
  const { count, curvature, model } = state;
  const floor = (1e-3 * lent) / model.length ** 2;
  for (let i = 0; i < count; i++) chain.link[i] = Math.max(state.cells.stiffness[i], lent) / state.dx;
  chain.rest(
    curvature.map((bend) => Math.max(bend, floor)),
    state.dx,
  );
  if (!chain.factor()) return false;
  const { move, difference } = ray;
  const pull = new Float64Array(count + 1);
  // Lopsided, so that no symmetry hides a mode.
  for (let j = 0; j <= count; j++) move[j] = 1 + j / count / 3;
  for (let step = 0; step < POWER_STEPS; step++) {
    for (let j = 0; j <= count; j++)
      pull[j] = move[j] * (curvature[j] < 0 && curvature[j] > -Infinity ? floor - curvature[j] : floor);
    chain.solve(pull, state.dx, move, difference);
    const size = move.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
    if (!(size > 0 && size < Infinity)) return false;
    for (let j = 0; j <= count; j++) move[j] /= size;
    for (let i = 0; i < count; i++) difference[i] /= size;
  }
  return true;
}

/** Walks along the ray while the merit does not rise. Gives the lowest point, if it is truly lower. */
function probe(ray: Ray, state: Functional, merit: number, stride: number): { t: number; merit: number } {
  const noise = meritNoise(state);
  let best = { t: 0, merit };
  for (let t = SHORTEST * stride; Math.abs(t) <= Math.abs(stride); t *= GROWTH) {
    ray.goTo(t);
    if (!(state.merit <= best.merit + noise)) break;
    // What the residual forces account for is no sign of a saddle.
    if (state.merit < best.merit - noise - Math.abs(t) * 1e-6 * state.scales.stress) best = { t, merit: state.merit };
  }
  return best;
}

/**
 * Moves a stationary state downhill if it can, and says whether it did. With `thorough` it also tries where the
 * Hessian is not negative, which finds a saddle as flat as that of −u⁴.
 */
export function leaveSaddle(state: Functional, stride: number, thorough: boolean): boolean {
  const { count, model } = state;
  const stiffness = stiffnessOf(state);
  const stable = isStable(state);
  if (stable && !thorough) return false;

  const chain = new Chain(count, model.left.value !== null, model.right.value !== null);
  const ray = new Ray(state);
  const { merit } = state;
  ray.anchor();
  // Level pieces resist nothing. Stiffness lent to them favours smooth shapes, so lend less only if those fail.
  for (const share of stable ? [1e-2] : [1e-2, 1e-5, 1e-8, 1e-12]) {
    if (!aimAtSoftestMode(chain, ray, state, share * stiffness)) continue;
    const [up, down] = [stride, -stride].map((reach) => probe(ray, state, merit, reach));
    const { t } = down.merit < up.merit - meritNoise(state) ? down : up.t !== 0 ? up : down;
    ray.goTo(t);
    if (t !== 0) return true;
  }
  return false;
}
