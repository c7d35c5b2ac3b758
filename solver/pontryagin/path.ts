// A whole extremal: its segments, made to fill the domain exactly.
import { relaxedValues } from '../envelope/envelope.ts';
import { flatSegment, type Phase, type Segment } from './arcs.ts';
import { extentOf, fly, kineticAt, type Flight, type Waypoint } from './flight.ts';
import { hamiltonianOf, type Setting } from './route.ts';
import type { Hit } from './shooting.ts';

export interface Path {
  setting: Setting;
  segments: Segment[];
  /** Without the offsets of W and V, like `hamiltonian`. */
  energy: number;
  /** The size of the energy's terms. */
  size: number;
  hamiltonian: number;
  /** By what share the segments miss the domain's length. */
  residual: number;
  /** How many equally deep wells share the length that is left over. */
  shared: number;
}

/** For the interpolants from which u is read. */
const TOLERANCE = 1e-11;
/** A miss below this share of the length is rounding, not a jump. */
const ROUNDED = 1e-11;

function restSegment(kind: Segment['kind'], u: number, length: number, stresses: [number, number]): Segment {
  const at = (share: number): Phase => ({ u, stress: stresses[0] + share * (stresses[1] - stresses[0]) });
  return { kind, length, energy: 0, ends: [u, u], slopes: [0, 0], step: null, at };
}

const flatsOf = ({ waypoints }: Flight): Segment[] =>
  waypoints.flatMap(({ onward }) => onward.filter(({ kind }) => kind === 'flat'));

/** How much longer each flat of V can take at the same stress, with its slope inside a level piece of the graph. */
function flatRoom({ conjugate }: Setting, flight: Flight, { beyond, rests }: Hit): Map<Segment, number> {
  if (rests) {
    const resting = flight.waypoints.filter((waypoint) => kineticAt(waypoint) <= 0 && conjugate.rest !== null);
    const flats = resting.flatMap(({ onward }) => onward.filter(({ kind }) => kind === 'flat'));
    return new Map(flats.map((flat) => [flat, Math.abs(flat.ends[1] - flat.ends[0])]));
  }
  const [short, long] = [flatsOf(flight), beyond ? flatsOf(beyond) : []];
  if (short.length !== long.length) return new Map();
  const jumps = short.map((flat, i): [Segment, number] => [flat, long[i].length - flat.length]);
  return new Map(jumps.filter(([flat, room], i) => flat.step !== long[i].step && room > 0));
}

/** The waypoints at which k vanishes, each with its claim on the length left over. */
function restingPlaces({ terrain, conjugate }: Setting, flight: Flight, rests: boolean): Map<Waypoint, number> {
  const { waypoints } = flight;
  const kinetics = waypoints.map(kineticAt);
  const least = Math.max(0, Math.min(...kinetics));
  const isStill =
    least <= 1e-14 * Math.max(...kinetics) || extentOf(flight.route) <= 1e-13 * Math.abs(waypoints[0].stop.sample.at);
  if (conjugate.rest === null || !isStill) return new Map();
  const lowest = waypoints.filter((_, i) => kinetics[i] <= 2 * least);
  const wells = lowest.filter(({ stop }) => stop.node >= 0 && terrain.isWell(stop.node));
  const places = (wells.length > 0 ? wells : lowest).filter(
    ({ stop }, i, all) => i === 0 || stop.sample.at !== all[i - 1].stop.sample.at,
  );
  // Each approach to a smooth well takes a length log(1 / k) / √V″, to a common factor.
  const claim = (waypoint: Waypoint): number => {
    const sides = waypoint === waypoints[0] || waypoint === waypoints.at(-1) ? 1 : 2;
    return sides / Math.sqrt(waypoint.stop.sample.second);
  };
  const isHyperbolic = !rests && places.every((place) => claim(place) > 0 && claim(place) < Infinity);
  return new Map(places.map((place) => [place, isHyperbolic ? claim(place) : 1]));
}

/** The stress at the start and the end of a rest. Beside a fixed end it follows p′ = V′. */
function restingStresses(
  setting: Setting,
  { stop }: Waypoint,
  length: number,
  sides: (number | undefined)[],
): [number, number] {
  const { model, conjugate, terrain } = setting;
  const [before, after] = [model.left, model.right].map(
    ({ value, stress }, side) =>
      sides[side] ?? (value === null && conjugate.directionAt(stress) === 0 ? stress : undefined),
  );
  const { below, above } = stop.node < 0 ? { below: stop.sample, above: stop.sample } : terrain.nodes[stop.node];
  const isWell = stop.node >= 0 && terrain.isWell(stop.node);
  const change = isWell ? 0 : length * (Math.abs(below.first) < Math.abs(above.first) ? below.first : above.first);
  const carried = (stress: number): number => Math.min(Math.max(stress, conjugate.down.onset), conjugate.up.onset);
  if (before !== undefined) return [before, after ?? carried(before + change)];
  if (after !== undefined) return [carried(after - change), after];
  const middle = Math.min(
    Math.max(0, conjugate.down.onset + Math.abs(change) / 2),
    conjugate.up.onset - Math.abs(change) / 2,
  );
  return [carried(middle - change / 2), carried(middle + change / 2)];
}

export function pathOf(setting: Setting, hit: Hit): Path {
  const { model } = setting;
  const flight = fly(setting, hit.flight.route, TOLERANCE);
  const spare = model.length - flight.length;
  const isShort = spare > ROUNDED * model.length && (hit.rests || hit.beyond !== null);
  const flats = isShort ? flatRoom(setting, flight, hit) : new Map<Segment, number>();
  const places = isShort && flats.size === 0 ? restingPlaces(setting, flight, hit.rests) : new Map<Waypoint, number>();
  const claims = [...flats.values(), ...places.values()].reduce((total, claim) => total + claim, 0);
  const shareOf = (claim = 0): number => (claim > 0 ? spare * (claim / claims) : 0);

  function slowed(segment: Segment): Segment {
    if (!flats.has(segment) || !segment.step) return segment;
    const length = segment.length + shareOf(flats.get(segment));
    const [W] = relaxedValues(model.envelope, Float64Array.of((segment.ends[1] - segment.ends[0]) / length));
    const density = W + setting.terrain.curve.sample(segment.ends[0]).value;
    return flatSegment(segment.ends, length, density, segment.at(0).stress, segment.step);
  }
  const segments: Segment[] = [];
  flight.waypoints.forEach((waypoint, i) => {
    const length = waypoint.pause + shareOf(places.get(waypoint));
    if (length > 0) {
      const next = flight.waypoints.slice(i).find(({ onward }) => onward.length > 0)?.onward[0];
      const stresses = restingStresses(setting, waypoint, length, [segments.at(-1)?.at(1).stress, next?.at(0).stress]);
      const kind = hit.rests || waypoint.pause > 0 ? 'plateau' : 'crawl';
      segments.push(restSegment(kind, waypoint.stop.sample.at, length, stresses));
    }
    for (const segment of waypoint.onward) segments.push(slowed(segment));
  });
  const total = segments.reduce((sum, { length }) => sum + length, 0);
  return {
    setting,
    segments: segments.map((segment) => ({ ...segment, length: segment.length * (model.length / total) })),
    energy: flight.energy,
    size: flight.size,
    hamiltonian: hamiltonianOf(setting, flight.route.level),
    residual: Math.abs(total / model.length - 1),
    shared: places.size,
  };
}

/** Reads a path at rising distances from the left end. */
export function reader({ segments }: Path): (distance: number) => Phase {
  let [index, start] = [0, 0];
  return (distance) => {
    while (index < segments.length - 1 && distance > start + segments[index].length) start += segments[index++].length;
    return segments[index].at(Math.min(Math.max((distance - start) / segments[index].length || 0, 0), 1));
  };
}
