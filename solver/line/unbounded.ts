// The energies that have no minimum, each refused with its cause.
import { greatestSlope, leastSlope, relaxedValues } from '../envelope/envelope.ts';
import { slopeText } from '../envelope/formula-faults.ts';
import { HORIZON } from '../envelope/survey.ts';
import { equals } from '../formula/algebra.ts';
import { resample } from '../numerics/resample.ts';
import { plunges } from '../numerics/root.ts';
import { sum } from '../numerics/sum.ts';
import { ProblemError } from '../problem/problem-error.ts';
import type { Landscape } from './landscape.ts';
import { nodesOf, type Model } from './model.ts';
import { GridPotential } from './potential.ts';

/** A fall must show on both grids, so that it is not one grid's error of quadrature. */
const GRIDS = [32, 512];
/** The amplitudes tried grow by this factor, this many times. */
const GROWTH = 30;
const AMPLITUDES = 14;

type Shape = (share: number) => number;

/** A loaded end whose stress W cannot carry at any slope. */
function overloaded({ envelope, left, right }: Model): { place: string; cause: string } | undefined {
  const { stress, open, tilt } = envelope;
  const [least, most] = [open[0] ? stress[1] : -Infinity, open[1] ? stress[stress.length - 2] : Infinity];
  const side = [right, left].findIndex((end) => end.value === null && (end.stress < least || end.stress > most));
  if (side < 0) return undefined;
  const load = [right, left][side].stress;
  const limit = load > most ? `at most ${slopeText(most + tilt)}` : `at least ${slopeText(least + tilt)}`;
  const cause = `the stress at this end is ${slopeText(load + tilt)}, but the relaxed W carries a stress of ${limit}`;
  return { place: `boundary.${side === 0 ? 'right' : 'left'}`, cause };
}

/** Whether V has a floor, and W̄ can carry the loads. */
function isBoundedBelow(model: Model): boolean {
  const { left, right, potential, from, to } = model;
  const loadsBalance = left.value !== null || right.value !== null || left.stress === right.stress;
  return potential.curve.bounds(-HORIZON, HORIZON, from, to).value.low > -HORIZON && loadsBalance && !overloaded(model);
}

function unboundedError(model: Model): ProblemError {
  const { left, right, potential, envelope } = model;
  const blame = (place: string, cause: string): ProblemError =>
    new ProblemError(place, `The energy is unbounded below: ${cause}.`);
  if (left.value === null && right.value === null && potential.isLinear) {
    const place = equals(potential.curve.derivatives[1], 0) ? 'boundary.right' : 'energy.V';
    return blame(place, 'no end is fixed and the forces do not balance, so the body drifts off. Fix an end');
  }
  const load = overloaded(model);
  if (load) return blame(load.place, load.cause);
  const growing = envelope.open.includes(true) ? ', faster than W rises' : '';
  return blame('energy.V', `V falls without limit as u grows${growing}`);
}

/** For a descent that ran off to infinity. */
export function runawayError(model: Model, energy: number, startEnergy: number, scale: number): ProblemError {
  if (!(energy > startEnergy - 1e12 * scale) && !isBoundedBelow(model)) return unboundedError(model);
  return new ProblemError('energy.V', 'The energy has no minimum: it keeps falling as u runs off to infinity.');
}

function shapesOf({ left, right }: Model, peak: number): Shape[] {
  const bump =
    (centre: number, width: number): Shape =>
    (share) =>
      Math.max(0, 1 - Math.abs(share - centre) / width);
  const inner = Math.min(Math.max(peak, 1 / 16), 15 / 16);
  return [
    (share) => Math.sin(Math.PI * share) * Number(share < 1),
    bump(inner, 1 / 16),
    ...(left.value === null ? [bump(0, 1), bump(0, 1 / 16)] : []),
    ...(right.value === null ? [bump(1, 1), bump(1, 1 / 16)] : []),
    ...(left.value === null && right.value === null ? [(): number => 1] : []),
  ];
}

/** Whether the energy heads for −∞ along start + t × shape. */
function fallsAlong(model: Model, start: Float64Array, shape: Shape, size: number, count: number): boolean {
  const { envelope, left, right, length } = model;
  const dx = length / count;
  const potential = new GridPotential(model.potential, nodesOf(model, count));
  const base = resample(start, new Float64Array(count + 1));
  const move = base.map((_, j) => shape(j / count));
  const [u, scratch, slopes] = [base.slice(), base.slice(), new Float64Array(count)];
  const mean = (start[1] - start[0]) / length;
  const energies: number[] = [];
  for (let t = size; energies.length < AMPLITUDES; t *= GROWTH) {
    for (let j = 0; j <= count; j++) u[j] = base[j] + t * move[j];
    for (let i = 0; i < count; i++) slopes[i] = mean + (t * (move[i + 1] - move[i])) / dx;
    if (slopes.some((slope) => slope < leastSlope(envelope) || slope > greatestSlope(envelope))) {
      if (!envelope.open.every(Boolean)) return false;
      break;
    }
    const terms = [dx * sum(relaxedValues(envelope, slopes)), dx * potential.evaluate(u, scratch, scratch)];
    terms.push(left.stress * u[0], -right.stress * u[count]);
    const energy = terms.reduce((total, term) => total + term);
    if (Number.isNaN(energy)) break;
    // Where the terms cancel, what is left is rounding.
    energies.push(Math.abs(energy) < 1e-9 * Math.max(...terms.map(Math.abs)) ? 0 : energy);
    if (Math.abs(energy) === Infinity) break;
  }
  const last = energies.slice(-4);
  const falling = last.every((energy, k) => k === 0 || energy < last[k - 1]);
  return (
    last.length > 2 &&
    falling &&
    energies[energies.length - 1] < energies[0] &&
    plunges(...(last.slice(-3) as [number, number, number]))
  );
}

/**
 * Throws if the energy falls without limit along some simple shape, as it may far from a local minimum.
 * `start` is a straight line that meets the fixed ends, and `size` a change of u that is neither tiny nor huge.
 */
export function refuseUnbounded(model: Model, landscape: Landscape, start: Float64Array, size: number): void {
  const { potential, envelope, from, to, left, right } = model;
  const pole = landscape.sections.find((section) => section.pole !== null)?.pole;
  const reachable = envelope.open.every(Boolean) || (left.value === null && right.value === null);
  if (typeof pole === 'number' && reachable) {
    const cause = `The energy is unbounded below: V falls without limit near u = ${slopeText(pole)}.`;
    throw new ProblemError('energy.V', cause);
  }
  if (isBoundedBelow(model)) return;

  const shares = Array.from({ length: GRIDS[0] + 1 }, (_, j) => j / GRIDS[0]);
  for (const sign of [1, -1]) {
    const far = shares.map((share) => {
      potential.curve.x = from + share * (to - from);
      return potential.curve.sample(sign * size * GROWTH ** 4).value || 0;
    });
    for (const shape of shapesOf(model, shares[far.indexOf(Math.min(...far))])) {
      if (GRIDS.every((count) => fallsAlong(model, start, shape, sign * size, count))) throw unboundedError(model);
    }
  }
}
