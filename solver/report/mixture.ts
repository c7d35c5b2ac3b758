// A mixture's phases and shares, in words.
import type { Label } from '../problem/labels.ts';
import { list } from '../problem/wording.ts';
import type { MixedPart } from '../vector/result.ts';
import { formatNumber, formatPercent, formatToResolution } from './number.ts';
import { nameOr, withUnit } from './terms.ts';

/** Phases are shown to this share of the distance between them. */
const RESOLUTION = 0.004;

const resolutionOf = ({ phases: [first, second] }: MixedPart): number =>
  RESOLUTION * Math.hypot(...first.map((component, k) => component - second[k]));

/** "(−0.832, 0.555)". By default, to three digits of the vector's length. */
export function vectorText(vector: number[], resolution = RESOLUTION * Math.hypot(...vector)): string {
  return `(${vector.map((component) => formatToResolution(component, resolution)).join(', ')})`;
}

/** The distinct lengths of the phases, in their order. */
export function lengthsOf({ phases }: MixedPart): string[] {
  const lengths = phases.map((phase) => Math.hypot(...phase));
  const largest = Math.max(...lengths.filter(Number.isFinite));
  return [...new Set(lengths.map((length) => formatNumber(length < 1e-9 * largest ? 0 : length, 3)))];
}

/** "slopes (−1, 0) and (1, 0)". An isotropic W's phases may turn, but keep their lengths. */
export function phasesText(part: MixedPart, isotropic = false, slope: Label = {}): string {
  const name = nameOr(slope, 'slopes');
  if (part.uniform)
    return withUnit(`${name} ${list(part.phases.map((phase) => vectorText(phase, resolutionOf(part))))}`, slope);
  return isotropic
    ? withUnit(`${name} of length ${list(lengthsOf(part))}`, slope)
    : `${slope.name ? `values of ${name}` : name} that vary from place to place`;
}

/** "25% and 75%" */
export function sharesText({ fractions }: { fractions: number[] }): string {
  const shares = fractions.map(formatPercent);
  return shares.length === 2 && shares[0] === '50%' ? 'half each' : list(shares);
}
