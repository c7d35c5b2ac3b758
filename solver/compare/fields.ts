// A result of any kind as fields on a grid, and the difference between two of them.
import { documentOrEmpty, valueAt } from '../problem/document.ts';
import type { ProblemSource } from '../problem/problem.ts';
import type { AnyResult } from '../vector/result.ts';
import { atNodes, overCells, sharedGrid, type Grid } from './resample.ts';

export interface Field {
  /** What the user calls it. */
  name: string;
  grid: Grid;
  /** At each node. */
  u: Float64Array;
  /** In each cell, by axis. */
  slope: Float64Array[];
  stress: Float64Array[];
}

export function fieldsOf(result: AnyResult, source: ProblemSource): Field[] {
  if (result.kind === 'rod') {
    const { x, u, slope, stress } = result.fields;
    return result.names.map((name, k) => ({ name, grid: [x], u: u[k], slope: [slope[k]], stress: [stress[k]] }));
  }
  const named = valueAt(documentOrEmpty(source.text), ['energy', 'fields']);
  const name = Array.isArray(named) && typeof named[0] === 'string' ? named[0] : 'u';
  if (result.kind === 'plate') {
    const { x, y, u, slope, stress } = result.fields;
    return [{ name, grid: [x, y], u, slope, stress }];
  }
  const { x, u, slope, stress } = result.fields;
  return [{ name, grid: [x], u, slope: [slope], stress: [stress] }];
}

/**
 * Sorts the fields of several runs into sets that are the same quantity: `sets[k][run]` is undefined where a run lacks
 * it. They go by the names in the run with the most fields. Fields of other names fill the places left, in order.
 */
export function matchFields(runs: Field[][]): (Field | undefined)[][] {
  const names = runs
    .reduce((most, fields) => (fields.length > most.length ? fields : most), [])
    .map(({ name }) => name);
  const placed = runs.map((fields) => {
    const strangers = fields.filter(({ name }) => !names.includes(name));
    return names.map((wanted) => fields.find(({ name }) => name === wanted) ?? strangers.shift());
  });
  return names.map((_, k) => placed.map((fields) => fields[k]));
}

/** The field less the reference, on the grid that they share. Null if their domains do not overlap. */
export function differenceOf(field: Field, reference: Field): Field | null {
  const grid = sharedGrid(reference.grid, field.grid);
  if (!grid) return null;
  const less = (onto: typeof atNodes, own: Float64Array, other: Float64Array): Float64Array => {
    const subtracted = onto(other, reference.grid, grid);
    return onto(own, field.grid, grid).map((value, i) => value - subtracted[i]);
  };
  return {
    name: field.name,
    grid,
    u: less(atNodes, field.u, reference.u),
    slope: field.slope.map((own, axis) => less(overCells, own, reference.slope[axis])),
    stress: field.stress.map((own, axis) => less(overCells, own, reference.stress[axis])),
  };
}

/** A plate's field on the line where the other coordinate is `at`, with the components along it. Null off the plate. */
export function cutThrough({ name, grid, u, slope, stress }: Field, along: number, at: number): Field | null {
  const across = grid[1 - along];
  if (!(at >= across[0] && at <= across[across.length - 1])) return null;
  let cell = 0;
  while (cell < across.length - 2 && across[cell + 1] <= at) cell++;
  const narrowed = (nodes: Float64Array): Grid => (along === 0 ? [grid[0], nodes] : [nodes, grid[1]]);
  const line = narrowed(Float64Array.of(at));
  const strip = narrowed(across.subarray(cell, cell + 2));
  return {
    name,
    grid: [grid[along]],
    u: atNodes(u, grid, line),
    slope: [overCells(slope[along], grid, strip)],
    stress: [overCells(stress[along], grid, strip)],
  };
}
