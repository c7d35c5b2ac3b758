import { titleOf, type Labels } from '../../../solver/problem/labels.ts';
import { inUnitOf } from '../../../solver/report/terms.ts';
import type { Interval } from '../../../solver/result.ts';
import { NOT_UNIQUE, plain, scientific, table } from './layout.ts';

export const endHeadings = ({ x }: Labels): string[] =>
  ['from', 'to'].map((end) => inUnitOf(x.name ? `${end} ${x.name}` : end, x));

/** A study's intervals come with the error of their ends. */
export function intervalsTable(intervals: (Interval & { error?: number })[], labels: Labels): string[] {
  const rows = intervals.map(({ from, to, error, phases, fractions, stress, unique }) => [
    ...[from, to].map((value) => plain(value)),
    ...(error === undefined ? [] : [error === Infinity ? 'unknown' : scientific(error)]),
    ...phases.map((value) => plain(value)),
    ...fractions.map((value) => value.toFixed(4)),
    plain(stress),
    unique ? '' : NOT_UNIQUE,
  ]);
  const ends = [...endHeadings(labels), ...(intervals.some(({ error }) => error !== undefined) ? ['±'] : [])];
  const phases = ['low', 'high'].map((which) => `${which} ${titleOf(labels.slope, 'phase')}`);
  return table([...ends, ...phases, 'low share', 'high share', titleOf(labels.stress, 'stress'), ''], rows);
}
