// The dual bound for a V convex in u. If the stress p balances ∂V/∂u at the state's u and the loads, then for every u
//   energy ≥ Σ Δx [p·u′ − W̄*(p)] + ∫ V − the loads' work,  with the right side taken at the state's u.
import { sum } from '../numerics/sum.ts';
import type { RodState } from './state.ts';

/** A field that no end holds must be in balance as a whole, to this share of the stress. */
const BALANCED = 1e-8;

/** Less the model's constant, and for W̄ as it stands. −∞ if there is none. */
export function rodLowerBound(state: RodState): number {
  const { model, cells, dx, scales } = state;
  let isBalanced = true;
  const stress = state.force.map((force, k) => {
    const [left, right] = [model.left[k], state.right[k]];
    const p = new Float64Array(cells);
    for (let i = 1; i < cells; i++) p[i] = p[i - 1] + dx * force[i];
    const fromLeft = left.stress + (dx / 2) * force[0];
    const fromRight = right.stress - (dx / 2) * force[cells] - p[cells - 1];
    if (left.value === null && right.value === null)
      isBalanced &&= Math.abs(fromLeft - fromRight) <= BALANCED * scales.stress;
    const first =
      left.value === null ? fromLeft : right.value === null ? fromRight : (sum(state.stress[k]) - sum(p)) / cells;
    return p.map((value) => value + first);
  });
  const work = stress.reduce((total, p, k) => total + sum(p.map((value, i) => value * state.slope[k][i])), 0);
  // A tangent of a rounded kink lies above the kink by at most twice what the rounding adds where it touches.
  const bound = dx * (work - model.relaxation.conjugateSum(stress)) + state.outer - 2 * Math.abs(state.rounding);
  return isBalanced && Number.isFinite(bound) ? bound : -Infinity;
}
