// A curve through a table's points, as cubic pieces. It is plain data, so that it can be sent to another thread.

/**
 * From knot k to the next it is value + first t + second t²/2 + third t³/6, with t measured from knot k. The last
 * knot has an entry too, so that the curve meets its last point exactly.
 */
export interface Spline {
  knots: Float64Array;
  value: Float64Array;
  first: Float64Array;
  second: Float64Array;
  third: Float64Array;
}

export function allocateSpline(count: number): Spline {
  const column = (): Float64Array => new Float64Array(count);
  return { knots: column(), value: column(), first: column(), second: column(), third: column() };
}

/** The slope from each point to the next. */
export const chordsOf = (x: Float64Array, y: Float64Array): Float64Array =>
  x.subarray(1).map((next, k) => (y[k + 1] - y[k]) / (next - x[k]));

export function linearSpline(x: Float64Array, y: Float64Array): Spline {
  const [first, zeros] = [new Float64Array(x.length), new Float64Array(x.length)];
  first.set(chordsOf(x, y));
  first[x.length - 1] = first[x.length - 2];
  return { knots: x, value: y, first, second: zeros, third: zeros };
}

/** The last knot at or below `at`, or else the first. */
export function knotAt({ knots }: Spline, at: number): number {
  let low = 0;
  let high = knots.length - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (knots[middle] <= at) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** A derivative of piece k; order 0 is the value. */
export function onPiece({ knots, value, first, second, third }: Spline, k: number, at: number, order: number): number {
  const t = at - knots[k];
  if (order === 0) return value[k] + t * (first[k] + t * (second[k] / 2 + (t * third[k]) / 6));
  if (order === 1) return first[k] + t * (second[k] + (t * third[k]) / 2);
  return order === 2 ? second[k] + t * third[k] : order === 3 ? third[k] : 0;
}

/** Beyond the knots it is as at the nearest: callers see to it that only rounding takes them there. */
export function splineAt(spline: Spline, at: number, order: number): number {
  const within = Math.min(Math.max(at, spline.knots[0]), spline.knots[spline.knots.length - 1]);
  return onPiece(spline, knotAt(spline, within), within, order);
}
