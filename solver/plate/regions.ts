// The connected parts of a plate that have microstructure.
import { describePart, type CellMeasure } from '../vector/measure.ts';
import type { MixedPart, Region } from '../vector/result.ts';
import type { Grid } from './plan.ts';

/**
 * Along a crease of u a line of cells takes slopes in between, and beside a phase the solver's error does. So a region
 * must hold blocks this many cells wide, in which no phase has more than this share.
 */
const BLOCK = 3;
const PUREST = 0.99;
/** A smaller share counts if it is the same in the cells around, to this part of itself, as no such error is. */
const EVEN = 0.02;
/** A region has one normal if this share of its cells have it to within this angle. */
const ALIGNED = { share: 0.9, angle: 0.03 };

/** Sets a cell if `all` of the block around it are set, or else if any is: erosion, or dilation. */
function filtered({ nx, ny }: Grid, cells: Uint8Array, all: boolean): Uint8Array {
  const reach = BLOCK >> 1;
  const spreads = Number(!all);
  const alongRows = cells.slice();
  for (let j = 0; j < ny; j++) {
    for (let i = 0; i < nx; i++) {
      if (cells[j * nx + i] !== spreads) continue;
      for (let k = Math.max(0, i - reach); k <= Math.min(nx - 1, i + reach); k++) alongRows[j * nx + k] = spreads;
    }
  }
  const both = alongRows.slice();
  for (let cell = 0; cell < both.length; cell++) {
    if (alongRows[cell] !== spreads) continue;
    for (let other = cell - reach * nx; other <= cell + reach * nx; other += nx)
      if (other >= 0 && other < both.length) both[other] = spreads;
  }
  return both;
}

/** Two phases may drift with the stress and still keep their direction. */
function normalOf(
  { phases: [first, second], uniform }: MixedPart,
  { phases, fractions }: CellMeasure,
  entries: Int32Array,
): Region['normal'] {
  const width = Math.hypot(second[0] - first[0], second[1] - first[1]);
  const [a, b] = [0, 1].map((k) => (second[k] - first[k]) / width);
  const isAligned = (entry: number): boolean => {
    const x = phases[1][0][entry] - phases[0][0][entry];
    const y = phases[1][1][entry] - phases[0][1][entry];
    return fractions[2][entry] === 0 && Math.abs(a * y - b * x) < ALIGNED.angle * (a * x + b * y);
  };
  return uniform || entries.filter(isAligned).length >= ALIGNED.share * entries.length ? [a, b] : null;
}

/** Fills in `measure.part`. Regions come largest first. */
export function findRegions(grid: Grid, [x, y]: Float64Array[], measure: CellMeasure): Region[] {
  const { nx, ny, dx, dy } = grid;
  const { cell: cells, fractions, part } = measure;
  if (cells.length === 0) return [];
  const entryOf = new Int32Array(nx * ny).fill(-1);
  const strong = new Uint8Array(nx * ny);
  cells.forEach((cell, entry) => (entryOf[cell] = entry));
  const restOf = (entry: number): number =>
    entry < 0 ? 0 : 1 - Math.max(fractions[0][entry], fractions[1][entry], fractions[2][entry]);
  const isLike = (cell: number, rest: number): boolean => Math.abs(restOf(entryOf[cell]) - rest) < EVEN * rest;
  cells.forEach((cell, entry) => {
    const rest = restOf(entry);
    const beside = cell % nx > 0 ? cell - 1 : cell;
    const below = cell >= nx ? cell - nx : cell;
    strong[cell] = Number(rest > 1 - PUREST || (isLike(beside, rest) && isLike(below, rest)));
  });
  const open = filtered(grid, filtered(grid, strong, true), false);

  const queue = new Int32Array(cells.length);
  const members: Int32Array[] = [];
  let end = 0;
  const visit = (cell: number): void => {
    if (open[cell] === 0) return;
    open[cell] = 0;
    queue[end++] = entryOf[cell];
  };
  for (const seed of cells) {
    const first = end;
    visit(seed);
    for (let next = first; next < end; next++) {
      const cell = cells[queue[next]];
      if (cell % nx > 0) visit(cell - 1);
      if (cell % nx < nx - 1) visit(cell + 1);
      if (cell >= nx) visit(cell - nx);
      if (cell < nx * (ny - 1)) visit(cell + nx);
    }
    if (end > first) members.push(queue.subarray(first, end));
  }
  return members
    .sort((a, b) => b.length - a.length)
    .map((entries, index) => {
      let [columns, rows] = [0, 0];
      for (const entry of entries) {
        part[entry] = index;
        columns += cells[entry] % nx;
        rows += Math.floor(cells[entry] / nx);
      }
      const mixture = describePart(measure, entries);
      return {
        ...mixture,
        area: entries.length * dx * dy,
        centre: [x[0] + (columns / entries.length + 0.5) * dx, y[0] + (rows / entries.length + 0.5) * dy],
        normal: normalOf(mixture, measure, entries),
      };
    });
}
