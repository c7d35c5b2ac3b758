// The shape of a rod's V, from samples along rays at every scale: whether it is convex, and where it is low.
import { constant, substitute } from '../formula/expression.ts';
import { landmarksOf } from '../vector/landmarks.ts';
import type { Vectors } from '../vector/relaxation.ts';
import { Spectrum } from './blocks.ts';
import { nodesOf, perField, type RodModel } from './model.ts';
import { namesOf } from './potential.ts';

const RAYS = 48;
/** At so many places along the rod, so many rays leave each of the first few points that the formula singles out. */
const MARKED = { places: 3, rays: 4, points: 8 };
/** Rays run from 2⁻⁴⁰ to 2⁴⁰ times the size of u. */
const OCTAVES = 40;
const PER_OCTAVE = 4;
const MOST_WELLS = 6;
/** A curvature below this share of the greatest at the same point may be rounding. */
const ROUNDING = 1e-10;
/** The share of its terms that rounding leaves in a second derivative. */
const CANCELLATION = 1e-13;
/** Places that step by this share of the length keep time with no period of V. */
const GOLDEN = (Math.sqrt(5) - 1) / 2;

export interface RodLandscape {
  convex: boolean;
  /** Values of u at which V is low, the most promising first. */
  wells: number[][];
}

/** Unit vectors: the axes both ways, and then directions with no pattern. */
export function directionOf(number: number, fields: number): number[] {
  const sign = number & 1 ? -1 : 1;
  const pair = number >> 1;
  const parts = Array.from({ length: fields }, (_, k) =>
    pair < fields
      ? Number(k === pair)
      : pair === fields
        ? 1
        : pair === fields + 1
          ? 1 - 2 * (k & 1)
          : Math.sin(pair * (k + Math.SQRT2) ** 1.5 + k),
  );
  return parts.map((part) => (sign * part) / Math.hypot(...parts));
}

/** Whether V's Hessian has no negative eigenvalue at any of the points. */
export function curvesUp({ potential, units }: RodModel, x: Float64Array, u: Vectors): boolean {
  const n = units.length;
  const [blocks, block, spectrum] = [new Float64Array(x.length * n * n), new Float64Array(n * n), new Spectrum(n)];
  const force = u.map((field) => new Float64Array(field.length));
  potential.hessian(x, u, blocks);
  potential.evaluate(x, u, new Float64Array(x.length), force);
  return x.every((_, point) => {
    // Where V is nearly straight, as a vector's length is, V″ is a difference of terms of the size of V′/u.
    for (let k = 0; k < n; k++) {
      const noise =
        CANCELLATION * Math.abs(force[k][point] / (u[k][point] || Math.hypot(...u.map((field) => field[point]))));
      if (noise < Infinity) blocks[point * n * n + k * n + k] += noise;
    }
    // Scaled to a unit diagonal, so that a stiff field cannot hide a soft one.
    const root = (k: number): number => Math.sqrt(Math.abs(blocks[point * n * n + k * n + k])) || 1e-150;
    for (let k = 0; k < n * n; k++) block[k] = blocks[point * n * n + k] / root(k % n) / root(Math.floor(k / n));
    return !(spectrum.values[spectrum.of(block)] < -ROUNDING);
  });
}

/** `centre` is a u that matters to the problem, `size` a change in it that does, and `force` what W resists it with. */
export function surveyRodLandscape(model: RodModel, centre: number[], size: number, force: number): RodLandscape {
  const { potential, problem, length } = model;
  if (potential.isLinear) return { convex: true, wells: [] };
  if (potential.isQuadratic)
    return {
      convex: curvesUp(model, nodesOf(model, problem.domain.cells), perField(model, problem.domain.cells + 1)),
      wells: [],
    };

  const radii = Float64Array.from(
    { length: 2 * OCTAVES * PER_OCTAVE },
    (_, k) => size * 2 ** (k / PER_OCTAVE - OCTAVES),
  );
  const values = new Float64Array(radii.length);
  const hollows: { u: number[]; cost: number; radius: number }[] = [];
  let convex = true;
  const placeOf = (number: number): number => problem.domain.from + length * (((number + 0.5) * GOLDEN) % 1);
  const rays = Array.from({ length: 2 * RAYS }, (_, ray) => ({
    origin: ray < RAYS ? centre : centre.map(() => 0),
    place: placeOf(ray),
    number: ray % RAYS,
  }));
  for (const place of Array.from({ length: MARKED.places }, (_, number) => placeOf(number))) {
    const landmarks = landmarksOf(substitute(potential.formula, 'x', constant(place)), namesOf(centre.length));
    for (const origin of landmarks.filter((u) => u.some((value) => value !== 0)).slice(0, MARKED.points))
      rays.push(...Array.from({ length: MARKED.rays }, (_, k) => ({ origin, place, number: 2 * centre.length + k })));
  }
  for (const [ray, { origin, place, number }] of rays.entries()) {
    const x = new Float64Array(radii.length).fill(place);
    const u = directionOf(number, centre.length).map((part, k) => radii.map((radius) => origin[k] + part * radius));
    potential.evaluate(x, u, values);
    const remoteness = ray < 2 * RAYS ? 0 : Math.hypot(...origin);
    const defined = (column: Float64Array): Float64Array =>
      column.filter((_, k) => Math.abs(values[k]) < 1e200 && radii[k] > 1e-9 * remoteness);
    convex &&= curvesUp(model, defined(x), u.map(defined));
    if (ray >= 2 * RAYS && number === 2 * centre.length) {
      const radius = Math.hypot(...origin.map((value, k) => value - centre[k]));
      if (values[0] < Infinity) hollows.push({ u: origin, cost: values[0] + (force * radius) / 16, radius });
    }
    const blurred = 1e-4 * Math.max(size, remoteness);
    for (let k = 1; k + 1 < radii.length; k++) {
      const [before, here, after] = [values[k - 1], values[k], values[k + 1]];
      const rounding = 1e-9 * Math.abs(here);
      // A Hessian does not see a kink that points up. Near the origin, u has too few digits for a chord to tell.
      const chord = before + ((after - before) * (radii[k] - radii[k - 1])) / (radii[k + 1] - radii[k - 1]);
      if (potential.isRough && radii[k] > blurred && here > chord + rounding + 1e-6 * Math.abs(after - before))
        convex = false;
      if (ray < 2 * RAYS && here < before - rounding && here <= after) {
        hollows.push({ u: u.map((field) => field[k]), cost: here + (force * radii[k]) / 16, radius: radii[k] });
      }
    }
  }
  const wells: number[][] = [];
  for (const { u, radius } of hollows.sort((a, b) => a.cost - b.cost)) {
    const isNew = wells.every((well) => Math.hypot(...well.map((value, k) => value - u[k])) > radius / 2);
    if (isNew && wells.length < MOST_WELLS) wells.push(u);
  }
  return { convex, wells };
}
