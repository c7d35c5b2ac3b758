// The one-parameter families of routes among which the minimum must be.
//
// Cut a loop out of u, and spend its length at rest where V is lowest along u: by Jensen's inequality the energy does
// not rise. So some minimiser is monotone, or turns once, at its lowest V. For the same reason a free end whose load
// W̄ carries at rest is itself the lowest point.
import type { Support } from '../line/model.ts';
import { nodesBetween, spotOf, stopOf, surplus, type Level, type Route, type Setting, type Station } from './route.ts';

/** Routes by their distance from the nearer end of the family, from 0 to `half`, so that both ends are resolved. */
export interface Family {
  half: number;
  at(end: number, distance: number): Route;
  /** How the level of V at which k = 0 changes with the distance from each end. */
  rates: [number, number];
  /** The length changes monotonically, so that there is one solution. */
  single: boolean;
}

/** An end of the domain. `direction` is that of u there, or 0 for either. */
interface Terminus {
  station: Station;
  direction: number;
}

const LEAST = 1e-300;

/** The nodes at which a free end may stop short of its load: a wall. Or from which it may as well start: a flat's edge. */
export function pinsOf({ terrain, conjugate }: Setting, { value, stress }: Support): number[] {
  if (value !== null) return [terrain.nodeAt(value)];
  if (conjugate.directionAt(stress) === 0) return [];
  const { nodes, heights, edges } = terrain;
  return [...nodes.keys()].filter((node) =>
    node === 0 || node === heights.length
      ? edges[Number(node > 0)] === 'wall'
      : heights[node - 1] === 0 || heights[node] === 0,
  );
}

/** `inward` is 1 for the left end and −1 for the right. */
function terminiOf(setting: Setting, support: Support, inward: number): Terminus[] {
  const { terrain, conjugate } = setting;
  const pinned = pinsOf(setting, support).map((node) => ({ station: { node }, direction: 0 }));
  if (support.value !== null) return pinned;
  const loaded = conjugate.directionAt(support.stress);
  const k = loaded === 0 ? 0 : conjugate.branch(loaded).atStress(support.stress);
  const sliding = terrain.heights.flatMap((height, stretch): Terminus[] => {
    if (loaded !== 0) return [{ station: { stretch, k, swing: 0 }, direction: loaded }];
    const direction = inward * Math.sign(height);
    const swing = Math.max(0, direction * (conjugate.branch(direction).onset - support.stress));
    return height === 0 ? [] : [{ station: { stretch, k, swing }, direction }];
  });
  return [...sliding, ...pinned];
}

function slidingFamily(
  { terrain }: Setting,
  stations: Station[],
  direction: number,
  ends: Level[],
  single = false,
): Family {
  const rates: [number, number] = [1, -1];
  return {
    half: surplus(terrain, ends[0], ends[1].node, ends[1].k) / 2,
    at(end, distance) {
      const level = { ...ends[end], shift: ends[end].shift - rates[end] * distance };
      return { level, direction, stops: stations.map((station) => stopOf(terrain, level, station)) };
    },
    rates,
    single,
  };
}

/** Between two nodes, the mean slope's k lies between the least and the greatest k on the way. */
function pinnedFamily(setting: Setting, stations: Station[], direction: number, passed: number[]): Family {
  const { terrain, conjugate, model } = setting;
  const lowest = passed.reduce((best, node) => (terrain.climb(best, node) < 0 ? node : best));
  const relief = Math.max(...passed.map((node) => terrain.climb(lowest, node)));
  const [from, to] = stations.map((station) => terrain.nodes[spotOf(station) / 2].u);
  const k = conjugate.branch(direction).atSlope((to - from) / model.length);
  const drop = 2 * relief + LEAST;
  const touches = conjugate.rest !== null && drop >= k;
  const slowest = touches ? { node: lowest, k: 0, shift: 0 } : { node: lowest, k, shift: -drop };
  const family = slidingFamily(setting, stations, direction, [{ node: lowest, k, shift: 0 }, slowest], true);
  return { ...family, half: (touches ? k : drop) / 2 };
}

/** A loaded end on a flat of V fixes the level, and slides along the flat instead. */
function flatFamily(setting: Setting, stations: Station[], direction: number, index: number, level: Level): Family {
  const { terrain } = setting;
  const ends = [terrain.nodes[level.node].u, terrain.nodes[level.node + 1].u];
  return {
    half: ends[1] / 2 - ends[0] / 2,
    at(end, distance) {
      const at = ends[end] + (end === 0 ? distance : -distance);
      const sample = { at, value: terrain.nodes[level.node].value, first: 0, second: 0, third: 0 };
      const stop = { station: stations[index], sample, node: -1, k: level.k, extra: level.shift };
      const stops = stations.map((station, i) => (i === index ? stop : stopOf(terrain, level, station)));
      return { level, direction, stops };
    },
    rates: [0, 0],
    single: false,
  };
}

function familyOf(setting: Setting, stations: Station[], direction: number): Family | null {
  const { terrain, conjugate } = setting;
  // Levels with the most k and with the least that the stations allow.
  const fastest: Level[] = [];
  const slowest: Level[] = [];
  const flats: number[] = [];
  stations.forEach((station, index) => {
    if ('node' in station) return;
    const { stretch, k } = station;
    const rising = Number(terrain.heights[stretch] > 0);
    fastest.push({ node: stretch + 1 - rising, k, shift: 0 });
    slowest.push({ node: stretch + rising, k, shift: 0 });
    if (terrain.heights[stretch] === 0) flats.push(index);
  });
  const room = (fast: Level, slow: Level): number => surplus(terrain, fast, slow.node, slow.k);
  if (flats.length > 1 || fastest.some((fast) => slowest.some((slow) => room(fast, slow) < 0))) return null;

  const passed = stations.flatMap((station, i) => [
    ...(i > 0 ? nodesBetween(stations[i - 1], station) : []),
    ...('node' in station ? [station.node] : []),
  ]);
  if (fastest.length === 0) return pinnedFamily(setting, stations, direction, passed);
  if (conjugate.rest !== null) slowest.push(...passed.map((node) => ({ node, k: 0, shift: 0 })));
  const fast = fastest.reduce((best, level) => (room(best, level) > 0 ? level : best));
  const slow = slowest.reduce((best, level) => (room(level, best) > 0 ? level : best));
  if (flats.length === 0)
    return room(fast, slow) > 0 ? slidingFamily(setting, stations, direction, [fast, slow]) : null;
  const flat = stations[flats[0]];
  if (room(fast, slow) < 0 || 'node' in flat) return null;
  // Under a Maxwell stress the slower phase is taken: the faster may be infinite.
  return flatFamily(setting, stations, direction, flats[0], { node: flat.stretch, k: flat.k, shift: -LEAST });
}

/** Whether `to` lies beyond `from`. */
function isAhead({ terrain }: Setting, from: Station, to: Station, direction: number): boolean {
  if ('node' in from || 'node' in to || from.stretch !== to.stretch) return (spotOf(to) - spotOf(from)) * direction > 0;
  return Math.sign(to.k - from.k) * Math.sign(terrain.heights[from.stretch]) === direction;
}

/** The stretches beyond a station on which V falls lower than anywhere since. */
function turnsBeyond({ terrain, conjugate }: Setting, start: Station, direction: number): Station[] {
  const { heights } = terrain;
  const swing = conjugate.up.onset - conjugate.down.onset;
  const turns: Station[] = [];
  let lowest = 'node' in start ? start.node : -1;
  const first = 'node' in start ? start.node - Number(direction < 0) : start.stretch;
  for (let stretch = first; stretch >= 0 && stretch < heights.length; stretch += direction) {
    const end = stretch + Number(direction > 0);
    if (lowest >= 0 && terrain.climb(lowest, end) >= 0) continue;
    if (heights[stretch] * direction < 0) turns.push({ stretch, k: 0, swing });
    lowest = end;
  }
  return turns;
}

/** Null for each choice of stations that no level set joins. */
export function* familiesOf(setting: Setting): Generator<Family | null, void, void> {
  const { model, conjugate } = setting;
  const rests = [model.left, model.right].map((end) => end.value === null && conjugate.directionAt(end.stress) === 0);
  if (rests.every(Boolean)) return;
  const directions = [1, -1].filter((direction) => conjugate.branch(direction).steps.length > 0);
  const ends = terminiOf(setting, model.right, -1);
  for (const start of terminiOf(setting, model.left, 1)) {
    for (const direction of directions.filter((way) => way * start.direction >= 0)) {
      const turns =
        directions.length === 2 && !rests.includes(true) ? turnsBeyond(setting, start.station, direction) : [];
      for (const end of ends) {
        if (end.direction * direction >= 0 && isAhead(setting, start.station, end.station, direction)) {
          yield familyOf(setting, [start.station, end.station], direction);
        }
        if (end.direction * direction > 0) continue;
        for (const turn of turns.filter((station) => isAhead(setting, end.station, station, direction))) {
          yield familyOf(setting, [start.station, turn, end.station], direction);
        }
      }
    }
  }
}
