// "How good is this answer?", in plain words.
import type { Check, Minimum } from '../assurance.ts';
import type { Label, Labels } from '../problem/labels.ts';
import type { Result } from '../result.ts';
import type { AnyResult, PlateResult, RodResult } from '../vector/result.ts';
import { formatNumber } from './number.ts';
import { fieldNameOf, UNLABELLED, withUnit } from './terms.ts';

export interface Finding {
  title: string;
  text: string;
  /** Null where there is nothing to pass or fail. */
  passed: boolean | null;
}

/** Below this a share is rounding, and its digits mean nothing. */
const ROUNDING = 1e-15;
const share = (value: number): string =>
  value < ROUNDING ? `under ${formatNumber(ROUNDING)}` : formatNumber(value, 2);

function residuals(constraint: Check, stationarity: Check, { method }: AnyResult): Finding {
  const passed = constraint.passed && stationarity.passed;
  const limit = formatNumber(constraint.limit, 2);
  const text =
    method === 'pontryagin'
      ? `The arcs and plateaus miss the length of the domain, and the conditions at its ends, by ${share(constraint.value)}.`
      : `The slopes differ from those of u by ${share(constraint.value)} of their size, and the forces are out of balance by ${share(stationarity.value)} of the stress. The tolerance is ${limit}.`;
  return { title: passed ? 'The equations hold' : 'The equations do not hold yet', text, passed };
}

function hamiltonian({ value, limit, passed }: Check): Finding {
  return {
    title: passed ? 'The Hamiltonian is constant' : 'The Hamiltonian is not constant',
    text: `V has no x in it, so H = p u′ − W̄ − V must be the same everywhere. It varies by ${share(value)} of its scale, and this grid accounts for up to ${formatNumber(limit, 2)}.`,
    passed,
  };
}

function costate({ value, passed }: Check): Finding {
  return {
    title: passed ? 'The stress follows the costate equation' : 'The stress does not follow the costate equation',
    text: `The stress must change along x as p′ = ∂V/∂u. Computed afresh from u, it is off by ${share(value)} of its scale.`,
    passed,
  };
}

function gap({ value, passed }: Check, { kind, energy, lowerBound }: AnyResult, label: Label): Finding {
  if (lowerBound === null) {
    return {
      title: 'No lower bound was found',
      text: 'V is convex in u, but this stress gives no finite bound.',
      passed: false,
    };
  }
  const bound = `V is convex in u, so no u on this grid has an energy below ${withUnit(formatNumber(lowerBound, 10), label)}.`;
  const below = kind
    ? `This answer is ${withUnit(formatNumber(lowerBound - energy, 2), label)} below that, so neither number is good to less.`
    : 'This answer is lower still only because it breaks the limits on the slope.';
  const distance =
    energy < lowerBound
      ? below
      : `This answer is ${energy > lowerBound ? `${withUnit(formatNumber(energy - lowerBound, 2), label)} above that, or ${share(value)} of the energy's scale` : 'at that bound, to rounding'}.`;
  return {
    title: passed ? 'It is the lowest minimum' : 'It may not be the minimum yet',
    text: `${bound} ${distance}`,
    passed,
  };
}

const minimaText = ({ length }: unknown[]): string => (length === 1 ? 'one minimum' : `${length} distinct minima`);

/** `how` says how the minima were sought. */
function amongMinima(minima: Pick<Minimum, 'shown' | 'lowest'>[], how: string): Finding {
  const text = `V is not convex in u, so there is no lower bound. ${how}`;
  return minima.some(({ shown, lowest }) => shown && lowest)
    ? { title: 'No lower minimum was found', text, passed: null }
    : { title: 'A lower minimum exists', text, passed: false };
}

function searched({ search, minima, extremal, status }: Result, labels: Labels): Finding[] {
  if (extremal) {
    const found =
      extremal.found === 1 ? 'One extremal was found' : `This is the lowest of ${extremal.found} extremals found`;
    return [{ title: 'No lower extremal was found', text: `${found}, by a scan of H that is no proof.`, passed: null }];
  }
  if (status !== 'converged') return [];
  if (!search)
    return [{ title: 'It may be a local minimum', text: 'V is not convex in u, and the search is off.', passed: null }];
  const range = withUnit(`${formatNumber(search.from, 3)} to ${formatNumber(search.to, 3)}`, labels.u);
  const how = `A search over ${search.stages + 1} places and ${search.levels} values of ${fieldNameOf(labels)}, from ${range}, found ${minimaText(minima)}. It is no proof: a narrower basin could be missed.`;
  return [amongMinima(minima, how)];
}

function started({ minima, status, warnings }: PlateResult | RodResult): Finding[] {
  if (status !== 'converged') return [];
  if (minima.length === 0) {
    const local = warnings.some(({ kind }) => kind === 'local');
    const text = 'V is not convex in u, and no other start was tried.';
    return local ? [{ title: 'It may be a local minimum', text, passed: null }] : [];
  }
  const how = `Several starts led to ${minimaText(minima)}, which may be only local: a start elsewhere could lead lower.`;
  return [amongMinima(minima, how)];
}

function sampled({ envelope: { error }, fields }: PlateResult | RodResult, labels: Labels): Finding[] {
  if (error === 0) return [];
  const size = ('y' in fields ? [fields.x, fields.y] : [fields.x]).reduce(
    (product, axis) => product * (axis[axis.length - 1] - axis[0]),
    1,
  );
  const estimate = Number.isFinite(error)
    ? `At this answer's slopes it may be too high by about ${withUnit(formatNumber(error, 2), labels.W)}, and so the energy by ${withUnit(formatNumber(error * size, 2), labels.energy)}.`
    : 'There is no estimate of its error.';
  return [
    { title: 'The envelope is numerical', text: `It is the lower hull of samples of W. ${estimate}`, passed: null },
  ];
}

export function describeChecks(result: AnyResult, labels = UNLABELLED): Finding[] {
  const named = (name: Check['name']): Check | undefined => result.checks.find((check) => check.name === name);
  const [constraint, stationarity, H, p, bound] = (
    ['constraint', 'stationarity', 'hamiltonian', 'costate', 'gap'] as const
  ).map(named);
  return [
    ...(constraint && stationarity ? [residuals(constraint, stationarity, result)] : []),
    ...(H ? [hamiltonian(H)] : []),
    // Where H speaks for both, the costate is mentioned only if it disagrees.
    ...(p && (!H || !p.passed) ? [costate(p)] : []),
    ...(bound ? [gap(bound, result, labels.energy)] : result.kind ? started(result) : searched(result, labels)),
    ...(result.kind ? sampled(result, labels) : []),
  ];
}
