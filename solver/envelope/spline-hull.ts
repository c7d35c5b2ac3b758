// The lower hull of a spline: Beneath and Beyond over its convex parts, with each common tangent solved to rounding.
import { knotAt, onPiece, splineAt, type Spline } from '../formula/spline.ts';
import { EPSILON, findRoot } from '../numerics/root.ts';
import { chord, type Point } from './facet.ts';

/** A strictly convex part of one piece, or a lone point when `from` is `to`. `least` and `most` are W′ at its ends. */
export interface Part {
  from: Point;
  to: Point;
  least: number;
  most: number;
  /** W″ at `from`, and W‴. */
  second: number;
  third: number;
}

export const lonePoint = (point: Point): Part => ({ from: point, to: point, least: 0, most: 0, second: 0, third: 0 });

/** All of the spline from `low` to `high` that can lie on its hull, in order. A straight piece is there as its ends. */
export function convexParts(spline: Spline, low: number, high: number): Part[] {
  const { knots, value, third } = spline;
  const parts: Part[] = [];
  let start: Point = { at: low, value: splineAt(spline, low, 0) };
  function keepStart(): void {
    if (parts.at(-1)?.to.at !== start.at) parts.push(lonePoint(start));
  }
  for (let k = knotAt(spline, low); start.at < high; k++) {
    const pointAt = (at: number): Point => ({
      at,
      value: at === knots[k + 1] ? value[k + 1] : onPiece(spline, k, at, 0),
    });
    const end = pointAt(Math.min(knots[k + 1], high));
    const [early, late] = [onPiece(spline, k, start.at, 2), onPiece(spline, k, end.at, 2)];
    const inflection = (): Point =>
      pointAt(Math.min(start.at + (end.at - start.at) * (early / (early - late)), end.at));
    const [from, to] =
      early <= 0 && late <= 0 ? [end, end] : [early < 0 ? inflection() : start, late < 0 ? inflection() : end];
    if (from.at > start.at || !(to.at > from.at)) keepStart();
    if (to.at > from.at) {
      const [least, most] = [onPiece(spline, k, from.at, 1), onPiece(spline, k, to.at, 1)];
      parts.push({ from, to, least, most, second: Math.max(early, 0), third: third[k] });
    }
    start = end;
  }
  keepStart();
  return parts;
}

/** The point at which a line of this gradient supports the part. */
export function support({ from, to, least, most, second, third }: Part, stress: number): Point {
  if (stress <= least) return from;
  if (stress >= most) return to;
  const rise = stress - least;
  const t = (2 * rise) / (second + Math.sqrt(Math.max(0, second * second + 2 * third * rise)));
  if (!(from.at + t < to.at)) return to;
  return { at: from.at + t, value: from.value + t * (least + t * (second / 2 + (t * third) / 6)) };
}

/** The size of the numbers from which a part's values are computed. */
export const sizeOf = ({ from, to }: Part): number => Math.abs(from.value) + Math.abs(to.value);

/** The stress of the common tangent of two parts, or −∞ if that is no greater than `floor`. */
function commonStress(a: Part, b: Part, floor: number): number {
  if (a.to.at === b.from.at) return b.least;
  const guess = chord(a.to, b.from);
  if (a.from === a.to && b.from === b.to) return guess;
  // How far the line that supports `a` passes above the one that supports `b`. It grows with the stress.
  function clearance(stress: number): [number, number] {
    const [left, right] = [support(a, stress), support(b, stress)];
    const width = right.at - left.at;
    const height = stress * width - (right.value - left.value);
    const rounding = EPSILON * (Math.abs(left.value) + Math.abs(right.value) + Math.abs(stress * width));
    return [Math.abs(height) <= rounding ? 0 : height, width];
  }
  if (floor > -Infinity && clearance(floor)[0] >= 0) return -Infinity;
  const low = Math.min(a.least, b.least, chord(a.from, b.from));
  const high = Math.max(a.most, b.most, chord(a.to, b.to));
  return findRoot(clearance, 2 * low - high, 2 * high - low, Math.min(Math.max(guess, low), high));
}

/** The parts on the hull, by index, and the stress at which each takes over from the one before. */
export function lowerHull(parts: Part[]): { indices: number[]; stresses: number[] } {
  const [indices, stresses] = [[0], [-Infinity]];
  for (let next = 1; next < parts.length; next++) {
    for (;;) {
      const top = indices.length - 1;
      const stress = commonStress(parts[indices[top]], parts[next], stresses[top]);
      if (stress > stresses[top] || top === 0) {
        indices.push(next);
        stresses.push(stress);
        break;
      }
      indices.pop();
      stresses.pop();
    }
  }
  return { indices, stresses };
}
