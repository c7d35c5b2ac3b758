// Each result against a parameter: one curve, or a family for several values of the other parameter.
import type { PointSummary } from '../../solver/sweep/point.ts';
import type { Quantity } from '../../solver/sweep/quantities.ts';
import { doubtOf, type Doubt } from '../../solver/sweep/standing.ts';
import { extent } from '../plots/extent.ts';
import { runLine } from '../plots/palette.ts';
import type { Plot, Range, Series } from '../plots/plot.ts';
import { AMBIGUOUS, isAmbiguous, MARKS, scaleOf, type Sheet } from './sheet.ts';

export interface SweepPlot extends Plot {
  /** The point behind each sample of each series. */
  positions: number[][];
}

/** Which parameter runs along the plots, and the index of the other's value, or null for a family. */
export interface Slice {
  along: number;
  at: number | null;
}

interface Curve {
  /** Empty for a curve that is alone. */
  label: string;
  positions: number[];
}

type Drawn = [series: Series, positions: number[]];

const FAMILY = 5;
const ROUNDING = 1e-9;

/** Evenly from the first to the last. */
export function familyOf(count: number): number[] {
  const size = count <= FAMILY + 1 ? count : FAMILY;
  return Array.from({ length: size }, (_, k) => Math.round((k * (count - 1)) / Math.max(1, size - 1)));
}

function curvesOf({ dimensions, positionAt }: Sheet, { along, at }: Slice): Curve[] {
  const other = dimensions.find((_, k) => k !== along);
  const members = !other ? [0] : at === null ? familyOf(other.values.length) : [at];
  return members.map((member) => ({
    label: other && members.length > 1 ? other.setting(member) : '',
    positions: dimensions[along].values.map((_, index) => positionAt(along, index, member)),
  }));
}

function sameTangents({ gaps: a }: PointSummary, { gaps: b, peakStress }: PointSummary): boolean {
  const near = (p: number | null, q: number | null, ...sizes: (number | null)[]): boolean =>
    Math.abs((p ?? 0) - (q ?? 0)) <= ROUNDING * Math.max(...sizes.map((size) => Math.abs(size ?? 0)));
  return (
    a.length === b.length &&
    a.every(
      ({ from, to, stress }, k) =>
        near(from, b[k].from, from, to) && near(to, b[k].to, from, to) && near(stress, b[k].stress, stress, peakStress),
    )
  );
}

/** If W does not change along this parameter, its tangents make one curve along the other: a point for each value. */
function acrossOf({ dimensions, positionAt, pointAt }: Sheet, along: number): Curve | null {
  if (dimensions.length < 2 || dimensions[1 - along].values.length < 2) return null;
  const positions: number[] = [];
  for (const other of dimensions[1 - along].values.keys()) {
    const row = dimensions[along].values.map((_, index) => positionAt(along, index, other));
    const solved = row.filter((position) => pointAt(position)?.summary);
    const summaries = solved.flatMap((position) => pointAt(position)?.summary ?? []);
    if (!summaries.every((summary) => sameTangents(summary, summaries[summaries.length - 1]))) return null;
    positions.push(solved.at(solved.length >> 1) ?? row[0]);
  }
  return { label: '', positions };
}

/** A line is broken where the number of intervals or tangents changes, as the kth is then no longer the same one. */
function linesOf({ pointAt }: Sheet, { each, readings }: Quantity, x: number[], curves: Curve[]): Drawn[] {
  const labelled = new Set<string>();
  const countOf = (summary: PointSummary): number => (each ? summary[each].length : 1);
  return curves.flatMap(({ label: member, positions }, m) => {
    const summaries = positions.map((position) => pointAt(position)?.summary);
    const counts = new Set(summaries.map((summary) => (summary ? countOf(summary) : 0)));
    return readings.flatMap((reading, r) => {
      const name = member && each ? member : [member, reading.label].filter(Boolean).join(', ');
      const dash = runLine(!each && readings.length > 1 ? r : m).dash;
      const look = member ? { colour: runLine(m).colour, dash } : { colour: runLine(r).colour };
      return [...counts].flatMap((count) =>
        Array.from({ length: count }, (_, k): Drawn => {
          const y = summaries.map((summary) =>
            summary && countOf(summary) === count ? (reading.of(summary, k) ?? NaN) : NaN,
          );
          const label = labelled.has(name) ? '' : name;
          labelled.add(name);
          return [{ label, x, y, ...look }, positions];
        }),
      );
    });
  });
}

/** A point that failed has no value, so it is marked level with the lowest. */
function marksOf({ pointAt }: Sheet, x: number[], curves: Curve[], lines: Drawn[]): Drawn[] {
  const [lowest] = extent(lines.flatMap(([{ y }]) => extent(y)));
  const doubtAt = (position: number): Doubt | null => {
    const point = pointAt(position);
    return point ? doubtOf(point) : null;
  };
  const floor = curves.map(({ positions }) => ({ positions, y: x.map(() => (Number.isFinite(lowest) ? lowest : 0)) }));
  return Object.entries(MARKS).flatMap(([doubt, { label, colour, shape }]): Drawn[] => {
    const carriers: { y: ArrayLike<number>; positions: number[] }[] =
      doubt === 'failed' ? floor : lines.map(([{ y }, positions]) => ({ y, positions }));
    const samples = x.flatMap((at, i) =>
      carriers.flatMap(({ y, positions }) =>
        Number.isFinite(y[i]) && doubtAt(positions[i]) === doubt ? [[at, y[i], positions[i]]] : [],
      ),
    );
    const [xs, ys, positions] = [0, 1, 2].map((k) => samples.map((sample) => sample[k]));
    return samples.length > 0
      ? [[{ label, colour, style: shape === 'ring' ? 'rings' : 'crosses', x: xs, y: ys }, positions]]
      : [];
  });
}

function rangeOf(values: number[]): Range {
  const [from, to] = [values[0], values[values.length - 1]];
  const margin = (to - from) / 50 || Math.abs(from) / 10 || 1;
  return [from - margin, to + margin];
}

function plotOf(sheet: Sheet, quantity: Quantity, along: number, curves: Curve[], caption?: string): SweepPlot {
  const { values, label } = sheet.dimensions[along];
  const lines = linesOf(sheet, quantity, values, curves);
  const drawn = [...lines, ...marksOf(sheet, values, curves, lines)];
  const summaries = curves.flatMap(({ positions }) => positions.map((position) => sheet.pointAt(position)?.summary));
  return {
    id: `sweep-${quantity.id}`,
    title: quantity.title,
    help: `${quantity.help} Click a point, or press Enter on it, to open its run.`,
    x: { label, range: rangeOf(values), discrete: true },
    y: { label: quantity.label, scale: scaleOf(sheet, quantity), ...(quantity.isShare && { range: [-0.04, 1.04] }) },
    series: drawn.map(([series]) => series),
    positions: drawn.map(([, positions]) => positions),
    legend: 'wrap',
    ...(caption && { captions: [caption] }),
    ...(lines.length === 0 && summaries.some(Boolean) && { note: 'There are none along this line.' }),
    ...(isAmbiguous(quantity, summaries) && { caveat: AMBIGUOUS }),
  };
}

export function plotsOf(sheet: Sheet, slice: Slice): SweepPlot[] {
  const { along, at } = slice;
  const [curves, across] = [curvesOf(sheet, slice), acrossOf(sheet, along)];
  const other = sheet.dimensions.length > 1 && curves.length === 1 ? sheet.dimensions[1 - along] : undefined;
  return sheet.quantities.map((quantity) =>
    quantity.each === 'gaps' && across
      ? plotOf(sheet, quantity, 1 - along, [across])
      : plotOf(sheet, quantity, along, curves, other && `At ${other.setting(at ?? 0)}`),
  );
}
