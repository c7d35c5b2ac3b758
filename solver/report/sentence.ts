// The answer in one plain sentence.
import type { Interval, Result, Status } from '../result.ts';
import { formatNumber, formatPercent, formatToResolution } from './number.ts';

/** More than these are counted, not listed. */
const MOST_INTERVALS = 3;
const PHASE_DIGITS = 3;

const UNFINISHED: Record<Exclude<Status, 'converged'>, string> = {
  stopped: 'Stopped before converging',
  'iteration-limit': 'Not converged within the iteration limit',
  'time-limit': 'Not converged within the time limit',
  stalled: 'Stalled before converging',
};

const join = (parts: string[]): string =>
  parts.length > 1 ? `${parts.slice(0, -1).join(', ')} and ${parts.at(-1)}` : parts[0];

/** Three digits, or as many more as it takes to show the gap between the two. */
function phasesText({ phases: [low, high] }: Interval): string {
  const size = Math.max(Math.abs(low), Math.abs(high));
  if (!Number.isFinite(size))
    return `slopes ${formatNumber(low, PHASE_DIGITS)} and ${formatNumber(high, PHASE_DIGITS)}`;
  const digits = PHASE_DIGITS + Math.max(0, Math.floor(Math.log10(size / (high - low))));
  // A tangent point at 0 is solved for, and comes out as rounding.
  const text = (phase: number): string => formatNumber(Math.abs(phase) < 1e-9 * (high - low) ? 0 : phase, digits);
  return `slopes ${text(low)} and ${text(high)}`;
}

function sharesText({ fractions }: Interval): string {
  const [low, high] = fractions.map(formatPercent);
  return low === '50%' ? 'half each' : `${low} and ${high}`;
}

function microstructureText({ intervals, fields: { x }, mixedFraction }: Result): string {
  const [from, to] = [x[0], x[x.length - 1]];
  const cell = (to - from) / (x.length - 1);
  // An interval's end is good to a cell or two, but one on the boundary is exact.
  const boundaryDigits = 6 + Math.max(0, Math.floor(Math.log10(Math.abs(to) / (to - from))));
  const end = (value: number): string =>
    value === from || value === to ? formatNumber(value, boundaryDigits) : formatToResolution(value, 2 * cell);
  const span = (interval: Interval): string => {
    const [start, finish] = [end(interval.from), end(interval.to)];
    return start === finish ? `x ≈ ${start}` : `${start} < x < ${finish}`;
  };

  const phases = new Set(intervals.map(phasesText));
  const shares = new Set(intervals.map(sharesText));
  const caveat = intervals.every(({ unique }) => unique) ? '' : ' (other mixtures do as well)';
  const [firstPhases] = phases;
  const mixture = shares.size === 1 ? `${firstPhases}, ${sharesText(intervals[0])}` : firstPhases;

  if (intervals.length > MOST_INTERVALS) {
    const where = `${intervals.length} intervals that cover ${formatPercent(mixedFraction)} of the domain`;
    return `microstructure on ${where}: ${phases.size === 1 ? mixture : `${phases.size} pairs of slopes`}${caveat}`;
  }
  if (phases.size === 1) return `microstructure on ${join(intervals.map(span))}: ${mixture}${caveat}`;
  return `microstructure on ${join(intervals.map((each) => `${span(each)} (${phasesText(each)})`))}${caveat}`;
}

/** "Microstructure on −0.053 < x < 0.053: slopes −1 and 1, half each" */
export function summarise(result: Result): string {
  const breaks = result.warnings.some(({ kind }) => kind === 'breaks');
  const mixes = result.intervals.length > 0;
  if (result.status !== 'converged') {
    const seen = breaks ? 'the body breaking' : mixes ? microstructureText(result) : 'no microstructure';
    return `${UNFINISHED[result.status]}, so this may be wrong; the last step shows ${seen}`;
  }
  if (breaks) return 'The body breaks: W grows too slowly to keep the slope bounded';
  return mixes ? `M${microstructureText(result).slice(1)}` : 'No microstructure: the slope has one value at each point';
}
