// W and W̄ sampled for drawing, over the slopes that matter.
import type { Problem, TableEnergy } from '../problem/problem.ts';
import type { EnvelopeReport, Gap } from '../result.ts';
import { greatestSlope, leastSlope, relaxedValues, slopeAt } from './envelope.ts';
import type { Envelope } from './graph.ts';
import { NEAR_HORIZON } from './survey.ts';

type Range = [number, number];

const SAMPLES = 400;
const MOST_LANDMARKS = 4000;
/** The view reaches this share of its width past the slopes that matter, or less where W̄ rises steeply. */
const MARGIN = 0.2;
/** Of a W with more gaps than this, the view holds the nearest. */
const GAPS_IN_VIEW = 6;

const isNear = (slope: number): boolean => Math.abs(slope) < NEAR_HORIZON;

/** Those that lie where W was surveyed, in the user's units. */
function gapsOf({ gaps, surveyed, tilt }: Envelope): Gap[] {
  const isSeen = (slope: number): boolean => slope > surveyed[0] && slope < surveyed[1];
  return [...gaps.values()]
    .filter(({ from, to }) => [from, to].filter(Number.isFinite).every(isSeen))
    .map((gap) => ({ ...gap, stress: gap.stress + tilt }));
}

/** Turns that are far beyond the nearest are left out: far enough out, rounding makes turns of its own. */
function nearestTurns({ landmarks }: Envelope, centre: number): number[] {
  const distance = (at: number): number => Math.abs(at - centre);
  const turns = landmarks
    .filter((at) => distance(at) > 1e-9 * Math.abs(centre) + 1e-60)
    .sort((a, b) => distance(a) - distance(b));
  return turns
    .slice(0, GAPS_IN_VIEW)
    .filter((at) => distance(at) <= 30 * Math.max(distance(turns[0]), Math.abs(centre)));
}

function viewOf(envelope: Envelope, W: Problem['W'], gaps: Gap[], used: number[]): Range {
  const centre = used.length > 0 ? used[0] / 2 + used[1] / 2 : 0;
  const distance = ({ from, to }: Gap): number => Math.max(from - centre, centre - to);
  const nearest = gaps.sort((a, b) => distance(a) - distance(b)).slice(0, GAPS_IN_VIEW);
  const own = W.kind === 'table' ? [W.slopes[0], W.slopes[W.slopes.length - 1]] : [];
  const open = nearest.some(({ from, to }) => to - from === Infinity) || nearest.length === 0;
  const turns = open && W.kind === 'formula' ? nearestTurns(envelope, centre) : [];
  const walls = [leastSlope(envelope), greatestSlope(envelope)].filter((_, side) => !envelope.open[side]);
  const marks = [...used, ...own, ...turns, ...nearest.flatMap(({ from, to }) => [from, to])].filter(isNear);
  if (nearest.length === 0) marks.push(...[...walls, slopeAt(envelope, -envelope.tilt)].filter(isNear));
  let [low, high] = marks.length > 0 ? [Math.min(...marks), Math.max(...marks)] : [0, 0];
  const width = high - low > 1e-9 * Math.abs(low) ? high - low : Math.abs(low) || 1;
  const margin = (high - low < width || (open && W.kind === 'formula') ? 1 : MARGIN) * width;

  // Past the margin's end W should stand no higher than about twice its range within.
  const inner = Array.from({ length: 33 }, (_, k) => envelope.W(low + ((high - low) * k) / 32)).filter(Number.isFinite);
  const ceiling = high > low ? 2 * Math.max(...inner) - Math.min(...inner) : Infinity;
  const beyond = (edge: number, reach: number): number => {
    for (let count = 0; count < 12 && envelope.W(edge + reach) > ceiling; count++) reach *= 0.75;
    return Math.min(Math.max(edge + reach, leastSlope(envelope)), greatestSlope(envelope));
  };
  [low, high] = [beyond(low, -margin), beyond(high, margin)];
  return [low, high];
}

function dataWithin({ slopes, energies }: TableEnergy, low: number, high: number): EnvelopeReport['data'] {
  const thinning = Math.ceil(slopes.length / MOST_LANDMARKS);
  const isShown = (_: number, k: number): boolean => k % thinning === 0 && slopes[k] >= low && slopes[k] <= high;
  return { slope: slopes.filter(isShown), W: energies.filter(isShown) };
}

/** The report without the samples, which only a plot needs. */
export function reportGaps(envelope: Envelope, W: Problem['W']): EnvelopeReport {
  const none = new Float64Array(0);
  return {
    gaps: gapsOf(envelope),
    points: W.kind === 'table' ? W.slopes.length : null,
    slope: none,
    W: none,
    envelope: none,
  };
}

/** `used` is the range of a solution's slopes, if there is one. */
export function reportEnvelope(envelope: Envelope, W: Problem['W'], used?: Range): EnvelopeReport {
  const { offset, tilt, landmarks } = envelope;
  const gaps = gapsOf(envelope);
  const [low, high] = viewOf(
    envelope,
    W,
    gaps.slice(),
    used?.map((at) => Math.min(Math.max(at, leastSlope(envelope)), greatestSlope(envelope))) ?? [],
  );
  const thinning = Math.ceil(landmarks.length / MOST_LANDMARKS);
  const marks = [
    ...landmarks.filter((_, k) => k % thinning === 0),
    ...gaps.slice(0, MOST_LANDMARKS).flatMap(({ from, to }) => [from, to]),
  ];
  const places = [high, ...marks.filter((at) => at > low && at < high)];
  for (let k = 0; k < SAMPLES; k++) places.push(low + ((high - low) * k) / SAMPLES);
  const slope = new Float64Array(places).sort().filter((at, k, sorted) => at !== sorted[k - 1]);
  const relaxed = relaxedValues(envelope, slope);
  // 0 × log 0 is not a number, though W has a limit there, and that is W̄'s value.
  const unrelaxed = slope.map((at, k) => {
    const value = envelope.W(at);
    return Number.isNaN(value) ? (k === 0 || k === slope.length - 1 ? relaxed[k] : Infinity) : value;
  });
  const restored = (value: number, k: number): number => value + tilt * slope[k] + offset;
  return {
    gaps,
    points: W.kind === 'table' ? W.slopes.length : null,
    ...(W.kind === 'table' && W.smooth && { data: dataWithin(W, low, high) }),
    slope,
    W: unrelaxed.map(restored),
    envelope: relaxed.map(restored),
  };
}
