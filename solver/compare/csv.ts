// A comparison as tables. Each row names its run, so that runs on different grids keep their own nodes.
import { caveatOf } from '../report/caveat.ts';
import { csv, type Columns, type Csv } from '../report/csv-text.ts';
import type { Comparison, Member, Overlay } from './comparison.ts';
import { fieldsOf, type Field } from './fields.ts';

const finiteOrBlank = (value: number | undefined): number => (Number.isFinite(value) ? Number(value) : NaN);

export function runsCsv({ members, inputs, reference }: Comparison): Csv {
  const inputColumns = inputs.map(({ key, entries }): [string, Columns[string]] => [
    key,
    (k) => {
      const { exact, remark } = entries[k];
      return typeof exact === 'string' && remark ? `${exact} (${remark})` : exact;
    },
  ]);
  return csv(members.length, {
    run: (k) => members[k].handle,
    name: (k) => members[k].name,
    reference: (k) => k === reference,
    status: (k) => members[k].result.status,
    caveat: (k) => caveatOf(members[k].result) ?? '',
    energy: (k) => members[k].result.energy,
    energy_error: (k) => finiteOrBlank(members[k].error),
    error_basis: (k) => members[k].basis,
    energy_difference: (k) => members[k].change?.difference ?? NaN,
    verdict: (k) => members[k].change?.verdict ?? '',
    mixed_fraction: (k) => members[k].result.mixedFraction,
    ...Object.fromEntries(inputColumns),
  });
}

interface Block {
  member: Member;
  rows: number;
  columns: Columns;
}

/** One block under another. A block leaves blank the columns that it lacks. */
function stacked(blocks: Block[], names: string[]): Csv {
  const starts = [0];
  for (const { rows } of blocks) starts.push(starts[starts.length - 1] + rows);
  const column =
    (of: (block: Block, row: number) => ReturnType<Columns[string]>): Columns[string] =>
    (row) => {
      let k = 0;
      while (starts[k + 1] <= row) k++;
      return of(blocks[k], row - starts[k]);
    };
  return csv(starts[blocks.length], {
    run: column(({ member }) => member.handle),
    name: column(({ member }) => member.name),
    ...Object.fromEntries(names.map((name) => [name, column(({ columns }, row) => columns[name]?.(row) ?? NaN)])),
  });
}

/** A row for each node. The slope and the stress are those of the cell that starts there. */
function fieldBlock(member: Member, { name, grid: [x, y], u, slope, stress }: Field, more: Columns = {}): Block {
  const inCell = (values: Float64Array) => (node: number) => {
    const [i, j] = [node % x.length, Math.floor(node / x.length)];
    return i < x.length - 1 ? (values[j * (x.length - 1) + i] ?? NaN) : NaN;
  };
  const columns: Columns = {
    ...more,
    field: () => name,
    x: (node) => x[node % x.length],
    value: (node) => u[node],
    slope_x: inCell(slope[0]),
    stress_x: inCell(stress[0]),
    ...(y && { y: (node) => y[Math.floor(node / x.length)], slope_y: inCell(slope[1]), stress_y: inCell(stress[1]) }),
  };
  return { member, rows: u.length, columns };
}

const overlaysOf = ({ lines, plates }: Comparison): Overlay[] => (plates ? [...lines, plates] : lines);

const fieldColumns = ({ plates }: Comparison): string[] =>
  plates
    ? ['field', 'x', 'y', 'value', 'slope_x', 'slope_y', 'stress_x', 'stress_y']
    : ['field', 'x', 'value', 'slope_x', 'stress_x'];

/** Always at the runs' own positions. */
export function solutionsCsv(comparison: Comparison): Csv {
  const blocks = comparison.members.flatMap((member) =>
    fieldsOf(member.result, member.source).map((field) => fieldBlock(member, field)),
  );
  return stacked(blocks, fieldColumns(comparison));
}

/** Shares of the domain go under other headings, so that they cannot pass for positions. */
export function differencesCsv(comparison: Comparison): Csv {
  const { members, byShare } = comparison;
  const blocks = overlaysOf(comparison).flatMap(({ layers, reference }) =>
    layers.flatMap(({ run, difference }) =>
      difference ? [fieldBlock(members[run], difference, { minus: () => members[reference].handle })] : [],
    ),
  );
  if (blocks.length === 0) throw new Error('No run shares any of its domain with the reference.');
  const { rows, columns } = stacked(blocks, ['minus', ...fieldColumns(comparison)]);
  const heading = (name: string): string => (byShare && (name === 'x' || name === 'y') ? `${name}_share` : name);
  return csv(rows, Object.fromEntries(Object.entries(columns).map(([name, cell]) => [heading(name), cell])));
}

/** A rod's phases are vectors, and are left blank. */
export function intervalsCsv({ members }: Comparison): Csv {
  const blocks = members.map((member): Block => {
    const { result } = member;
    const intervals = result.kind === 'plate' ? [] : result.intervals;
    const columns: Columns = {
      from: (k) => intervals[k].from,
      to: (k) => intervals[k].to,
      unique: (k) => intervals[k].unique,
      ...(!result.kind && {
        phase_low: (k) => result.intervals[k].phases[0],
        phase_high: (k) => result.intervals[k].phases[1],
        fraction_high: (k) => result.intervals[k].fractions[1],
      }),
    };
    return { member, rows: intervals.length, columns };
  });
  return stacked(blocks, ['from', 'to', 'phase_low', 'phase_high', 'fraction_high', 'unique']);
}

export function convergenceCsv({ members }: Comparison): Csv {
  const names = ['iteration', 'cells', 'energy', 'constraint', 'stationarity'] as const;
  const blocks = members.map((member): Block => {
    const { history } = member.result;
    const columns = Object.fromEntries(names.map((name) => [name, (row: number) => history[name][row]]));
    return { member, rows: history.iteration.length, columns };
  });
  return stacked(blocks, [...names]);
}
