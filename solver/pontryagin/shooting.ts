// Finds the routes of a family that take exactly the domain's length.
import { EPSILON } from '../numerics/root.ts';
import { lowerBound, mayFit } from './bounds.ts';
import type { Family } from './families.ts';
import { extentOf, fly, kineticAt, type Flight } from './flight.ts';
import type { Setting } from './route.ts';

/**
 * A flight of the domain's length, or the nearest there is. If the length jumps past the domain's, `flight` falls short
 * and `beyond` is the other side of the jump. If it `rests`, it makes up the length where k = 0.
 */
export interface Hit {
  flight: Flight;
  beyond: Flight | null;
  rests: boolean;
}

/** The least energy of any admissible u met so far, shared by all families. */
export interface Ceiling {
  energy: number;
}

interface Shot {
  distance: number;
  flight: Flight;
  /** log(length taken / length of the domain). */
  miss: number;
}

/** An energy is trusted to this share of its size. */
export const DOUBT = 1e-8;
/** For the quadrature's interpolants; its integrals are then good to about 1e-13. */
const TOLERANCE = 1e-8;
const ON_TARGET = 2e-13;
/** Two routes are one if their stops are this near, as a share of their extent, and their levels as near as its square. */
const ALIKE = 1e-11;
/** Shots close in on an end of a family by ever greater factors: the exponent of each is this times that of the last. */
const FIRST_STRIDE = 0.3;
const QUICKENING = 1.45;
const NEAREST = 1e-280;
/** A range in which the length may touch the domain's unseen is halved this often. */
const MOST_HALVINGS = 7;
/** The energy changes with the level at the rate L − length. Near an end, the length is taken to grow by less than this. */
const LEEWAY = 10;
const MOST_STEPS = 120;
/** More hits than this on the way to a constant are rounding. */
const MOST_ROOTS = 3;

/** Whether a flight that falls short is an extremal once it rests at a node: going on downhill must gain nothing. */
function mayRest({ terrain, conjugate, model }: Setting, { waypoints, length }: Flight): boolean {
  if (conjugate.rest === null) return false;
  return waypoints.some((waypoint) => {
    const { stop, pause } = waypoint;
    if (stop.node < 0 || kineticAt(waypoint) > 0) return false;
    if (terrain.isWell(stop.node)) return true;
    const { below, above } = terrain.nodes[stop.node];
    const swing = 'swing' in stop.station ? stop.station.swing : conjugate.up.onset - conjugate.down.onset;
    return (model.length - length + pause) * Math.max(below.first, -above.first) <= swing;
  });
}

/** Whether the parabola with these values at 0 and 1, and this mean, dips towards zero by enough to need a closer look. */
function isSuspect(first: number, last: number, mean: number): boolean {
  const bulge = 6 * (mean - (first + last) / 2);
  const place = 0.5 + (last - first) / (2 * bulge);
  if (!(place > 0 && place < 1)) return false;
  const extreme = first + (last - first) * place + bulge * place * (1 - place);
  return first > 0 !== last > 0 || extreme / (Math.abs(first) < Math.abs(last) ? first : last) < 0.8;
}

export function* shoot(setting: Setting, family: Family, ceiling: Ceiling): Generator<void, Hit[], void> {
  const { length } = setting.model;
  const hits: Hit[] = [];
  const isDone = (): boolean => family.single && hits.length > 0;
  function isHopeless(end: number, near: number, far: number): boolean {
    if (family.single) return false;
    const [one, other] = [family.at(end, near), family.at(end, far)];
    return lowerBound(setting, one, other) > ceiling.energy || !mayFit(setting, one, other);
  }

  function* fire(end: number, distance: number): Generator<void, Shot, void> {
    yield;
    const flight = fly(setting, family.at(end, distance), TOLERANCE);
    const miss = Math.log(flight.length / length);
    const canRest = setting.conjugate.rest !== null && flight.waypoints.some((at) => kineticAt(at) === 0);
    const isAdmissible = Math.abs(miss) <= ON_TARGET || (miss < 0 && canRest);
    const energy = flight.energy + DOUBT * flight.size;
    if (isAdmissible && energy < ceiling.energy) ceiling.energy = energy;
    if (Math.abs(miss) <= ON_TARGET) hits.push({ flight, beyond: null, rests: false });
    return { distance, flight, miss };
  }

  function isAlike({ flight: one, distance }: Shot, { flight: other, distance: otherDistance }: Shot): boolean {
    const extent = extentOf(one.route);
    const values = one.waypoints.map(({ stop }) => stop.extra + (stop.k - one.route.level.k));
    const relief = Math.max(...values) - Math.min(...values);
    const isNear = one.route.stops.every(
      ({ sample: { at } }, i) =>
        Math.abs(at - other.route.stops[i].sample.at) <= ALIKE * extent + EPSILON * Math.abs(at),
    );
    return isNear && Math.abs(family.rates[0] * (distance - otherDistance)) <= ALIKE ** 2 * relief;
  }

  /** Regula falsi in logarithms, with Anderson and Björck's weights, and bisection where that makes no headway. */
  function* closeIn(end: number, older: Shot, newer: Shot): Generator<void, void, void> {
    let [weight, slow] = [older.miss, 0];
    for (let count = 0; count < MOST_STEPS && older.distance > 0 && newer.distance > 0; count++) {
      const secant = newer.miss / (newer.miss - weight);
      const share = secant > 0 && secant < 1 && slow < 3 ? secant : 0.5;
      const [low, high] = [Math.min(older.distance, newer.distance), Math.max(older.distance, newer.distance)];
      const isInside = (at: number): boolean => at > low && at < high;
      let distance = newer.distance * (older.distance / newer.distance) ** share;
      if (!isInside(distance)) distance = low / 2 + high / 2;
      if (!isInside(distance)) break;
      const shot = yield* fire(end, distance);
      if (Math.abs(shot.miss) <= ON_TARGET) return;
      const gain = 1 - shot.miss / newer.miss;
      slow = Math.abs(shot.miss) < 0.5 * Math.min(Math.abs(newer.miss), Math.abs(older.miss)) ? 0 : slow + 1;
      if (shot.miss < 0 === newer.miss < 0) weight *= gain > 0 ? gain : 0.5;
      else [older, weight] = [newer, newer.miss];
      newer = shot;
    }
    const [short, long] = older.miss < 0 ? [older, newer] : [newer, older];
    hits.push({ flight: short.flight, beyond: long.flight, rests: false });
  }

  function* examine(end: number, near: Shot, far: Shot, halvings: number): Generator<void, void, void> {
    if (!family.single && halvings < MOST_HALVINGS && near.distance > 0) {
      // The energy changes with the level at the rate L − length, which gives the mean length between the two.
      const change = family.rates[end] * (far.distance - near.distance);
      const mean = (near.flight.energy - far.flight.energy) / change;
      const isClear = Math.abs(change) * length > 1e-9 * far.flight.size;
      const isOff = Math.max(Math.abs(near.miss), Math.abs(far.miss)) > 1e-6;
      if (isClear && isOff && isSuspect(near.flight.length - length, far.flight.length - length, mean)) {
        const middle = yield* fire(end, Math.sqrt(near.distance) * Math.sqrt(far.distance));
        yield* examine(end, middle, far, halvings + 1);
        return yield* examine(end, near, middle, halvings + 1);
      }
    }
    const [low, high] = [Math.min(near.miss, far.miss), Math.max(near.miss, far.miss)];
    if (low < -ON_TARGET && high > ON_TARGET) yield* closeIn(end, near, far);
  }

  /** Whether nothing between a shot and its end of the family can be lowest. */
  function isSpent(end: number, { distance, flight }: Shot): boolean {
    const fall = family.rates[end] === 0 ? Infinity : LEEWAY * distance * Math.max(length, flight.length);
    return (
      (!family.single && flight.energy - fall - DOUBT * flight.size > ceiling.energy) || isHopeless(end, 0, distance)
    );
  }

  /** The greatest distance from an end that the bounds do not rule out, within a factor of two. */
  function trimmed(end: number): number {
    let distance = family.half;
    for (let stride = 1; stride >= 1 && distance > NEAREST;) {
      const next = Math.max(distance / 2 ** stride, NEAREST);
      if (isHopeless(end, next, distance)) [distance, stride] = [next, 2 * stride];
      else stride /= 4;
    }
    return distance;
  }

  for (const end of [0, 1]) {
    if (isDone() || isHopeless(end, 0, family.half)) continue;
    const limit = yield* fire(end, 0);
    const before = hits.length;
    if (limit.miss < -ON_TARGET && mayRest(setting, limit.flight)) {
      hits.push({ flight: limit.flight, beyond: null, rests: true });
    }
    if (isDone() || family.half === 0) continue;
    let far = yield* fire(end, trimmed(end));
    if (family.single && far.miss < 0 === limit.miss < 0) continue;
    for (let stride = FIRST_STRIDE; !isDone() && !isSpent(end, far); stride *= QUICKENING) {
      const distance = far.distance * Math.exp(-stride);
      const near = distance < NEAREST || isAlike(far, limit) ? limit : yield* fire(end, distance);
      yield* examine(end, near, far, 0);
      if (near === limit) break;
      far = near;
    }
    // At a pitchfork the family shrinks to a constant at just the domain's length, and all its last shots seem to hit.
    if (extentOf(limit.flight.route) === 0 && limit.flight.length === 0 && hits.length - before > MOST_ROOTS) {
      const isFaint = ({ flight }: Hit): boolean =>
        Math.abs(flight.energy - limit.flight.energy) <= 1e-14 * flight.size;
      hits.push(...hits.splice(before).filter((hit) => !isFaint(hit) || hit.rests), {
        flight: limit.flight,
        beyond: null,
        rests: true,
      });
    }
  }
  return hits;
}
