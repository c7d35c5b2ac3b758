// Where along x an extremal moves, rests and mixes its phases.
import type { Extremal } from '../assurance.ts';
import { GAP, pieceAt, type Envelope } from '../envelope/graph.ts';
import { youngMeasure } from '../measure/young.ts';
import type { Interval } from '../result.ts';
import type { Segment } from './arcs.ts';
import type { Path } from './path.ts';

/** The x at which each segment starts, and the last ends. */
function boundaries({ segments, setting: { model } }: Path): number[] {
  let covered = 0;
  const ends = segments.slice(0, -1).map(({ length }) => Math.min(model.from + (covered += length), model.to));
  return [model.from, ...ends, model.to];
}

/** Whether the slope jumps across a flat piece of W̄. A table's straight lines from point to point do not count. */
function jumpsAcross({ slope, stress, kind, arcs }: Envelope, last: Segment, next: Segment): boolean {
  const [low, high] = [last.slopes[1], next.slopes[0]].sort((a, b) => a - b);
  for (let piece = pieceAt(slope, low); slope[piece] < high && piece < kind.length; piece++) {
    if (kind[piece] !== GAP && !(arcs && stress[piece] === stress[piece + 1])) continue;
    const [from, to] = [slope[piece], slope[piece + 1]];
    if (Math.min(high, to) - Math.max(low, from) > 1e-6 * Math.min(to - from, Math.max(high, -low))) return true;
  }
  return false;
}

export function piecesOf(path: Path): Extremal['pieces'] {
  const x = boundaries(path);
  const pieces: Extremal['pieces'] = [];
  let previous: Segment | undefined;
  path.segments.forEach((segment, i) => {
    const kind = segment.kind === 'plateau' ? 'plateau' : 'arc';
    const last = pieces.at(-1);
    const jumps = previous && segment.kind !== 'crawl' && jumpsAcross(path.setting.model.envelope, previous, segment);
    const isSliver = x[i + 1] - x[i] <= 1e-12 * path.setting.model.length;
    if (last && (isSliver || (last.kind === kind && !jumps))) last.to = x[i + 1];
    else if (!isSliver) pieces.push({ kind, from: last?.to ?? x[0], to: x[i + 1] });
    if (segment.kind !== 'crawl' && !isSliver) previous = segment;
  });
  return pieces;
}

/** Phases mix only where the stress stays at a Maxwell stress: on a plateau, or across a flat of V. */
export function intervalsOf(path: Path): Interval[] {
  const { envelope } = path.setting.model;
  const x = boundaries(path);
  const intervals: Interval[] = [];
  path.segments.forEach(({ kind, slopes }, i) => {
    if (kind !== 'plateau' && kind !== 'flat') return;
    const measure = youngMeasure(envelope, Float64Array.of(slopes[0]));
    const gap = envelope.gaps.get(measure.gap[0]);
    if (!gap) return;
    const stress = gap.stress + envelope.tilt;
    const last = intervals.at(-1);
    const joined = last?.to === x[i] && last.phases[0] === gap.from ? intervals.pop() : undefined;
    const [from, to] = [joined?.from ?? x[i], x[i + 1]];
    const [own] = measure.fractionHigh;
    const high = joined ? own + ((joined.fractions[1] - own) * (x[i] - from)) / (to - from) : own;
    intervals.push({ from, to, phases: [gap.from, gap.to], fractions: [1 - high, high], stress, unique: gap.unique });
  });
  return intervals;
}
