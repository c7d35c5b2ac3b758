// From points as they were read to points in order.
import { count, list } from '../problem/wording.ts';
import type { Mark } from './numbers.ts';
import { TableError } from './table-error.ts';

/** A table is W, or a parameter that depends on x. */
export type Role = 'energy' | 'profile';

export const NOUNS = { energy: ['slope', 'energy'], profile: ['position', 'value'] } as const;

/** In the order read. For a profile, the slopes are its x and the energies its values. */
export interface Points {
  slopes: number[];
  energies: number[];
  /** Each point's line, if each has its own. */
  lines?: number[];
  /** The decimal mark, if any number has one. */
  mark?: Mark;
  remarks: string[];
}

/** At least two points, with strictly increasing slopes. */
export interface Table {
  slopes: Float64Array;
  energies: Float64Array;
  /** What the user should know about how it was read. */
  remarks: string[];
}

function twoValues({ slopes, energies, lines }: Points, i: number, j: number): TableError {
  const [first, second] = [Math.min(i, j), Math.max(i, j)];
  const [here, there] = lines
    ? ['here', `on line ${lines[first]}`]
    : [`at point ${second + 1}`, `at point ${first + 1}`];
  const cause = `x = ${slopes[i]} has the value ${energies[second]} ${here}, but ${energies[first]} ${there}.`;
  return new TableError(`${cause} A parameter has one value at each x.`, lines?.[second]);
}

/**
 * Sorts the points. Of energies with one slope it keeps the lowest, which is all that a minimiser would use. A profile
 * has no such rule. Throws TableError.
 */
export function orderPoints(points: Points, role: Role): Table {
  const { slopes, energies } = points;
  const [noun] = NOUNS[role];
  const order = slopes.map((_, i) => i).sort((i, j) => slopes[i] - slopes[j] || energies[i] - energies[j]);
  const kept: number[] = [];
  const repeated = new Set<number>();
  for (const i of order) {
    const last = kept.at(-1);
    if (last === undefined || slopes[i] !== slopes[last]) kept.push(i);
    else if (role === 'profile' && energies[i] !== energies[last]) throw twoValues(points, last, i);
    else repeated.add(slopes[i]);
  }
  if (kept.length < 2) {
    throw new TableError(`A table needs at least two different ${noun}s, and this one has ${kept.length}.`);
  }
  const dropped = order.length - kept.length;
  const remark =
    `The table repeats the ${noun}${repeated.size > 1 ? 's' : ''} ${list([...repeated].map(String))}. ` +
    `${role === 'energy' ? 'The lowest energy was kept' : 'The values agree'}, ` +
    `and ${dropped === 1 ? '1 point was' : `${count(dropped)} points were`} left out.`;
  return {
    slopes: new Float64Array(kept.map((i) => slopes[i])),
    energies: new Float64Array(kept.map((i) => energies[i])),
    remarks: dropped > 0 ? [remark] : [],
  };
}
