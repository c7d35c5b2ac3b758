import { ProblemError } from '../problem/problem-error.ts';
import { count, list } from '../problem/wording.ts';

/** At least two points, with strictly increasing slopes. */
export interface Table {
  slopes: Float64Array;
  energies: Float64Array;
  /** What the user should know about how it was read. */
  remarks: string[];
}

/** Sorts the points. Of those with one slope it keeps the lowest, which is all that a minimiser would use. */
export function orderPoints(slopes: number[], energies: number[], place: string): Table {
  const order = slopes.map((_, i) => i).sort((i, j) => slopes[i] - slopes[j] || energies[i] - energies[j]);
  const kept: number[] = [];
  const repeated = new Set<number>();
  for (const i of order) {
    if (kept.length > 0 && slopes[i] === slopes[kept[kept.length - 1]]) repeated.add(slopes[i]);
    else kept.push(i);
  }
  if (kept.length < 2) {
    throw new ProblemError(place, `A table needs at least two different slopes, and this one has ${kept.length}.`);
  }
  const dropped = order.length - kept.length;
  const remark =
    `The table repeats the slope${repeated.size > 1 ? 's' : ''} ${list([...repeated].map(String))}. ` +
    `The lowest energy was kept, and ${dropped === 1 ? '1 point was' : `${count(dropped)} points were`} left out.`;
  return {
    slopes: Float64Array.from(kept, (i) => slopes[i]),
    energies: Float64Array.from(kept, (i) => energies[i]),
    remarks: dropped > 0 ? [remark] : [],
  };
}
