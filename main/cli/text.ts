// Results as people read them in a terminal. Programs read the JSON.
import { formatNumber, formatPercent } from '../../solver/report/number.ts';
import { summarise } from '../../solver/report/sentence.ts';
import type { EnvelopeReport, Progress, Result } from '../../solver/result.ts';

const MOST_ROWS = 40;
const NOT_UNIQUE = 'not unique';

/** As it could be typed back in. */
const plain = (value: number, digits = 6): string =>
  Number.isFinite(value) ? String(Number(value.toPrecision(digits))) : String(value).replace('Infinity', 'inf');

const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

function table(headings: string[], rows: string[][]): string[] {
  if (rows.length === 0) return [];
  const shown = [headings, ...rows.slice(0, MOST_ROWS)];
  const widths = headings.map((_, i) => Math.max(...shown.map((row) => row[i].length)));
  const lines = shown.map((row) => row.map((cell, i) => cell.padStart(widths[i] + 2)).join(''));
  if (rows.length > MOST_ROWS) lines.push(`  and ${rows.length - MOST_ROWS} more, which --json lists`);
  return ['', ...lines.map((line) => line.trimEnd())];
}

export function resultText(result: Result): string {
  const { status, method, energy, iterations, seconds, mixedFraction, intervals, warnings, fields } = result;
  const rows = intervals.map(({ from, to, phases, fractions, stress, unique }) => [
    ...[from, to, ...phases].map((value) => plain(value)),
    ...fractions.map((value) => value.toFixed(4)),
    plain(stress),
    unique ? '' : NOT_UNIQUE,
  ]);
  return [
    `${summarise(result)}.`,
    '',
    `Energy  ${plain(energy, 10)}`,
    `Status  ${status} after ${counted(iterations, 'iteration')} in ${plain(seconds, 2)} s`,
    `Method  ${method} on ${counted(fields.slope.length, 'cell')}`,
    `Mixed   ${formatPercent(mixedFraction)} of the domain`,
    ...table(['from', 'to', 'low phase', 'high phase', 'low share', 'high share', 'stress', ''], rows),
    ...(warnings.length > 0 ? [''] : []),
    ...warnings.map(({ text }) => `Warning: ${text}`),
  ].join('\n');
}

export function envelopeText({ gaps, points }: EnvelopeReport): string {
  const subject = points === null ? 'W' : `The table of ${counted(points, 'point')}`;
  if (gaps.length === 0) return `${subject} is convex: it has no common tangent, so no slopes mix.`;
  const rows = gaps.map(({ from, to, stress, unique }) => [
    ...[from, to, stress].map((value) => plain(value, 10)),
    unique ? '' : NOT_UNIQUE,
  ]);
  const heading = `${subject} has ${counted(gaps.length, 'common tangent')}.`;
  return [heading, ...table(['from slope', 'to slope', 'stress', ''], rows)].join('\n');
}

export function progressText({ iteration, cells, energy, constraint, stationarity }: Progress): string {
  const residual = formatNumber(Math.max(constraint, stationarity), 2);
  return `Iteration ${iteration} on ${counted(cells, 'cell')}: energy ${plain(energy, 9)}, residual ${residual}`;
}
