// Whether a minimum leaves u, or the stress, undetermined.
import { KINK, pieceAt } from '../envelope/graph.ts';
import { NEAR_ZERO } from '../envelope/survey.ts';
import type { Functional } from '../line/functional.ts';

/** Nearer to a knot than this share of the slopes' scale is at it. */
const MARGIN = 1e-6;

/** Whether the whole body, or some node, can move without a change of W̄ in the cells beside it, or of V″ from zero. */
export function isSlack({ count, cells, curvature, model, scales, x, u }: Functional): boolean {
  const { slope: knots, stress } = model.envelope;
  const { curve, isLinear } = model.potential;
  const isLevel = (i: number): boolean => {
    if (i < 0 || i >= count) return (i < 0 ? model.left : model.right).value === null;
    const j = cells.piece[i];
    const margin = MARGIN * Math.min(knots[j + 1] - knots[j], scales.reach) + NEAR_ZERO;
    return (
      stress[j] === stress[j + 1] && cells.shrunk[i] > knots[j] + margin && cells.shrunk[i] < knots[j + 1] - margin
    );
  };
  const isFlat = (j: number): boolean => {
    if (isLinear) return true;
    if (curvature[j] !== 0) return false;
    // At the bottom of u⁴, and at the kink of |u|, V″ is zero at one point only.
    const reach = 1e-3 * scales.reach * model.length;
    const { value, second, rough } = curve.bounds(u[j] - reach, u[j] + reach, x[j], x[j]);
    return value.low === value.high || (second.low === 0 && second.high === 0 && !rough);
  };
  for (let j = 0; j <= count; j++) if (isLevel(j - 1) && isLevel(j) && isFlat(j)) return true;
  return model.left.value === null && model.right.value === null && u.every((_, j) => isFlat(j));
}

/** Whether a constant can be added to the stress, as it can between fixed ends if every slope is at a kink. */
export function isStressFree({ count, cells, model, scales }: Functional): boolean {
  if (model.left.value === null || model.right.value === null || model.floats) return false;
  const { slope: knots, stress, kind } = model.envelope;
  const margin = MARGIN * scales.slope;
  let [below, above] = [Infinity, Infinity];
  for (let i = 0; i < count; i++) {
    const slope = cells.shrunk[i];
    const last = pieceAt(knots, slope + margin);
    const j = [last, last - 1].find((k) => kind[k] === KINK && Math.abs(knots[k] - slope) <= margin);
    if (j === undefined) return false;
    below = Math.min(below, cells.stress[i] - stress[j]);
    above = Math.min(above, stress[j + 1] - cells.stress[i]);
  }
  return below + above > MARGIN * scales.stress;
}
