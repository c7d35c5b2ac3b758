// The mixture in each cell of a plate or a rod.
import { formatNumber } from '../../solver/report/number.ts';
import type { PlateResult, RodResult, VectorMeasure } from '../../solver/vector/result.ts';
import type { Series } from '../plots/plot.ts';

export type VectorResult = PlateResult | RodResult;

const known = new WeakMap<VectorMeasure, Int32Array>();

/** Each cell's place in the measure, or −1 outside every region or interval. A cell that only holds a jump is outside. */
export function entriesOf({ fields, measure }: VectorResult): Int32Array {
  let entries = known.get(measure);
  if (!entries) {
    entries = new Int32Array(fields.slope[0].length).fill(-1);
    for (let entry = 0; entry < measure.cell.length; entry++) {
      if (measure.part[entry] >= 0) entries[measure.cell[entry]] = entry;
    }
    known.set(measure, entries);
  }
  return entries;
}

/** The phases that mix anywhere, from 0. */
export const phasesIn = ({ fractions, part }: VectorMeasure): number[] =>
  fractions[2].some((fraction, entry) => fraction > 0 && part[entry] >= 0) ? [0, 1, 2] : [0, 1];

/** How much a slope and a stress might well vary in this problem. */
export function scalesOf({ envelope: { first, envelope } }: VectorResult): { slope: number; stress: number } {
  const slope = first[first.length - 1] - first[0];
  const finite = envelope.filter(Number.isFinite).sort();
  return { slope, stress: (finite[finite.length >> 1] - finite[0] || 0) / slope };
}

/** What is far below `scale` is rounding, and reads as zero. */
export const valueText = (value: number, scale: number): string =>
  formatNumber(Math.abs(value) < 1e-10 * scale ? 0 : value, 4);

const PHASE_LINES: Pick<Series, 'colour' | 'style'>[] = [
  { colour: 'green', style: 'dashed' },
  { colour: 'orange' },
  { colour: 'ink', style: 'dotted' },
];

export const phaseSeries = (m: number, x: Float64Array, y: Float64Array): Series => ({
  label: `phase ${m + 1}`,
  x,
  y,
  ...PHASE_LINES[m],
});
