// A result's intervals or regions, as rows that plain SQL can query.
import { partsOf } from '../solver/report/extent.ts';
import type { Interval } from '../solver/result.ts';
import type { AnyResult, PlateResult, Region, RodResult } from '../solver/vector/result.ts';

type Row = Record<string, string | number | null>;
type Insertion = [table: 'intervals' | 'regions' | 'phases', row: Row];

const spanRow = ({ from, to, unique }: Pick<Interval, 'from' | 'to' | 'unique'>): Row => ({
  x_from: from,
  x_to: to,
  is_unique: Number(unique),
});

const intervalRow = (interval: Interval): Row => ({
  ...spanRow(interval),
  phase_low: interval.phases[0],
  phase_high: interval.phases[1],
  fraction_low: interval.fractions[0],
  fraction_high: interval.fractions[1],
  stress: interval.stress,
});

const regionRow = ({ area, centre, normal, uniform, unique }: Region): Row => ({
  area,
  centre_x: centre[0],
  centre_y: centre[1],
  normal_x: normal?.[0] ?? null,
  normal_y: normal?.[1] ?? null,
  is_uniform: Number(uniform),
  is_unique: Number(unique),
});

const numbered = (table: Insertion[0], rows: Row[]): Insertion[] =>
  rows.map((row, i) => [table, { position: i + 1, ...row }]);

function phaseRows(result: PlateResult | RodResult): Insertion[] {
  const components = result.kind === 'plate' ? ['x', 'y'] : result.names;
  return partsOf(result).flatMap(({ phases, fractions }, i) =>
    phases.flatMap((slopes, m) =>
      slopes.map((slope, k): Insertion => [
        'phases',
        { position: i + 1, phase: m + 1, component: components[k], slope, fraction: fractions[m] },
      ]),
    ),
  );
}

export function partRows(result: AnyResult): Insertion[] {
  if (!result.kind) return numbered('intervals', result.intervals.map(intervalRow));
  const parts =
    result.kind === 'plate'
      ? numbered('regions', result.regions.map(regionRow))
      : numbered('intervals', result.intervals.map(spanRow));
  return [...parts, ...phaseRows(result)];
}
