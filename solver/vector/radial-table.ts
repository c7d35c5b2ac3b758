// The radial shrink operator as a table that a kernel can read. Gaps, kinks, walls and quadratic arcs are exact in it.
// Any other arc is followed by chords of its stress, which leaves an error of their square in the energy.
// For the W̄ = (|d| − 1)₊ of the paper's Example 6 it is that example's shrink operator.
import { relaxedValues } from '../envelope/envelope.ts';
import { ARC, type Envelope } from '../envelope/graph.ts';
import { NEAR_ZERO } from '../envelope/survey.ts';
import type { RadialShrinker, Vectors } from './relaxation.ts';

/** A row of the table: the |z| at which it starts, |d| = a + b|z|, and W̄ = c₀ + c₁|d| + c₂|d|². */
export const ROW = 6;
export const MOST_ROWS = 4096;
/** How far a chord may stray from the stress, as a share of it, or of the stress at a typical slope if that is more. */
const STRAY = 3e-5;
/** That slope, as a share of the reach. */
const TYPICAL = 1 / 64;

export interface BrokenLine {
  radius: Float64Array;
  stress: Float64Array;
  value: Float64Array;
  /** Whether W̄ is infinite past the last point. If not, the last piece goes on. */
  walled: boolean;
}

/** The graph from |slope| to |stress|, out to `reach` at least. */
export function brokenLine(envelope: Envelope, reach: number, stray = STRAY): BrokenLine {
  const { slope, stress, value, kind } = envelope;
  const at = (radius: number): [number, number, number] => {
    const size = new Float64Array(1);
    const [relaxed] = relaxedValues(envelope, Float64Array.of(radius), size);
    return [radius, size[0], relaxed];
  };
  const typical = at(TYPICAL * reach)[1];
  const points = [[0, 0, at(0)[2]]];
  function followArc(to: number[], depth: number): void {
    const from = points[points.length - 1];
    const inner = [0.3, 0.5].map((share) => at(from[0] + share * (to[0] - from[0])));
    const strays = inner.some(([radius, size]) => {
      const chord = from[1] + ((radius - from[0]) / (to[0] - from[0])) * (to[1] - from[1]);
      return Math.abs(size - chord) > stray * Math.max(size, typical);
    });
    if (strays && depth < 40 && points.length < MOST_ROWS) [inner[1], to].forEach((end) => followArc(end, depth + 1));
    else points.push(to);
  }
  let walled = true;
  for (let j = 1; j < slope.length - 2 && walled; j++) {
    if (slope[j + 1] < 0 || stress[j + 1] < 0) continue;
    const last = points[points.length - 1];
    // The kink at zero is rounded over a width that stands for none.
    if (stress[j] > last[1]) points.push([last[0], stress[j], last[2]]);
    walled = slope[j + 1] <= Math.max(reach, 2 * slope[j]);
    const end = walled
      ? [slope[j + 1] > NEAR_ZERO ? slope[j + 1] : 0, stress[j + 1], value[j + 1]]
      : at(Math.max(reach, 2 * slope[j]));
    if (kind[j] === ARC && end[0] > last[0]) followArc(end, 0);
    else points.push(end);
  }
  if (points.length >= MOST_ROWS && stray < 1) return brokenLine(envelope, reach, 10 * stray);
  const [radii, stresses, values] = [0, 1, 2].map((k) =>
    Float64Array.from(points.slice(0, MOST_ROWS - 2), (point) => point[k]),
  );
  return { radius: radii, stress: stresses, value: values, walled };
}

/** With γ = ∞ the table gives W̄ itself. The last row only marks the end. */
export function shrinkTable({ radius, stress, value, walled }: BrokenLine, gamma: number): Float64Array {
  const rows: number[] = [];
  const start = (k: number): number => radius[k] + stress[k] / gamma;
  for (let k = 0; k + 1 < radius.length; k++) {
    if (!(start(k + 1) > start(k))) continue;
    // A kink is pinned down to rounding only, and a parabola that narrow would cost W̄ all its digits.
    const width = radius[k + 1] - radius[k] > 1e-7 * radius[k] ? radius[k + 1] - radius[k] : 0;
    const b = width / (start(k + 1) - start(k));
    const c2 = width > 0 ? (stress[k + 1] - stress[k]) / width / 2 : 0;
    // The chord of W̄, bent as the stress says.
    const c1 = width > 0 ? (value[k + 1] - value[k]) / width - c2 * (radius[k] + radius[k + 1]) : 0;
    rows.push(start(k), radius[k] - b * start(k), b, value[k] - radius[k] * (c1 + c2 * radius[k]), c1, c2);
  }
  const last = radius.length - 1;
  if (walled || rows.length === 0) rows.push(start(last), radius[last], 0, value[last], 0, 0);
  rows[0] = 0;
  return Float64Array.from([...rows, Infinity, 0, 0, 0, 0, 0]);
}

/** The row that holds `length`, in a table of `rows` rows at `table`. */
export function rowOf(heap: Float64Array, table: number, rows: number, length: number): number {
  let [low, high] = [0, rows - 2];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (heap[table + ROW * middle] <= length) low = middle;
    else high = middle - 1;
  }
  return table + ROW * low;
}

/** Gives Σ W̄(d). */
export function shrinkRadially({ table }: RadialShrinker, z: Vectors, d: Vectors, count: number): number {
  let [total, row] = [0, 0];
  for (let i = 0; i < count; i++) {
    let square = 0;
    for (let k = 0; k < z.length; k++) square += z[k][i] * z[k][i];
    const length = Math.sqrt(square);
    if (!(length >= table[row] && length < table[row + ROW])) row = rowOf(table, 0, table.length / ROW, length);
    const radius = table[row + 1] + table[row + 2] * length;
    const factor = length > 0 ? radius / length : 0;
    for (let k = 0; k < z.length; k++) d[k][i] = factor * z[k][i];
    total += table[row + 3] + radius * (table[row + 4] + radius * table[row + 5]);
  }
  return total;
}
