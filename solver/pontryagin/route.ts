// A route is where an extremal starts, turns and ends, on one level set k(p) = V(u) + constant.
import type { Sample } from '../formula/curve.ts';
import type { Model } from '../line/model.ts';
import type { Conjugate } from './conjugate.ts';
import type { Terrain } from './terrain.ts';

export interface Setting {
  model: Model;
  conjugate: Conjugate;
  terrain: Terrain;
}

/** The level set on which k is `k + shift` at a node. The two are kept apart, as the shift may be below rounding. */
export interface Level {
  node: number;
  k: number;
  shift: number;
}

/**
 * An end or a turning point. It is pinned at a node, or slides along a stretch to wherever k has the value that it needs:
 * that of the load at a free end, and zero at a turn. While u rests there the stress changes by `swing`.
 */
export type Station = { node: number } | { stretch: number; k: number; swing: number };

/** A station on a given level. There k is `k + extra`. */
export interface Stop {
  station: Station;
  sample: Sample;
  /** The node on which it lies, or −1. */
  node: number;
  k: number;
  extra: number;
}

export interface Route {
  level: Level;
  /** The first leg's; a second leg comes back. */
  direction: number;
  stops: Stop[];
}

/** Nodes and stretches in one order: node n is 2n, and the stretch above it 2n + 1. */
export const spotOf = (station: Station): number => ('node' in station ? 2 * station.node : 2 * station.stretch + 1);

/** How much greater k is on the level than `k`, at a node. */
export const surplus = (terrain: Terrain, level: Level, node: number, k: number): number =>
  terrain.climb(level.node, node) + (level.k - k) + level.shift;

export function stopAtNode(terrain: Terrain, level: Level, node: number): Stop {
  const extra = surplus(terrain, level, node, level.k);
  return { station: { node }, sample: terrain.nodes[node].above, node, k: level.k, extra };
}

export function stopOf(terrain: Terrain, level: Level, station: Station): Stop {
  if ('node' in station) return stopAtNode(terrain, level, station.node);
  const { stretch, k } = station;
  const [low, high] = [stretch, stretch + 1].map((node) => -surplus(terrain, level, node, k));
  const sample =
    Math.abs(low) <= Math.abs(high)
      ? terrain.pointAt(stretch, stretch, low)
      : terrain.pointAt(stretch, stretch + 1, high);
  const node = [stretch, stretch + 1].find((end) => terrain.nodes[end].u === sample.at) ?? -1;
  return { station, sample, node, k, extra: 0 };
}

/** H = k − W̄(0) − V, without the offsets of W and V. */
export const hamiltonianOf = ({ conjugate, terrain }: Setting, { node, k, shift }: Level): number =>
  k - (conjugate.rest ?? 0) - terrain.nodes[node].value + shift;

/** The nodes strictly between two stations, in the order of travel. */
export function nodesBetween(from: Station, to: Station): number[] {
  const [start, end] = [spotOf(from), spotOf(to)];
  const [first, last] = [Math.floor(Math.min(start, end) / 2) + 1, Math.ceil(Math.max(start, end) / 2) - 1];
  const nodes = Array.from({ length: Math.max(0, last - first + 1) }, (_, i) => first + i);
  return start <= end ? nodes : nodes.reverse();
}
