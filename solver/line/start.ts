// Where a descent starts, and the coarsest grid that can stand in for the user's.
import { slopeAt } from '../envelope/envelope.ts';
import { slopeText } from '../envelope/formula-faults.ts';
import { HORIZON, NEAR_HORIZON } from '../envelope/survey.ts';
import type { Expression } from '../formula/expression.ts';
import { tabulate } from '../formula/tape.ts';
import { resample } from '../numerics/resample.ts';
import { ProblemError } from '../problem/problem-error.ts';
import { nodesOf, type Model } from './model.ts';
import { GridPotential } from './potential.ts';

/** The grid on which a start and the forces on it are inspected, unless the user's is coarser. */
const INSPECTED_CELLS = 4096;
/** A coarse grid may misplace a start by this share of V's features, and the forces by this share of their sum. */
const BLUR = 0.1;

/** The slope nearest zero that carries the stress. */
function restingSlope({ envelope }: Model, stress: number): number {
  const { slope, stress: stresses } = envelope;
  const greatest = slopeAt(envelope, stress);
  const least = Math.min(greatest, slope[stresses.indexOf(stress)] ?? Infinity);
  return Math.min(Math.max(0, least), greatest);
}

/** u at the two ends of the straight line that would be the answer if V were zero. */
export function straightStart(model: Model): Float64Array {
  const { left, right, length } = model;
  if (left.value !== null && right.value !== null) return Float64Array.of(left.value, right.value);
  const load =
    left.value !== null ? right.stress : right.value !== null ? left.stress : (left.stress + right.stress) / 2;
  // Where W alone cannot carry the load V may yet, and any allowed slope will do.
  const slopes = [load, 0, model.envelope.stress[1], model.envelope.stress.at(-2) ?? 0].map((p) =>
    restingSlope(model, p),
  );
  const rise = length * (slopes.find((slope) => Math.abs(slope) < NEAR_HORIZON) ?? 0);
  const start = left.value ?? (right.value === null ? -rise / 2 : right.value - rise);
  return Float64Array.of(start, right.value ?? start + rise);
}

/** The user's formula at the nodes of the user's grid. */
export function givenStart(model: Model, initial: Expression, cells: number): Float64Array {
  const x = nodesOf(model, initial.op === 'number' ? 1 : cells);
  const values = tabulate(initial, 'x', x);
  const faulty = values.findIndex((value) => !(Math.abs(value) < HORIZON));
  if (faulty >= 0) {
    throw new ProblemError('solver.initial', `The start is not a finite number at x = ${slopeText(x[faulty])}.`);
  }
  return values;
}

/** Gives a test of whether a grid is fine enough to see the start, and how V pulls on it. */
export function resolves(
  model: Model,
  start: Float64Array,
  cells: number,
  feature: number,
): (count: number) => boolean {
  if (start.length === 2 && !model.potential.hasX) return () => true;
  const nodes = Math.min(cells, INSPECTED_CELLS) + 1;
  const u = resample(start, new Float64Array(nodes));
  const force = new Float64Array(nodes);
  if (model.potential.hasX) {
    new GridPotential(model.potential, nodesOf(model, nodes - 1)).evaluate(u, force, new Float64Array(nodes));
  }
  const seen = new Float64Array(nodes);
  const seenOn = (count: number, values: Float64Array): Float64Array =>
    resample(resample(values, new Float64Array(count + 1)), seen);
  return (count) => {
    if (count >= nodes - 1) return true;
    if (seenOn(count, u).some((value, j) => Math.abs(value - u[j]) > BLUR * feature)) return false;
    let [missed, total] = [0, 0];
    seenOn(count, force);
    for (let j = 0; j < nodes; j++) {
      missed += Math.abs(seen[j] - force[j]) || 0;
      total += Math.abs(force[j]) || 0;
    }
    return !(missed > BLUR * total);
  };
}
