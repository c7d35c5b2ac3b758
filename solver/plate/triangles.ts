// Each cell is cut in two along a diagonal, and the diagonals alternate like a chessboard, so that the mesh of an even
// grid has all the rectangle's symmetries. A row of cells has its `nx` bottom triangles first, and then its top ones.
import type { Vectors } from '../vector/relaxation.ts';
import type { Grid } from './plan.ts';

/** 0 if the triangle has its cell's left edge, and 1 if its right. */
export const sideOf = (i: number, j: number, top: number): number => (i + j + top) & 1;

export const rowVectors = ({ nx }: Grid): Float64Array[] => [new Float64Array(2 * nx), new Float64Array(2 * nx)];

/** ∇u in the triangles of row j. Node (i, j) is at `first` + i + j × stride. */
export function slopesOfRow(
  { nx, dx, dy }: Grid,
  u: Float64Array,
  first: number,
  stride: number,
  j: number,
  [sx, sy]: Vectors,
): void {
  const low = first + j * stride;
  for (let top = 0; top < 2; top++) {
    for (let i = 0, edge = low + top * stride; i < nx; i++) {
      const side = low + i + sideOf(i, j, top);
      sx[top * nx + i] = (u[edge + i + 1] - u[edge + i]) / dx;
      sy[top * nx + i] = (u[side + stride] - u[side]) / dy;
    }
  }
}
