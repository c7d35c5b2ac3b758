// What a table implies, before it joins a problem: its envelope as W, or its course as a parameter.
import { buildEnvelope } from '../../solver/envelope/envelope.ts';
import { noiseRemarks } from '../../solver/envelope/noise.ts';
import { reportEnvelope } from '../../solver/envelope/report.ts';
import { smoothSpline } from '../../solver/formula/smooth-spline.ts';
import { splineAt } from '../../solver/formula/spline.ts';
import { ProblemError } from '../../solver/problem/problem-error.ts';
import type { TableEnergy } from '../../solver/problem/problem.ts';
import type { EnvelopeReport, Gap } from '../../solver/result.ts';
import type { Table } from '../../solver/table/points.ts';
import { ends } from '../plots/extent.ts';
import type { Plot, Range, Series } from '../plots/plot.ts';

export const WALLS: Range = [-Infinity, Infinity];

const SMOOTH_SAMPLES = 800;
/** More points than this merge into a band. */
const MOST_DOTS = 150;

export interface Curve {
  report?: EnvelopeReport;
  remarks: string[];
  fault?: string;
}

export function curveOf({ slopes, energies }: Table, smooth: boolean, endSlopes: Range): Curve {
  const W: TableEnergy = { kind: 'table', slopes, energies, endSlopes, smooth };
  try {
    const report = reportEnvelope(buildEnvelope(W, WALLS), W);
    const data = report.data ?? (slopes.length <= MOST_DOTS ? { slope: slopes, W: energies } : undefined);
    return { report: { ...report, data }, remarks: noiseRemarks(W) };
  } catch (error) {
    if (error instanceof ProblemError) return { remarks: [], fault: error.fault.cause };
    throw error;
  }
}

/** The gentlest straight continuations that leave the envelope within the table as it is. */
export function tangentEnds({ slopes, energies }: Table, smooth: boolean): Range {
  const last = slopes.length - 1;
  const spline = smooth && smoothSpline(slopes, energies);
  let [before, after] = spline ? [0, last].map((k) => splineAt(spline, slopes[k], 1)) : [Infinity, -Infinity];
  for (let k = 0; k < last; k++) {
    before = Math.min(before, (energies[k + 1] - energies[0]) / (slopes[k + 1] - slopes[0]));
    after = Math.max(after, (energies[last] - energies[k]) / (slopes[last] - slopes[k]));
  }
  return [before, after];
}

/** The number with the fewest digits that is within `slack` of the value. */
export function roundNear(value: number, slack: number): number {
  if (Math.abs(value) <= slack) return 0;
  for (let digits = 1; digits < 17; digits++) {
    const rounded = Number(value.toPrecision(digits));
    if (Math.abs(rounded - value) <= slack) return rounded;
  }
  return value;
}

/** A mean slope that shows what the curve implies: amid its widest common tangent, or amid the table if it has none. */
export function tellingMean({ slopes }: Table, gaps: Gap[]): number {
  const [low, high] = ends(slopes);
  const spans = gaps.map(({ from, to }) => [from, to]).filter((span) => span.every(Number.isFinite));
  const [from, to] = spans.reduce((a, b) => (b[1] - b[0] > a[1] - a[0] ? b : a), spans.at(0) ?? [low, high]);
  return roundNear(from / 2 + to / 2, (to - from) / 20);
}

export function profilePlot({ slopes, energies }: Table, smooth: boolean, titles: [string, string]): Plot {
  const range = ends(slopes);
  const spline = smooth && slopes.length < SMOOTH_SAMPLES && smoothSpline(slopes, energies);
  const even = Array.from(
    { length: SMOOTH_SAMPLES },
    (_, k) => range[0] + ((range[1] - range[0]) * k) / SMOOTH_SAMPLES,
  );
  const x = spline ? Float64Array.from([...even, ...slopes]).sort() : slopes;
  const dots: Series = { label: 'data', x: slopes, y: energies, colour: 'grey', style: 'points' };
  return {
    id: 'profile',
    title: 'The parameter',
    help: 'Its value at each x, as the formulas that use it will see it.',
    x: { label: titles[0], range },
    y: { label: titles[1] },
    series: [
      {
        label: smooth ? 'smooth' : 'linear',
        x,
        y: spline ? x.map((at) => splineAt(spline, at, 0)) : energies,
        colour: 'blue',
      },
      ...(slopes.length <= MOST_DOTS ? [dots] : []),
    ],
  };
}
