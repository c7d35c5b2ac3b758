// A problem made ready for the grid: W relaxed, V compiled, and the terms that are affine in u′ moved to the ends.
import { greatestSlope, leastSlope } from '../envelope/envelope.ts';
import { slopeText } from '../envelope/formula-faults.ts';
import type { Envelope } from '../envelope/graph.ts';
import { envelopeFor, type Envelopes } from '../envelope/reuse.ts';
import { ROUNDING, TINY } from '../envelope/survey.ts';
import { plunges } from '../numerics/root.ts';
import { sum, trapezoid } from '../numerics/sum.ts';
import { ProblemError } from '../problem/problem-error.ts';
import type { End, Problem } from '../problem/problem.ts';
import { GridPotential, Potential } from './potential.ts';

/** `stress` is the load less the envelope's tilt. It does work at a fixed end too, but a constant amount. */
export interface Support {
  value: number | null;
  stress: number;
}

export interface Model {
  from: number;
  to: number;
  length: number;
  envelope: Envelope;
  potential: Potential;
  left: Support;
  right: Support;
  /** No end is fixed, V is linear and the forces balance, so that u + c is as good as u. The left end is then pinned. */
  floats: boolean;
}

/** The net force is zero if it is less than the change between these two grids. */
const BALANCE_GRIDS = [1021, 4093];

function forcesBalance(model: Model): boolean {
  const [coarse, fine] = BALANCE_GRIDS.map((cells) => {
    const force = new Float64Array(cells + 1);
    const potential = new GridPotential(model.potential, nodesOf(model, cells));
    potential.evaluate(new Float64Array(cells + 1), force, new Float64Array(cells + 1));
    const dx = model.length / cells;
    const net = dx * trapezoid(force) + model.left.stress - model.right.stress;
    return { net, size: dx * sum(force.map(Math.abs)) + Math.abs(model.left.stress) };
  });
  return Math.abs(fine.net) <= Math.abs(fine.net - coarse.net) + ROUNDING * fine.size;
}

function refuseUnreachable({ envelope, left, right, length }: Model, problem: Problem): void {
  if (left.value === null || right.value === null) return;
  const mean = (right.value - left.value) / length;
  const [least, greatest] = [leastSlope(envelope), greatestSlope(envelope)];
  const slack = (ROUNDING * (Math.abs(left.value) + Math.abs(right.value))) / length + 16 * TINY;
  const below = mean < least + slack;
  if (!below && mean < greatest - slack) return;
  // A slope at the very limit is allowed, unless W rises without bound towards it.
  const [wall, inward] = below ? [least, slack] : [greatest, -slack];
  const [far, near, nearest] = [1e8, 1e4, 1].map((steps) => -envelope.W(wall + steps * inward));
  if (Math.abs(mean - wall) <= slack && !plunges(far, near, nearest)) return;

  const need = `The ends need a mean slope of ${slopeText(mean)}`;
  const [low, high] = problem.slopes;
  if (mean < low || mean > high) {
    const limits = `[${slopeText(low)}, ${slopeText(high)}]`;
    throw new ProblemError('energy.slopes', `The boundary values cannot be reached. ${need}, outside ${limits}.`);
  }
  const reason =
    problem.W.kind === 'table'
      ? `the table runs from ${slopeText(least)} to ${slopeText(greatest)}`
      : `W is infinite, or too large to compute, at slopes ${below ? `of ${slopeText(least)} and below` : `of ${slopeText(greatest)} and above`}`;
  throw new ProblemError('boundary.right', `The boundary values cannot be reached. ${need}, but ${reason}.`);
}

/** `effort` widens the survey of a W that never stops turning. */
export function buildModel(problem: Problem, effort = 1, envelopes?: Envelopes): Model {
  const { from, to } = problem.domain;
  const length = to - from;
  const { left, right } = problem;
  const centre = left.kind === 'fixed' && right.kind === 'fixed' ? (right.value - left.value) / length : 0;
  const envelope = envelopeFor(problem, centre, effort, envelopes);
  const support = (end: End): Support =>
    end.kind === 'fixed'
      ? { value: end.value, stress: -envelope.tilt }
      : { value: null, stress: end.stress - envelope.tilt };
  const potential = new Potential(problem.V, from, to);
  const model = { from, to, length, envelope, potential, left: support(left), right: support(right), floats: false };
  refuseUnreachable(model, problem);
  const floats = left.kind === 'loaded' && right.kind === 'loaded' && potential.isLinear && forcesBalance(model);
  return floats ? { ...model, left: { ...model.left, value: 0 }, floats } : model;
}

/** The nodes of a grid. The last is the domain's end exactly. */
export function nodesOf({ from, to, length }: Pick<Model, 'from' | 'to' | 'length'>, cells: number): Float64Array {
  const x = new Float64Array(cells + 1);
  for (let j = 0; j < cells; j++) x[j] = from + length * (j / cells);
  x[cells] = to;
  return x;
}
