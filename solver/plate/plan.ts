// Where everything of one grid lies in the heap that the threads share. It is plain data, so that each can have a copy.
import type { Expression } from '../formula/expression.ts';
import { MOST_ROWS, ROW } from '../vector/radial-table.ts';
import type { PlanarShrinker } from '../vector/relaxation.ts';

export interface Grid {
  nx: number;
  ny: number;
  dx: number;
  dy: number;
}

/** Left, right, bottom, top. */
export type BySide<T> = [T, T, T, T];

export const isFixedNode = (fixed: BySide<boolean>, { nx, ny }: Grid, i: number, j: number): boolean =>
  (i === 0 && fixed[0]) || (i === nx && fixed[1]) || (j === 0 && fixed[2]) || (j === ny && fixed[3]);

/** A grid of the multigrid cycle. Node (i, j) of an array is at its offset + i + j × stride, with a ghost at i = −1 and nx + 1. */
export interface Level extends Grid {
  stride: number;
  residual: number;
  correction: number;
}

/** V as the threads need it: its value and two derivatives by u, of the inputs u, x, y and the profiles. */
export interface PotentialPlan {
  outputs: Expression[];
  profileNames: string[];
}

export interface Plan {
  levels: Level[];
  fixed: BySide<boolean>;
  threads: number;
  /** The heap's length. */
  size: number;
  /** Numbers that change from step to step, by CONTROL. */
  control: number;
  /** SUMS numbers for each row. */
  sums: number;
  /** The radial shrink table, and the same for γ = ∞. */
  tables: [number, number];
  /** SCRATCH_ROWS rows for each thread. */
  scratch: number;
  /** A row for each band: what its last row of cells puts on the first row of nodes of the next. */
  carries: number;
  /** How many of each thread's bands have been taken, as whole numbers a CACHE_LINE apart. */
  claims: number;
  u: number;
  /** v and r, where V has a split of its own. */
  split: number;
  reaction: number;
  /** Four rows for each row of cells: the two components of y in its bottom triangles, and in its top ones. */
  y: number;
  /** For a numerical envelope, a whole number for each triangle. */
  hints: number;
  xs: number;
  ys: number;
  /** The force per area that the loads put on the nodes of each side. */
  loads: BySide<number>;
  profiles: number[];
  potential: PotentialPlan;
  mesh: PlanarShrinker['mesh'] | null;
}

/**
 * `shift` is the u-step's stand-in for V″, and `bias` a force that balances a floating plate. `sharpness` is how closely
 * a split of V finds a kink, or 0 if there is no split. `gauged` is 1 in a step whose sums will be read.
 */
export const CONTROL = {
  gamma: 0,
  ratio: 1,
  alpha: 2,
  shift: 3,
  bias: 4,
  rows: 5,
  plainRows: 6,
  sharpness: 7,
  gauged: 8,
  length: 10,
};
/** The first four are the shrink kernel's. */
export const SUMS = {
  lagrangian: 0,
  gaps: 1,
  excesses: 2,
  slopes: 3,
  relaxed: 4,
  potential: 8,
  bend: 9,
  work: 10,
  concavity: 11,
  softness: 12,
  splitCost: 13,
  splitGaps: 14,
  splitMoves: 15,
  length: 16,
};
export const SCRATCH_ROWS = 15;
/** For each thread. */
export const MOST_BANDS = 16;
/** In numbers of the heap. */
export const CACHE_LINE = 16;

/**
 * Halves the directions in which the cells are shortest, so that they stay nearly square and Jacobi's method smooths.
 * Once one direction has two cells they could stay so no longer, and what is left is solved outright.
 */
function coarser({ nx, ny, dx, dy }: Grid): Grid | null {
  if (Math.min(nx, ny) <= 2) return null;
  const mx = dx < 1.5 * dy ? Math.ceil(nx / 2) : nx;
  const my = dy < 1.5 * dx ? Math.ceil(ny / 2) : ny;
  return { nx: mx, ny: my, dx: (dx * nx) / mx, dy: (dy * ny) / my };
}

export function layOut(grid: Grid, rest: Pick<Plan, 'fixed' | 'threads' | 'potential' | 'mesh'>): Plan {
  let size = 0;
  /** With room for a ghost before, and aligned for pairs. */
  const take = (count: number): number => (size += 2 + count + (count & 1)) - count - (count & 1);
  const strideOf = (nx: number): number => nx + 4 + (nx & 1);
  const nodes = ({ nx, ny }: Grid): number => take(strideOf(nx) * (ny + 1));
  const levels: Level[] = [];
  for (let level: Grid | null = grid; level; level = coarser(level)) {
    levels.push({ ...level, stride: strideOf(level.nx), residual: nodes(level), correction: nodes(level) });
  }
  // A cycle needs two levels, even if they are alike.
  if (levels.length === 1) levels.push({ ...levels[0], residual: nodes(grid), correction: nodes(grid) });
  const { nx, ny, stride } = levels[0];
  const places = {
    control: take(CONTROL.length),
    sums: take(SUMS.length * (ny + 1)),
    tables: [take(ROW * MOST_ROWS), take(ROW * MOST_ROWS)] as [number, number],
    scratch: take(rest.threads * SCRATCH_ROWS * stride),
    carries: take(Math.min(rest.threads * MOST_BANDS, ny) * stride),
    claims: take(rest.threads * CACHE_LINE),
    u: nodes(grid),
    split: nodes(grid),
    reaction: nodes(grid),
    y: take(4 * stride * ny),
    hints: take(rest.mesh ? stride * ny : 0),
    xs: take(nx + 1),
    ys: take(ny + 1),
    loads: [ny, ny, nx, nx].map((count) => take(count + 1)) as BySide<number>,
    profiles: rest.potential.profileNames.map(() => nodes(grid)),
  };
  return { ...rest, ...places, levels, size: size + 2 };
}
