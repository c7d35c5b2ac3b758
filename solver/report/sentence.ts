// The answer in one plain sentence.
import type { Label, Labels } from '../problem/labels.ts';
import type { Interval, Status } from '../result.ts';
import type { AnyResult } from '../vector/result.ts';
import { list } from '../problem/wording.ts';
import { partsOf } from './extent.ts';
import { lengthsOf, phasesText, sharesText } from './mixture.ts';
import { formatNumber, formatPercent, formatToResolution } from './number.ts';
import { nameOr, UNLABELLED, wholeSlopeOf, withUnit } from './terms.ts';

/** More than these are counted, not listed. */
const MOST_INTERVALS = 3;
const PHASE_DIGITS = 3;

const UNFINISHED: Record<Exclude<Status, 'converged'>, string> = {
  stopped: 'Stopped before converging',
  'iteration-limit': 'Not converged within the iteration limit',
  'time-limit': 'Not converged within the time limit',
  stalled: 'Stalled before converging',
};

/** Three digits, or as many more as it takes to show the gap between the two. */
function pairText({ phases: [low, high] }: Interval, slope: Label): string {
  const pair = (text: (phase: number) => string): string =>
    withUnit(`${nameOr(slope, 'slopes')} ${text(low)} and ${text(high)}`, slope);
  const size = Math.max(Math.abs(low), Math.abs(high));
  if (!Number.isFinite(size)) return pair((phase) => formatNumber(phase, PHASE_DIGITS));
  const digits = PHASE_DIGITS + Math.max(0, Math.floor(Math.log10(size / (high - low))));
  // A tangent point at 0 is solved for, and comes out as rounding.
  return pair((phase) => formatNumber(Math.abs(phase) < 1e-9 * (high - low) ? 0 : phase, digits));
}

function spanText(x: Float64Array, interval: { from: number; to: number }, label: Label): string {
  const [from, to] = [x[0], x[x.length - 1]];
  const cell = (to - from) / (x.length - 1);
  // An interval's end is good to a cell or two, but one on the boundary is exact.
  const boundaryDigits = 6 + Math.max(0, Math.floor(Math.log10(Math.abs(to) / (to - from))));
  const end = (value: number): string =>
    value === from || value === to ? formatNumber(value, boundaryDigits) : formatToResolution(value, 2 * cell);
  const [start, finish] = [end(interval.from), end(interval.to)];
  const name = nameOr(label, 'x');
  return withUnit(start === finish ? `${name} ≈ ${start}` : `${start} < ${name} < ${finish}`, label);
}

/** For each part with microstructure. Shares are null where their means say nothing. */
function mixturesOf(result: AnyResult, labels: Labels): { phases: string; shares: string | null }[] {
  if (!result.kind)
    return result.intervals.map((part) => ({ phases: pairText(part, labels.slope), shares: sharesText(part) }));
  const { isotropic } = result.envelope;
  return partsOf(result).map((part) => ({
    phases: phasesText(part, isotropic, wholeSlopeOf(labels, result.kind === 'plate')),
    shares: part.uniform || (isotropic && lengthsOf(part).length > 1) ? sharesText(part) : null,
  }));
}

function microstructureText(result: AnyResult, labels: Labels): string {
  const mixtures = mixturesOf(result, labels);
  const [first] = mixtures;
  const kinds = new Set(mixtures.map(({ phases }) => phases)).size;
  const alike = first.shares !== null && mixtures.every(({ shares }) => shares === first.shares);
  const mixture = alike ? `${first.phases}, ${first.shares}` : first.phases;
  const caveat = partsOf(result).every(({ unique }) => unique) ? '' : ' (other mixtures do as well)';
  const what = `${kinds === 1 ? mixture : `${kinds} ${result.kind ? 'sets' : 'pairs'} of slopes`}${caveat}`;
  const share = formatPercent(result.mixedFraction);

  if (result.kind === 'plate') {
    const where = mixtures.length === 1 ? `on ${share}` : `in ${mixtures.length} regions that cover ${share}`;
    return `microstructure ${where} of the plate: ${what}`;
  }
  if (mixtures.length > MOST_INTERVALS) {
    return `microstructure on ${mixtures.length} intervals that cover ${share} of the domain: ${what}`;
  }
  const spans = result.intervals.map((interval) => spanText(result.fields.x, interval, labels.x));
  if (kinds === 1) return `microstructure on ${list(spans)}: ${what}`;
  return `microstructure on ${list(spans.map((span, k) => `${span} (${mixtures[k].phases})`))}${caveat}`;
}

/** "Microstructure on −0.053 < x < 0.053: slopes −1 and 1, half each" */
export function summarise(result: AnyResult, labels = UNLABELLED): string {
  const breaks = result.warnings.some(({ kind }) => kind === 'breaks');
  const mixes = partsOf(result).length > 0;
  if (result.status !== 'converged') {
    const seen = breaks ? 'the body breaking' : mixes ? microstructureText(result, labels) : 'no microstructure';
    return `${UNFINISHED[result.status]}, so this may be wrong; the last step shows ${seen}`;
  }
  if (breaks) return 'The body breaks: W grows too slowly to keep the slope bounded';
  const slope = result.kind ? wholeSlopeOf(labels, result.kind === 'plate') : labels.slope;
  return mixes
    ? `M${microstructureText(result, labels).slice(1)}`
    : `No microstructure: ${nameOr(slope, 'the slope')} has one value at each point`;
}
