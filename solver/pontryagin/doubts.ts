// What stands between the lowest extremal and the answer: grounds for a refusal, and warnings.
import { greatestSlope, leastSlope } from '../envelope/envelope.ts';
import { KINK, pieceAt } from '../envelope/graph.ts';
import { ROUNDING } from '../envelope/survey.ts';
import { youngMeasure } from '../measure/young.ts';
import { AMBIGUITIES } from '../report/cautions.ts';
import { formatNumber } from '../report/number.ts';
import type { Interval, Warning } from '../result.ts';
import type { Segment } from './arcs.ts';
import type { Extremals } from './extremals.ts';
import type { Path } from './path.ts';
import { refusal, TOO_MANY_TURNS } from './refusal.ts';

/** The most by which an extremal may miss the domain's length, as a share of it. */
const MOST_MISS = 1e-7;

const place = (u: number): string => formatNumber(u, 4);
const travelOf = ({ ends }: Segment): number => Math.abs(ends[1] - ends[0]);

export function refuseUnsound({ setting: { model, terrain }, segments, residual }: Path): void {
  const { envelope } = model;
  const travel = segments.reduce((total, segment) => total + travelOf(segment), 0);
  const steady = segments.filter(({ kind }) => kind === 'flat' || kind === 'plateau').map(({ slopes }) => slopes[0]);
  const jumps = segments.some(
    (segment) => segment.kind === 'arc' && segment.step?.broken && travelOf(segment) > 1e-9 * travel,
  );
  const isSteep = steady.some((slope) => Math.abs(slope) * model.length > 1e30 * travel);
  if (jumps || isSteep || youngMeasure(envelope, Float64Array.from(steady)).broken.length > 0) {
    throw refusal('W grows too slowly to keep the slope bounded, so the body breaks and no extremal joins the ends');
  }
  const [from, to] = envelope.surveyed;
  if (segments.some(({ slopes }) => slopes.some((slope) => slope < from || slope > to))) {
    throw refusal('W turns too often between the slopes of this problem');
  }
  const fixed = [model.left.value, model.right.value].map((u) => (u === null ? -1 : terrain.nodeAt(u)));
  [0, terrain.nodes.length - 1].forEach((node, side) => {
    const { u } = terrain.nodes[node];
    const edge = terrain.edges[side];
    if (edge === 'wall' || fixed.includes(node) || !segments.some(({ ends }) => ends.includes(u))) return;
    throw refusal(edge === 'unseen' ? TOO_MANY_TURNS : 'the energy keeps falling as u runs off');
  });
  // Where u moves by little more than its own rounding, the places of the ends are no finer than that.
  const blur = (ROUNDING * Math.abs(segments[0].ends[0])) / travel;
  if (!(residual <= MOST_MISS + Math.min(blur || 0, 1e-2)))
    throw refusal('rounding keeps it from finding an extremal of the right length');
}

/** Whether the slope can change either way at no change of stress. */
function isLevelAt({ setting: { model } }: Path, slope: number): boolean {
  const { slope: knots, stress } = model.envelope;
  const piece = pieceAt(knots, slope);
  const margin = 1e-9 * Math.min(knots[piece + 1] - knots[piece], Math.abs(slope));
  return stress[piece] === stress[piece + 1] && slope > knots[piece] + margin && slope < knots[piece + 1] - margin;
}

/** Whether some of the path lies on a flat of V, where it can be redrawn at no cost. */
function isSlack(path: Path): boolean {
  const { model, terrain } = path.setting;
  const { stress, slope } = model.envelope;
  const free = [model.left, model.right].map(({ value }, side) => value === null || (model.floats && side === 0));
  return path.segments.some((segment, i, { length: count }) => {
    const node = terrain.nodeAt(segment.ends[0]);
    const besideFlat = node >= 0 && (terrain.heights[node - 1] === 0 || terrain.heights[node] === 0);
    if (segment.kind !== 'flat' && !(segment.kind === 'plateau' && besideFlat)) return false;
    if (isLevelAt(path, segment.slopes[0]) || (count === 1 && free.every(Boolean) && !model.floats)) return true;
    const isLoaded = (side: number): boolean => free[side] && i === side * (count - 1);
    const load = isLoaded(0) ? model.left.stress : isLoaded(1) ? model.right.stress : NaN;
    const isMaxwell = (at: number, j: number): boolean =>
      at === stress[j + 1] && slope[j + 1] > slope[j] && Math.abs(at - load) <= 1e-13 * Math.abs(load);
    return stress.some(isMaxwell);
  });
}

/** Whether a constant can be added to the stress, as it can between fixed ends if the slope never leaves one kink. */
function isStressFree({ setting: { model }, segments }: Path): boolean {
  if (model.left.value === null || model.right.value === null || model.floats) return false;
  const { envelope } = model;
  const [slope] = segments[0].slopes;
  const isSame = (other: number): boolean => Math.abs(other - slope) <= 1e-12 * Math.abs(slope) + 1e-60;
  if (!segments.every(({ slopes }) => slopes.every(isSame))) return false;
  if (isSame(leastSlope(envelope)) || isSame(greatestSlope(envelope))) return true;
  const stresses = segments.flatMap((segment) => [segment.at(0).stress, segment.at(1).stress]);
  const used = Math.max(...stresses) - Math.min(...stresses);
  const room = (j: number): number => envelope.stress[j + 1] - envelope.stress[j];
  return envelope.kind.some((kind, j) => kind === KINK && isSame(envelope.slope[j]) && room(j) > used + 1e-50);
}

function uniqueness(path: Path, { lowest, more }: Extremals, intervals: Interval[]): string[] {
  const others = lowest.length - 1;
  const tied = more ? 'Many other minima have' : others === 1 ? 'Another minimum has' : `${others} other minima have`;
  const crawls = path.segments.some(({ kind }) => kind === 'crawl');
  const remarks: [boolean, string][] = [
    [others > 0, `${tied} the same energy, so this u is one answer of several.`],
    [intervals.some(({ unique }) => !unique), AMBIGUITIES.tangent],
    [path.setting.model.floats, AMBIGUITIES.floats],
    [
      path.shared > 1,
      `u rests in ${path.shared} equally deep wells of V, and other shares of the length between them have the same energy${crawls ? ', to rounding' : ''}.`,
    ],
    [isSlack(path), 'V is constant along some of u, where other shapes of u have the same energy.'],
    [isStressFree(path), AMBIGUITIES.stress],
  ];
  return remarks.filter(([holds]) => holds).map(([, text]) => text);
}

export function warningsOf(path: Path, extremals: Extremals, intervals: Interval[]): Warning[] {
  const warnings = uniqueness(path, extremals, intervals).map((text): Warning => ({ kind: 'not-unique', text }));
  if (!extremals.examined) return warnings;
  const [from, to] = extremals.examined.map(place);
  const text = `V turns too often to be followed everywhere. This is the lowest extremal with u between ${from} and ${to}.`;
  return [{ kind: 'local', text }, ...warnings];
}
