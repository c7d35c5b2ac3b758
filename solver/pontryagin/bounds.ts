// Bounds on energy and length that need no quadrature, by which most routes are never followed.
import { greatestSlope, leastSlope, relaxedValues, slopeAt } from '../envelope/envelope.ts';
import { hamiltonianOf, nodesBetween, type Route, type Setting } from './route.ts';

/** A bound is loosened by this share of its terms, so that rounding and ties never rule a route out. */
const SLACK = 1e-9;

type Range = [number, number];

const leastProduct = (factor: number, [low, high]: Range): number => Math.min(factor * low, factor * high);

/** What all the routes between two of one family have in common. */
function corridorOf({ terrain }: Setting, one: Route, other: Route): { ranges: Range[]; floor: number; crest: number } {
  const { stops } = one;
  const ranges = stops.map(({ sample: { at } }, i): Range => {
    const far = other.stops[i].sample.at;
    return [Math.min(at, far), Math.max(at, far)];
  });
  const passed = stops.slice(1).flatMap(({ station }, i) => nodesBetween(stops[i].station, station));
  const values = [
    ...passed.map((node) => terrain.nodes[node]),
    ...[...stops, ...other.stops].map(({ sample }) => sample),
  ].map(({ value }) => value);
  return { ranges, floor: Math.min(...values), crest: Math.max(...values) };
}

/** Whether the domain's length lies between what the greatest and the least speed on the way would take. */
export function mayFit(setting: Setting, one: Route, other: Route): boolean {
  const { conjugate, model } = setting;
  if (one.stops.length > 2 || one.stops.some(({ k, extra }) => k + extra === 0)) return true;
  const {
    ranges: [from, to],
    floor,
    crest,
  } = corridorOf(setting, one, other);
  const lifts = [one, other].map(({ level }) => hamiltonianOf(setting, level) + (conjugate.rest ?? 0));
  const blur = SLACK * Math.max(...[floor, crest, ...lifts, conjugate.rest ?? 0].map(Math.abs));
  const [least, most] = [floor + Math.min(...lifts) - blur, crest + Math.max(...lifts) + blur];
  const travel = (k: number): number => model.length * Math.abs(conjugate.branch(one.direction).motion(k).slope);
  const distances = [to[0] - from[1], to[1] - from[0]].map((distance) => distance * one.direction);
  const margin = SLACK * Math.max(...[...from, ...to].map(Math.abs));
  if (travel(most) < Math.min(...distances) - margin) return false;
  return (conjugate.rest !== null && least <= 0) || !(travel(least) > Math.max(...distances) + margin);
}

/** No u has less energy whose stops lie between those of these two routes of one family. */
export function lowerBound(setting: Setting, one: Route, other: Route): number {
  const { envelope, length, left, right } = setting.model;
  const { ranges, floor } = corridorOf(setting, one, other);
  const { direction } = one;

  // The least slope that each leg would need if it had the whole length.
  const needs = ranges.slice(1).map((to, leg) => {
    const from = ranges[leg];
    return (leg === 0) === direction > 0
      ? Math.max(0, to[0] - from[1]) / length
      : Math.min(0, to[1] - from[0]) / length;
  });
  const limits = needs.map((need) => (need > 0 ? greatestSlope(envelope) : leastSlope(envelope)));
  if (needs.reduce((share, need, leg) => share + (need / limits[leg] || 0), 0) > 1 + 1e-6) return Infinity;

  // Fenchel's inequality W̄(s) ≥ p s − W̄*(p), with one trial stress on each leg.
  const [first, second] = [needs[0], needs[needs.length - 1]];
  const trials = [first, second, ...(needs.length > 1 ? [2 * first, 2 * second] : [])];
  const slopes = Float64Array.from(trials, (s) => Math.min(Math.max(s, leastSlope(envelope)), greatestSlope(envelope)));
  const stresses = new Float64Array(slopes.length);
  const values = relaxedValues(envelope, slopes, stresses);
  let best = -Infinity;
  for (let i = 0; i < slopes.length; i += 2) {
    const dual = Math.max(...[i, i + 1].map((j) => stresses[j] * slopes[j] - values[j]));
    const terms = [
      length * floor,
      -length * dual,
      leastProduct(left.stress - stresses[i], ranges[0]),
      leastProduct(stresses[i] - stresses[i + 1], ranges[1]),
      leastProduct(stresses[i + 1] - right.stress, ranges[ranges.length - 1]),
    ];
    const noise = 1e-5 * length * Math.abs(stresses[i] * slopes[i]);
    const bound = terms.reduce((total, term) => total + term - SLACK * Math.abs(term), -SLACK * noise);
    if (bound > best) best = bound;
  }
  return best;
}

/** Some straight line that meets the fixed ends has no more energy than this. */
export function upperBound({ model, terrain, conjugate }: Setting): number {
  const { envelope, length, left, right } = model;
  const { nodes, curve } = terrain;
  const lineFrom = (start: number, slope: number): number => {
    const end = start + slope * length;
    const [low, high] = [Math.min(start, end), Math.max(start, end)];
    if (low < nodes[0].u || high > nodes[nodes.length - 1].u) return Infinity;
    const crest = Math.max(
      ...[low, high].map((u) => curve.sample(u).value),
      ...nodes.filter(({ u }) => u >= low && u <= high).map(({ value }) => value),
    );
    // Beside the slope too, so that rounding at the bottom of a well does not pass under the bound.
    const W = Math.max(...relaxedValues(envelope, Float64Array.of(slope * (1 - SLACK), slope * (1 + SLACK))));
    const terms = [length * W, length * crest, left.stress * start, -right.stress * end];
    return terms.reduce((total, term) => total + term + SLACK * Math.abs(term), 0);
  };
  if (left.value !== null && right.value !== null) return lineFrom(left.value, (right.value - left.value) / length);
  const loads = [left, right].filter(({ value, stress }) => value === null && conjugate.directionAt(stress) !== 0);
  const slopes = [...(conjugate.rest === null ? [] : [0]), ...loads.map(({ stress }) => slopeAt(envelope, stress))];
  const energies = slopes.flatMap((slope) => {
    const start = left.value ?? (right.value === null ? null : right.value - slope * length);
    return (start === null ? nodes.map(({ u }) => u) : [start]).map((u) => lineFrom(u, slope));
  });
  return Math.min(...energies.filter((energy) => !Number.isNaN(energy)));
}
