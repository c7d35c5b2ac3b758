// How far a sweep has got, and how far each of its points is to be trusted.
import { count } from '../problem/wording.ts';
import type { SweepPoint } from './point.ts';

export type Doubt = 'failed' | 'unconverged' | 'beaten' | 'local' | 'breaks' | 'coarse';

/** In words that follow "2 points" or "1 point". */
export const DOUBTS: Record<Doubt, string> = {
  failed: 'failed',
  unconverged: 'did not converge',
  beaten: 'missed the lowest minimum',
  breaks: 'broke the body',
  local: 'may be only a local minimum',
  coarse: 'may need a finer grid',
};

/** The gravest, or null for a point that is sound. */
export function doubtOf({ summary }: Pick<SweepPoint, 'summary'>): Doubt | null {
  if (!summary) return 'failed';
  const { status, warnings } = summary;
  if (status !== 'converged' || warnings.includes('not-converged')) return 'unconverged';
  if (warnings.includes('lower')) return 'beaten';
  if (warnings.includes('breaks')) return 'breaks';
  if (warnings.includes('local')) return 'local';
  return warnings.includes('resolution') ? 'coarse' : null;
}

/** A point that met its tolerance but fails a check does not count. */
export const convergedAmong = (points: SweepPoint[]): number =>
  points.map(doubtOf).filter((doubt) => doubt !== 'failed' && doubt !== 'unconverged').length;

export const pointsText = (number: number): string => `${count(number)} point${number === 1 ? '' : 's'}`;

/** A sentence for each kind of doubt among the points that are done, and one for the rest of the `total`. */
export function doubtsOf(points: SweepPoint[], total: number): string[] {
  const doubts = points.map(doubtOf);
  const counted = Object.entries(DOUBTS).flatMap(([doubt, words]) => {
    const number = doubts.filter((other) => other === doubt).length;
    return number > 0 ? `${pointsText(number)} ${words}.` : [];
  });
  return points.length < total
    ? [`Only ${count(points.length)} of ${pointsText(total)} are done.`, ...counted]
    : counted;
}

export const sweepCaveat = (points: SweepPoint[], total: number): string | undefined =>
  doubtsOf(points, total).join(' ') || undefined;

/** Such points are sound, so no plot marks them. */
export function tiesText(points: SweepPoint[]): string | null {
  const number = points.filter(({ summary }) => summary?.warnings.includes('not-unique')).length;
  return number > 0
    ? `At ${pointsText(number)} other answers have the same energy. A point’s run says how they differ.`
    : null;
}

function durationText(seconds: number): string {
  if (seconds < 90) return `${Math.ceil(seconds)} s`;
  return seconds < 5400 ? `${Math.round(seconds / 60)} min` : `${Number((seconds / 3600).toFixed(1))} h`;
}

/** `rate` is in points a millisecond, and 0 while it is not known. */
export function progressText(total: number, left: number, rate: number): string {
  const rest = rate > 0 && left > 0 ? `, about ${durationText(left / rate / 1000)} to go` : '';
  return `${count(total - left)} of ${pointsText(total)}${rest}`;
}
