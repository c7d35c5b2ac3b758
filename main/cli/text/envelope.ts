import { titleOf } from '../../../solver/problem/labels.ts';
import { nameOr, UNLABELLED } from '../../../solver/report/terms.ts';
import type { EnvelopeReport } from '../../../solver/result.ts';
import { counted, NOT_UNIQUE, paragraphs, plain, table } from './layout.ts';

/** An end that misses 0 by no more than rounding is shown as 0. The JSON keeps every digit. */
const isRounding = (end: number, width: number): boolean => width < Infinity && Math.abs(end) < 1e-15 * width;

export function envelopeText({ gaps, points }: EnvelopeReport, { W, slope, stress: tension } = UNLABELLED): string {
  const subject = points === null ? nameOr(W, 'W') : `The table of ${counted(points, 'point')}`;
  if (gaps.length === 0) return `${subject} is convex: it has no common tangent, so no slopes mix.`;
  const rows = gaps.map(({ from, to, stress, unique }) => [
    ...[from, to].map((end) => plain(isRounding(end, to - from) ? 0 : end, 10)),
    plain(stress, 10),
    unique ? '' : NOT_UNIQUE,
  ]);
  const heading = `${subject} has ${counted(gaps.length, 'common tangent')}.`;
  return paragraphs(
    [heading],
    table([`from ${titleOf(slope, 'slope')}`, `to ${titleOf(slope, 'slope')}`, titleOf(tension, 'stress'), ''], rows),
  );
}
