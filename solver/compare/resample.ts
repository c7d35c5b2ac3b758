// Values of one rectangular grid on another, in one dimension or two.

/** The nodes along x, and along y for a plate. Values run along x, in rows from the bottom. */
export type Grid = Float64Array[];

/** A node this close to an end, in cells, is that end but for rounding. */
const SLIVER = 1e-6;

const cellWidth = (nodes: Float64Array): number => (nodes[nodes.length - 1] - nodes[0]) / (nodes.length - 1);

function sharedNodes(a: Float64Array, b: Float64Array): Float64Array | null {
  const from = Math.max(a[0], b[0]);
  const to = Math.min(a[a.length - 1], b[b.length - 1]);
  if (to - from <= SLIVER * Math.min(cellWidth(a), cellWidth(b))) return null;
  const coarser = cellWidth(a) >= cellWidth(b) ? a : b;
  const margin = SLIVER * cellWidth(coarser);
  const inner = coarser.filter((node) => node > from + margin && node < to - margin);
  const nodes = new Float64Array(inner.length + 2);
  nodes.set(inner, 1);
  nodes[0] = from;
  nodes[inner.length + 1] = to;
  return nodes;
}

/**
 * The coarser of two grids along each axis, cut to where both lie. Null if they do not overlap. On the finer one, a
 * difference would mostly show the steps and corners of the coarser.
 */
export function sharedGrid(a: Grid, b: Grid): Grid | null {
  const axes = a.map((nodes, axis) => sharedNodes(nodes, b[axis]));
  return axes.every((nodes) => nodes !== null) ? axes : null;
}

/** Calls `add` for each old value that has a part in a new one. */
type Weights = (
  from: Float64Array,
  to: Float64Array,
  add: (target: number, source: number, weight: number) => void,
) => void;

const interpolating: Weights = (from, to, add) => {
  for (let target = 0, cell = 0; target < to.length; target++) {
    while (cell < from.length - 2 && from[cell + 1] <= to[target]) cell++;
    const share = (to[target] - from[cell]) / (from[cell + 1] - from[cell]);
    if (share < 1) add(target, cell, 1 - share);
    if (share > 0) add(target, cell + 1, share);
  }
};

const averaging: Weights = (from, to, add) => {
  for (let target = 0, first = 0; target < to.length - 1; target++) {
    const [left, right] = [to[target], to[target + 1]];
    while (first < from.length - 2 && from[first + 1] <= left) first++;
    for (let cell = first; cell < from.length - 1 && from[cell] < right; cell++) {
      add(target, cell, (Math.min(right, from[cell + 1]) - Math.max(left, from[cell])) / (right - left));
    }
  }
};

/** One axis at a time. `fewer` is how many fewer values than nodes an axis has. */
function resampled(values: Float64Array, from: Grid, to: Grid, weights: Weights, fewer: number): Float64Array {
  const [columns, rows = 1] = from.map(({ length }) => length - fewer);
  const [newColumns, newRows = 1] = to.map(({ length }) => length - fewer);
  const alongX = new Float64Array(newColumns * rows);
  for (let row = 0; row < rows; row++) {
    weights(from[0], to[0], (target, source, weight) => {
      alongX[row * newColumns + target] += weight * values[row * columns + source];
    });
  }
  if (from.length === 1) return alongX;
  const alongBoth = new Float64Array(newColumns * newRows);
  weights(from[1], to[1], (target, source, weight) => {
    for (let i = 0; i < newColumns; i++) alongBoth[target * newColumns + i] += weight * alongX[source * newColumns + i];
  });
  return alongBoth;
}

/** Values at nodes, linear between them along each axis. `to` lies within `from`. */
export const atNodes = (values: Float64Array, from: Grid, to: Grid): Float64Array =>
  resampled(values, from, to, interpolating, 0);

/** Values in cells, as their means over the new cells, so that their integral is kept. `to` lies within `from`. */
export const overCells = (values: Float64Array, from: Grid, to: Grid): Float64Array =>
  resampled(values, from, to, averaging, 1);

/** Each axis as shares of its length, from 0 to 1. */
export const asShares = (grid: Grid): Grid =>
  grid.map((nodes) => nodes.map((node) => (node - nodes[0]) / (nodes[nodes.length - 1] - nodes[0])));
