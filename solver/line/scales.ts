// The sizes of slope, stress and stiffness in a problem. Every tolerance is relative to these, so units do not matter.
import { relaxedValues, slopeAt } from '../envelope/envelope.ts';
import { ARC, KINK, pieceAt, type Envelope } from '../envelope/graph.ts';
import { HORIZON, TINY } from '../envelope/survey.ts';
import type { Functional } from './functional.ts';
import { GridPotential } from './potential.ts';

/** A quantity known to rounding counts for this share of its size, so that its rounding is below 1e-10 of the scale. */
const NOISY_SHARE = 1e-5;
/** A uniform slope is judged against this share of its size. */
const UNIFORM_SHARE = 1e-3;
/** A solution that has shrunk to this share of its start is zero. */
const VANISHED = 1e-12;

const isSize = (size: number): boolean => size > 8 * TINY && size < HORIZON / 8;
const meanSlope = ({ u, count, model }: Functional): number => (u[count] - u[0]) / model.length;

function slopeSpread(state: Functional): number {
  const { count, u, model } = state;
  const { slope } = state.cells;
  const mean = meanSlope(state);
  let spread = 0;
  for (let i = 0; i < count; i++) spread += Math.abs(slope[i] - mean);
  const height = Math.max(Math.abs(u[0]), Math.abs(u[count]));
  return spread / count + UNIFORM_SHARE * Math.abs(mean) + (NOISY_SHARE * height) / model.length;
}

/** Takes the scales from the state as it stands. */
export function rescale(state: Functional): void {
  const { count, dx, u, force, curvature, model } = state;
  const { slope, stress, stiffness, piece } = state.cells;
  const { kind } = model.envelope;
  const spread = slopeSpread(state);
  const reach = Math.max(state.scales.reach, spread);
  // With every slope held at one wall, their spread is only the constraint's own error.
  const held = state.cells.shrunk.every((d) => d === state.cells.shrunk[0]) && kind[piece[0]] === KINK;
  const size = Math.max(spread, (held ? UNIFORM_SHARE : VANISHED) * reach);
  // A kink of a split V has the penalty for its curvature, which says nothing of the problem.
  const kinked = (state.rho ?? state.gamma / (model.length * dx)) / 2;
  let [least, most, softest] = [Infinity, -Infinity, Infinity];
  let [forces, bending, noise, forceNoise] = [0, 0, 0, 0];
  for (let i = 0; i < count; i++) {
    if (stress[i] < least) least = stress[i];
    if (stress[i] > most) most = stress[i];
    noise = Math.max(noise, stiffness[i] * Math.abs(slope[i]));
    if (stiffness[i] < softest && (kind[piece[i]] === ARC || stiffness[i] === 0)) softest = stiffness[i];
    if (i === 0) continue;
    const bend = Math.abs(curvature[i]) < Infinity ? Math.abs(curvature[i]) : 0;
    forces += Math.abs(force[i]);
    if (bend < kinked) bending += bend;
    forceNoise += (bend < kinked ? bend : bend / Math.sqrt(count)) * Math.abs(u[i]);
  }
  const response = size * (model.length * dx * bending + (softest < Infinity ? softest : 0));
  const level = Math.max(-least, most);
  const scale = most - least + dx * forces + response + UNIFORM_SHARE * level;
  state.scales = { slope: size, stress: scale, noisyStress: scale + NOISY_SHARE * (noise + dx * forceNoise), reach };
}

/** The width of the pieces around a slope, if the graph has any that end. */
function graphWidth({ slope, open }: Envelope, at: number): number {
  const piece = pieceAt(slope, at);
  const isReal = (knot: number): boolean => !(open[0] && knot === slope[0]) && !(open[1] && knot === slope.at(-1));
  const knots = [-2, -1, 0, 1, 2, 3].map((k) => slope[piece + k]).filter(isReal);
  const near = knots.map((knot) => Math.abs(knot - at)).filter(isSize);
  return near.length > 0 ? Math.min(...near) : 0;
}

/** The change of slope at which W̄ and V bend equally, for a start on which no force acts. 0 if there is none. */
function evenMatch({ model, x, u, count }: Functional, mean: number): number {
  const { curve } = model.potential;
  const node = Math.floor(count * Math.SQRT1_2);
  curve.x = x[node];
  const bend = ([below, middle, above]: ArrayLike<number> & Iterable<number>): number =>
    Math.abs(below + above - 2 * middle);
  let leader = 0;
  for (let size = 1e-60; size < 1e60; size *= 10) {
    const changes = Float64Array.of(-size, 0, size);
    const W = bend(
      relaxedValues(
        model.envelope,
        changes.map((change) => mean + change),
      ),
    );
    const V = bend(changes.map((change) => curve.sample(u[node] + change * model.length).value));
    if (!(W > 0 && V > 0 && Math.abs(Math.log2(W / V)) > 1)) continue;
    if (leader === (W > V ? -1 : 1)) return size;
    leader = W > V ? 1 : -1;
  }
  return 0;
}

/** Sets the scales and the multipliers of a start, which has only u and its slopes. Gives the problem's stiffness. */
export function prime(state: Functional): number {
  const { dx, u, force, curvature, model } = state;
  const { envelope, length, left, right } = model;
  const mean = meanSlope(state);
  const stressAt = (slope: number): number => {
    const stress = new Float64Array(1);
    relaxedValues(envelope, Float64Array.of(slope), stress);
    return stress[0];
  };
  const loads = [left, right].filter(({ value }) => value === null).map(({ stress }) => stress);
  const stress = loads.length > 0 ? loads[0] : stressAt(mean);
  state.cells.multiplier.fill(stress);

  GridPotential.prototype.evaluate.call(state.potential, u, force, curvature);
  const total = (values: Float64Array): number =>
    dx * values.reduce((so, value) => so + (Number.isFinite(value) ? Math.abs(value) : 0), 0);
  const push = total(force) + Math.max(0, ...loads.map((load) => Math.abs(load - stressAt(mean))));
  const bending = length * total(curvature);

  // How far the slopes must move for W, or for V, to answer the forces.
  const knots = envelope.stress;
  const room = [stress - knots[1], knots[knots.length - 2] - stress].map((left, side) =>
    envelope.open[side] ? 0.9 * left : Infinity,
  );
  const moves = [
    slopeAt(envelope, stress + Math.min(push, room[1])) - slopeAt(envelope, stress - Math.min(push, room[0])),
    push / bending,
  ].filter(isSize);
  const move = moves.length > 0 ? Math.min(...moves) : 0;
  const size = Math.max(slopeSpread(state), move) || graphWidth(envelope, mean) || evenMatch(state, mean) || 1;
  const secant = (stressAt(mean + size) - stressAt(mean - size)) / (2 * size);
  const stiffness = Math.max(secant, bending, push / size, (UNIFORM_SHARE * Math.abs(stress)) / size) || 1;
  state.scales = { slope: size, stress: stiffness * size, noisyStress: stiffness * size, reach: size };
  return stiffness;
}
