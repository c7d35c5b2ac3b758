import type { Interval } from '../../../solver/result.ts';
import { NOT_UNIQUE, plain, scientific, table } from './layout.ts';

/** A study's intervals come with the error of their ends. */
export function intervalsTable(intervals: (Interval & { error?: number })[]): string[] {
  const rows = intervals.map(({ from, to, error, phases, fractions, stress, unique }) => [
    ...[from, to].map((value) => plain(value)),
    ...(error === undefined ? [] : [error === Infinity ? 'unknown' : scientific(error)]),
    ...phases.map((value) => plain(value)),
    ...fractions.map((value) => value.toFixed(4)),
    plain(stress),
    unique ? '' : NOT_UNIQUE,
  ]);
  const ends = intervals.some(({ error }) => error !== undefined) ? ['from', 'to', '±'] : ['from', 'to'];
  return table([...ends, 'low phase', 'high phase', 'low share', 'high share', 'stress', ''], rows);
}
