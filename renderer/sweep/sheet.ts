// A sweep's points, laid out for drawing.
import { labelsOf, titleOf } from '../../solver/problem/labels.ts';
import { withUnit } from '../../solver/report/terms.ts';
import { positionOf, type SweepAxis } from '../../solver/sweep/axes.ts';
import { shortText, type SweepDefinition } from '../../solver/sweep/plan.ts';
import type { PointSummary, SweepPoint } from '../../solver/sweep/point.ts';
import { quantitiesOf, type Quantity } from '../../solver/sweep/quantities.ts';
import type { Doubt } from '../../solver/sweep/standing.ts';
import type { Colour } from '../plots/palette.ts';

export interface Dimension extends SweepAxis {
  /** Here the values rise, in whatever order they were given. */
  values: number[];
  label: string;
  /** "T = 300 K", for the value at this index. */
  setting: (index: number) => string;
}

export interface Sheet {
  dimensions: Dimension[];
  quantities: Quantity[];
  summaries: PointSummary[];
  /** Of the point at `index` along dimension `along`, and at `other` along the other one. */
  positionAt: (along: number, index: number, other: number) => number;
  /** Undefined until it is done. */
  pointAt: (position: number) => SweepPoint | undefined;
}

/** How doubtful points are marked. */
export const MARKS: Record<Doubt, { label: string; colour: Colour; shape: 'ring' | 'cross' }> = {
  coarse: { label: 'Grid may be too coarse', colour: 'green', shape: 'ring' },
  local: { label: 'May be local', colour: 'grey', shape: 'ring' },
  breaks: { label: 'Broken body', colour: 'purple', shape: 'ring' },
  beaten: { label: 'Not the lowest', colour: 'wine', shape: 'ring' },
  unconverged: { label: 'Not converged', colour: 'amber', shape: 'cross' },
  failed: { label: 'Failed', colour: 'ink', shape: 'cross' },
};

export function sheetOf({ source, axes, points }: SweepDefinition & { points: SweepPoint[] }): Sheet {
  const labels = labelsOf(source.text).parameters;
  const orders = axes.map(({ values }) => [...values.keys()].sort((a, b) => values[a] - values[b]));
  const byPosition = new Map(points.map((point) => [point.position, point]));
  const summaries = points.flatMap(({ summary }) => summary ?? []);
  return {
    dimensions: axes.map(({ name, values: given }, k) => {
      const values = orders[k].map((index) => given[index]);
      const setting = (index: number): string =>
        `${name} = ${withUnit(shortText(values[index], values), labels.get(name))}`;
      return { name, values, label: titleOf(labels.get(name), name), setting };
    }),
    quantities: quantitiesOf(source.text, summaries),
    summaries,
    positionAt: (along, index, other) =>
      positionOf(
        axes,
        orders.map((order, k) => order[k === along ? index : other]),
      ),
    pointAt: (position) => byPosition.get(position),
  };
}

/** The last parameter, unless it has only a few values and the first has more. */
export function usualAlong(axes: SweepAxis[]): number {
  const [first, last] = [axes[0], axes[axes.length - 1]].map(({ values }) => values.length);
  return last < 10 && first > last ? 0 : axes.length - 1;
}

export const scaleOf = ({ summaries }: Sheet, { scale }: Quantity): number =>
  summaries.reduce((most, summary) => Math.max(most, Math.abs(scale?.(summary) ?? 0)), 0);

export const AMBIGUOUS = 'At some points other answers have the same energy, and may differ in this.';

export const isAmbiguous = (quantity: Quantity, summaries: (PointSummary | null | undefined)[]): boolean =>
  Boolean(quantity.isAmbiguous) &&
  summaries.some((summary) => summary && summary.partCount > 0 && summary.warnings.includes('not-unique'));
