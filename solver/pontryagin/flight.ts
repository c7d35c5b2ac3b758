// Follows a route from end to end, to find the length of x that it takes and its energy.
import { arcsAcross, type Place, type Segment } from './arcs.ts';
import { hamiltonianOf, nodesBetween, spotOf, stopAtNode, type Route, type Setting, type Stop } from './route.ts';

/** A stop or a node on the way, with the segments from it to the next. */
export interface Waypoint {
  stop: Stop;
  /** The length for which u rests here while the stress swings across a kink of W̄ at zero slope. */
  pause: number;
  onward: Segment[];
}

export interface Flight {
  route: Route;
  waypoints: Waypoint[];
  length: number;
  /**
   * ∫ p du − H L with the loads' work, for the domain's length L. It is the energy if the flight is of that length, or is
   * shorter and rests at k = 0 for the remainder; and its error is of second order in the miss.
   */
  energy: number;
  /** The size of the energy's terms, against which energies are compared. */
  size: number;
}

/** Even at the bottom of a well, where it should vanish, W has some rounding: the size is at least this share of k. */
const ROUNDED_WELL = 1e-14;

/** A pinned stop has V's derivatives on the side of the stretch that is being crossed. */
function placeOf({ terrain }: Setting, stop: Stop, side: number): Place {
  if (!('node' in stop.station)) return stop;
  return { ...stop, sample: terrain.nodes[stop.node][side > 0 ? 'above' : 'below'] };
}

export function fly(setting: Setting, route: Route, tolerance: number): Flight {
  const { terrain, conjugate, model } = setting;
  const { level, stops } = route;
  const waypoints: Waypoint[] = [];
  function arrive(stop: Stop, direction: number): void {
    const last = waypoints.at(-1);
    if (last) {
      const stretch = Math.min(spotOf(last.stop.station), spotOf(stop.station)) >> 1;
      const [from, to] = [placeOf(setting, last.stop, direction), placeOf(setting, stop, -direction)];
      const gain = direction * Math.sign(terrain.heights[stretch]);
      last.onward = arcsAcross(terrain.curve, conjugate.branch(direction), from, to, gain, tolerance);
    }
    const swing = 'swing' in stop.station ? stop.station.swing : 0;
    waypoints.push({ stop, pause: swing > 0 ? swing / Math.abs(stop.sample.first) : 0, onward: [] });
  }
  stops.forEach((stop, i) => {
    const direction = i < 2 ? route.direction : -route.direction;
    const passed = i === 0 ? [] : nodesBetween(stops[i - 1].station, stop.station);
    for (const node of passed) arrive(stopAtNode(terrain, level, node), direction);
    arrive(stop, direction);
  });

  let [moving, paused, energy, size] = [0, 0, 0, 0];
  for (const { pause, onward } of waypoints) {
    paused += pause;
    for (const segment of onward) {
      moving += segment.length;
      energy += segment.energy;
      size += Math.abs(segment.energy);
    }
  }
  const [start, end] = [stops[0].sample.at, stops[stops.length - 1].sample.at];
  const loads = [(model.left.stress - model.right.stress) * start, -model.right.stress * (end - start)];
  energy += loads[0] + loads[1] + hamiltonianOf(setting, level) * (moving - model.length);
  const values = waypoints.map(({ stop }) => stop.sample.value);
  size += Math.abs(loads[0]) + Math.abs(loads[1]) + Math.min(moving, model.length) * Math.max(...values.map(Math.abs));
  size += Math.max(0, model.length - moving) * (Math.abs(conjugate.rest ?? 0) + Math.abs(Math.min(...values)));
  size += ROUNDED_WELL * model.length * (Math.abs(level.k) + Math.abs(conjugate.rest ?? 0));
  return { route, waypoints, length: moving + paused, energy, size };
}

export const kineticAt = ({ stop }: Waypoint): number => stop.k + stop.extra;

/** The range of u that a route covers. */
export function extentOf({ stops }: Route): number {
  const places = stops.map(({ sample }) => sample.at);
  return Math.max(...places) - Math.min(...places);
}
