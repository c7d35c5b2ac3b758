// CSV exports. The headers are public: add to them, but never rename one. No cell holds the user's text,
// and a header only the name of a field, which is letters and digits.
import type { Refinement } from '../assurance.ts';
import type { Built } from '../microstructure/sawtooth.ts';
import type { AnyResult } from '../vector/result.ts';
import { csv, type Columns, type Csv } from './csv-text.ts';
import { plateCellsCsv, regionsCsv, rodCellsCsv, rodIntervalsCsv } from './vector-csv.ts';

/** One row a cell. `x` and `u` are at its middle, ready to plot against the rest; the last four are at its nodes. */
export function solutionCsv(result: AnyResult): Csv {
  if (result.kind) return result.kind === 'plate' ? plateCellsCsv(result) : rodCellsCsv(result);
  const { x, u, slope, stress, phaseLow, phaseHigh, fractionHigh } = result.fields;
  return csv(slope.length, {
    x: (i) => x[i] / 2 + x[i + 1] / 2,
    u: (i) => u[i] / 2 + u[i + 1] / 2,
    slope: (i) => slope[i],
    stress: (i) => stress[i],
    phase_low: (i) => phaseLow[i],
    phase_high: (i) => phaseHigh[i],
    fraction_low: (i) => 1 - fractionHigh[i],
    fraction_high: (i) => fractionHigh[i],
    x_left: (i) => x[i],
    x_right: (i) => x[i + 1],
    u_left: (i) => u[i],
    u_right: (i) => u[i + 1],
  });
}

/** One row a node, with the values that were solved for. */
export function nodesCsv(result: AnyResult): Csv {
  const { x } = result.fields;
  if (result.kind === 'rod') {
    const values = result.names.map((name, k) => [`value_${name}`, (i: number) => result.fields.u[k][i]] as const);
    return csv(x.length, { x: (i) => x[i], ...Object.fromEntries(values) });
  }
  const { u } = result.fields;
  return csv(u.length, {
    x: (i) => x[i % x.length],
    ...(result.kind && { y: (i: number) => result.fields.y[Math.floor(i / x.length)] }),
    u: (i) => u[i],
  });
}

/** Where there is microstructure: one row an interval, or a region of a plate. */
export function intervalsCsv(result: AnyResult): Csv {
  if (result.kind) return result.kind === 'plate' ? regionsCsv(result) : rodIntervalsCsv(result);
  const { intervals } = result;
  return csv(intervals.length, {
    from: (i) => intervals[i].from,
    to: (i) => intervals[i].to,
    phase_low: (i) => intervals[i].phases[0],
    phase_high: (i) => intervals[i].phases[1],
    fraction_low: (i) => intervals[i].fractions[0],
    fraction_high: (i) => intervals[i].fractions[1],
    stress: (i) => intervals[i].stress,
    unique: (i) => intervals[i].unique,
  });
}

export function historyCsv({ history }: AnyResult): Csv {
  return csv(history.iteration.length, {
    iteration: (i) => history.iteration[i],
    cells: (i) => history.cells[i],
    energy: (i) => history.energy[i],
    constraint_residual: (i) => history.constraint[i],
    stationarity_residual: (i) => history.stationarity[i],
  });
}

/** One row a corner. `slope` and `phase` are those of the segment that starts there, so the last row has none. */
export function sawtoothCsv({ x, u, slope, phase }: Built): Csv {
  return csv(x.length, {
    x: (i) => x[i],
    u: (i) => u[i],
    slope: (i) => slope[i] ?? NaN,
    phase: (i) => phase[i] ?? NaN,
  });
}

/** One row a grid, with the ends of each of its intervals. */
export function refinementCsv({ grids }: Refinement): Csv {
  const columns: Columns = {
    cells: (i) => grids[i].cells,
    converged: (i) => grids[i].status === 'converged',
    energy: (i) => grids[i].energy,
  };
  for (let k = 0; grids.some(({ intervals }) => k < intervals.length); k++) {
    for (const end of ['from', 'to'] as const)
      columns[`${end}_${k + 1}`] = (i) => grids[i].intervals.at(k)?.[end] ?? NaN;
  }
  return csv(grids.length, columns);
}
