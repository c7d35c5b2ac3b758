// The CSV of plates and rods. A vector has a column for each component, named by a plate's axis or a rod's field.
import type { MixedPart, PlateResult, RodResult } from '../vector/result.ts';
import { csv, type Columns, type Csv } from './csv-text.ts';

const AXES = ['x', 'y'];
const PHASES = [0, 1, 2];

type Value = (row: number) => number;

const vector = (name: string, components: string[], value: (k: number) => Value): Columns =>
  Object.fromEntries(components.map((component, k) => [`${name}_${component}`, value(k)]));

function mixtureColumns(
  components: string[],
  phase: (m: number, k: number) => Value,
  fraction: (m: number) => Value,
): Columns {
  const groups = PHASES.map((m) => ({
    ...vector(`phase_${m + 1}`, components, (k) => phase(m, k)),
    [`fraction_${m + 1}`]: fraction(m),
  }));
  return groups.reduce((columns, group) => ({ ...columns, ...group }));
}

/** Each cell's place in the measure, or −1 if it is pure. */
function entriesOf({ fields, measure }: PlateResult | RodResult): Int32Array {
  const entries = new Int32Array(fields.slope[0].length).fill(-1);
  measure.cell.forEach((cell, entry) => (entries[cell] = entry));
  return entries;
}

/** A pure cell has its slope as the one phase. `part` names the column that numbers its region or interval, 0 for none. */
function cellColumns(
  { fields, measure }: PlateResult | RodResult,
  components: string[],
  entries: Int32Array,
  part: string,
): Columns {
  const { slope, stress } = fields;
  const mixed =
    (values: Float64Array, pure: Value): Value =>
    (i) =>
      entries[i] < 0 ? pure(i) : values[entries[i]];
  const partOf = mixed(measure.part, () => -1);
  return {
    ...vector('slope', components, (k) => (i) => slope[k][i]),
    ...vector('stress', components, (k) => (i) => stress[k][i]),
    [part]: (i) => partOf(i) + 1,
    ...mixtureColumns(
      components,
      (m, k) => mixed(measure.phases[m][k], (i) => (m === 0 ? slope[k][i] : NaN)),
      (m) => mixed(measure.fractions[m], () => Number(m === 0)),
    ),
  };
}

/** One row a cell, along x in rows from the bottom. `u` is the mean of the cell's corners. */
export function plateCellsCsv(result: PlateResult): Csv {
  const { x, y, u } = result.fields;
  const [first, second] = result.measure.phases;
  const nx = x.length - 1;
  const entries = entriesOf(result);
  const rowOf = (i: number): number => Math.floor(i / nx);
  const jump = (k: number, i: number): number => second[k][entries[i]] - first[k][entries[i]];
  return csv(entries.length, {
    x: (i) => x[i % nx] / 2 + x[(i % nx) + 1] / 2,
    y: (i) => y[rowOf(i)] / 2 + y[rowOf(i) + 1] / 2,
    u: (i) => {
      const node = i + rowOf(i);
      return u[node] / 4 + u[node + 1] / 4 + (u[node + nx + 1] / 4 + u[node + nx + 2] / 4);
    },
    ...cellColumns(result, AXES, entries, 'region'),
    ...vector('normal', AXES, (k) => (i) => (entries[i] < 0 ? NaN : jump(k, i) / Math.hypot(jump(0, i), jump(1, i)))),
  });
}

/** One row a cell, with x and the fields at its middle. */
export function rodCellsCsv(result: RodResult): Csv {
  const { x, u } = result.fields;
  return csv(x.length - 1, {
    x: (i) => x[i] / 2 + x[i + 1] / 2,
    ...vector('value', result.names, (k) => (i) => u[k][i] / 2 + u[k][i + 1] / 2),
    ...cellColumns(result, result.names, entriesOf(result), 'interval'),
  });
}

const partColumns = (parts: MixedPart[], components: string[]): Columns => ({
  ...mixtureColumns(
    components,
    (m, k) => (i) => parts[i].phases.at(m)?.[k] ?? NaN,
    (m) => (i) => parts[i].fractions.at(m) ?? 0,
  ),
  uniform: (i) => parts[i].uniform,
  unique: (i) => parts[i].unique,
});

export const regionsCsv = ({ regions }: PlateResult): Csv =>
  csv(regions.length, {
    region: (i) => i + 1,
    area: (i) => regions[i].area,
    ...vector('centre', AXES, (k) => (i) => regions[i].centre[k]),
    ...partColumns(regions, AXES),
    ...vector('normal', AXES, (k) => (i) => regions[i].normal?.[k] ?? NaN),
  });

export const rodIntervalsCsv = ({ intervals, names }: RodResult): Csv =>
  csv(intervals.length, {
    interval: (i) => i + 1,
    from: (i) => intervals[i].from,
    to: (i) => intervals[i].to,
    ...partColumns(intervals, names),
  });
