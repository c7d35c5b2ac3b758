// Bounds on a spline over a range, in a time that does not grow with the range.
import { knotAt, onPiece, type Spline } from './spline.ts';

type Range = [low: number, high: number];

/** A cubic lies between the least and the greatest of its Bézier ordinates. */
function pieceBounds(spline: Spline, k: number, from: number, to: number, order: number): Range {
  const third = (to - from) / 3;
  const [start, end] = [onPiece(spline, k, from, order), onPiece(spline, k, to, order)];
  const early = start + third * onPiece(spline, k, from, order + 1);
  const late = end - third * onPiece(spline, k, to, order + 1);
  return [Math.min(start, early, late, end), Math.max(start, early, late, end)];
}

/** Node n bounds nodes 2n and 2n + 1, and the second half of the nodes are the pieces. */
interface Tree {
  low: Float64Array;
  high: Float64Array;
}

const trees = new WeakMap<Spline, Tree[]>();

function treeOf(spline: Spline, order: number): Tree {
  const known = trees.get(spline) ?? [];
  trees.set(spline, known);
  if (known[order]) return known[order];
  const { knots } = spline;
  const count = knots.length - 1;
  const [low, high] = [new Float64Array(2 * count), new Float64Array(2 * count)];
  for (let k = 0; k < count; k++)
    [low[count + k], high[count + k]] = pieceBounds(spline, k, knots[k], knots[k + 1], order);
  for (let n = count - 1; n > 0; n--) {
    low[n] = Math.min(low[2 * n], low[2 * n + 1]);
    high[n] = Math.max(high[2 * n], high[2 * n + 1]);
  }
  return (known[order] = { low, high });
}

/** Of a derivative; order 0 is the value. */
export function splineBounds(spline: Spline, from: number, to: number, order: number): Range {
  const { knots } = spline;
  const count = knots.length - 1;
  const [start, end] = [from, to].map((at) => Math.min(Math.max(at, knots[0]), knots[count]));
  const [first, last] = [knotAt(spline, start), knotAt(spline, end)];
  if (first === last) return pieceBounds(spline, first, start, end, order);
  const parts = [
    pieceBounds(spline, first, start, knots[first + 1], order),
    pieceBounds(spline, last, knots[last], end, order),
  ];
  const { low, high } = treeOf(spline, order);
  for (let left = count + first + 1, right = count + last; left < right; left >>= 1, right >>= 1) {
    if (left & 1) parts.push([low[left], high[left++]]);
    if (right & 1) parts.push([low[--right], high[right]]);
  }
  return [Math.min(...parts.map(([least]) => least)), Math.max(...parts.map(([, most]) => most))];
}
