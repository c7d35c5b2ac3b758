// From a result to the few numbers that a sweep plots.
import { rangeOf } from '../numerics/range.ts';
import { partsOf } from '../report/extent.ts';
import type { Gap } from '../result.ts';
import type { AnyResult } from '../vector/result.ts';
import type { Finite, PartSummary, PointSummary } from './point.ts';

const MOST_PARTS = 8;
const MOST_GAPS = 4;

/** JSON has no −0 either. */
const finite = (value: number): Finite => (Number.isFinite(value) ? value + 0 : null);

/** The mean of `at` over the rows of a grid with so many columns. `at` is given the index of a row's last entry. */
function overRows(values: Float64Array, columns: number, at: (last: number) => number, endShare = 1): number {
  const rows = values.length / columns;
  if (rows === 1) return at(columns - 1);
  let total = 0;
  for (let row = 1; row <= rows; row++) total += (row === 1 || row === rows ? endShare : 1) * at(row * columns - 1);
  return total / (rows - 2 * (1 - endShare));
}

/** A cell's stress is that at its middle, so the last two are carried on by half a cell. */
const endStressOf = (stress: Float64Array, cells: number): number =>
  overRows(stress, cells, (last) => stress[last] + (cells > 1 ? (stress[last] - stress[last - 1]) / 2 : 0));

function firstParts(result: AnyResult): PartSummary[] {
  return partsOf(result)
    .slice(0, MOST_PARTS)
    .map((part) => ({
      from: 'from' in part ? finite(part.from) : null,
      to: 'to' in part ? finite(part.to) : null,
      phases: ('uniform' in part && !part.uniform ? [] : part.phases).map((phase) => [phase].flat().map(finite)),
      fractions: part.fractions.map(finite),
    }));
}

function nearestGaps(gaps: Gap[], slope: number): PointSummary['gaps'] {
  const distance = ({ from, to }: Gap): number => Math.max(from - slope, slope - to);
  return [...gaps]
    .sort((a, b) => distance(a) - distance(b))
    .slice(0, MOST_GAPS)
    .sort((a, b) => a.from - b.from)
    .map(({ from, to, stress }) => ({ from: finite(from), to: finite(to), stress: finite(stress) }));
}

/** `loads` are from `endLoadsOf`. */
export function summarise(result: AnyResult, loads: (number | null)[] = []): PointSummary {
  const { x } = result.fields;
  const cells = x.length - 1;
  const [fields, stresses] = [[result.fields.u].flat(), [result.fields.stress].flat()];
  const meanSlope = fields.map(
    (u) => overRows(u, cells + 1, (last) => u[last] - u[last - cells], 1 / 2) / (x[cells] - x[0]),
  );
  return {
    status: result.status,
    energy: finite(result.energy),
    mixedFraction: finite(result.mixedFraction),
    endStress: fields.map((_, k) => finite(loads.at(k) ?? endStressOf(stresses[k], cells))),
    peakStress: finite(Math.max(...stresses.flatMap(rangeOf).map(Math.abs))),
    meanSlope: meanSlope.map(finite),
    parts: firstParts(result),
    partCount: partsOf(result).length,
    gaps: result.kind ? [] : nearestGaps(result.envelope.gaps, meanSlope[0]),
    warnings: [...new Set(result.warnings.map(({ kind }) => kind))],
  };
}
