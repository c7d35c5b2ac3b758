// A state of a plate apart from any heap, and its passage from one grid to another.
import { resample } from '../numerics/resample.ts';
import type { Sketch } from '../result.ts';
import type { Grid } from './plan.ts';

export interface Snapshot {
  grid: Grid;
  /** By rows of nodes. */
  u: Float64Array;
  /** By rows of cells. A start has none. */
  slope?: Float64Array[];
  stress?: Float64Array[];
  gamma?: number;
  /** Where V has a split of its own: ρ, and V's force at the nodes. */
  split?: { rho: number; reaction: Float64Array } | null;
}

const SKETCH_CELLS = 96;

/** Bilinear interpolation of rows of `columns` values, `stride` apart. `inset` is 0 for values at nodes and ½ for values in cells. */
export function resampleRows(
  source: Float64Array,
  [columns, rows]: number[],
  [toColumns, toRows]: number[],
  inset = 0,
  stride = columns,
): Float64Array {
  const target = new Float64Array(toColumns * toRows);
  const positions = resample(
    Float64Array.from({ length: rows }, (_, j) => j),
    new Float64Array(toRows),
    inset,
  );
  const [low, high] = [new Float64Array(toColumns), new Float64Array(toColumns)];
  let held = -1;
  positions.forEach((position, j) => {
    const row = Math.min(Math.floor(position), Math.max(0, rows - 2));
    if (row !== held) {
      [low, high].forEach((line, k) => {
        const first = Math.min(row + k, rows - 1) * stride;
        resample(source.subarray(first, first + columns), line, inset);
      });
      held = row;
    }
    for (let i = 0; i < toColumns; i++) target[j * toColumns + i] = low[i] + (position - row) * (high[i] - low[i]);
  });
  return target;
}

export const nodesOn = ({ grid: from, u }: Snapshot, to: Grid): Float64Array =>
  resampleRows(u, [from.nx + 1, from.ny + 1], [to.nx + 1, to.ny + 1]);

export function sketchOf({ nx, ny }: Grid, u: Float64Array, stride = nx + 1): Sketch {
  const [columns, rows] = [nx, ny].map((cells) => Math.min(cells, SKETCH_CELLS) + 1);
  return { columns, rows, u: resampleRows(u, [nx + 1, ny + 1], [columns, rows], 0, stride) };
}
