// CSV exports. The headers are public: add to them, but never rename one. No cell holds the user's text.
import type { Refinement } from '../assurance.ts';
import type { Built } from '../microstructure/sawtooth.ts';
import type { Result } from '../result.ts';

type Columns = Record<string, (row: number) => number | boolean>;

const ROWS_PER_CHUNK = 4096;

/** The shortest text that reads back as the same number. */
function cellText(value: number | boolean): string {
  if (typeof value === 'boolean') return String(value);
  if (!Number.isFinite(value)) return Number.isNaN(value) ? '' : value > 0 ? 'inf' : '-inf';
  // pandas reads 17 digits, leading zeros included, and takes a long whole number for an integer that overflows.
  const size = Math.abs(value);
  return size >= 1e15 || (size > 0 && size < 0.1) ? value.toExponential() : String(value);
}

/** In chunks, as the finest grid outgrows the longest string. */
function* csv(rows: number, columns: Columns): Generator<string> {
  const cells = Object.values(columns);
  yield `${Object.keys(columns).join(',')}\n`;
  for (let start = 0; start < rows; start += ROWS_PER_CHUNK) {
    const lines: string[] = [];
    for (let row = start; row < Math.min(rows, start + ROWS_PER_CHUNK); row++) {
      lines.push(cells.map((cell) => cellText(cell(row))).join(','));
    }
    yield `${lines.join('\n')}\n`;
  }
}

/** One row a cell. `x` and `u` are at its middle, ready to plot against the rest; the last four are at its nodes. */
export function solutionCsv({ fields }: Result): Iterable<string> {
  const { x, u, slope, stress, phaseLow, phaseHigh, fractionHigh } = fields;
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

export function intervalsCsv({ intervals }: Result): Iterable<string> {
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

export function historyCsv({ history }: Result): Iterable<string> {
  return csv(history.iteration.length, {
    iteration: (i) => history.iteration[i],
    cells: (i) => history.cells[i],
    energy: (i) => history.energy[i],
    constraint_residual: (i) => history.constraint[i],
    stationarity_residual: (i) => history.stationarity[i],
  });
}

/** One row a corner. `slope` and `phase` are those of the segment that starts there, so the last row has none. */
export function sawtoothCsv({ x, u, slope, phase }: Built): Iterable<string> {
  return csv(x.length, {
    x: (i) => x[i],
    u: (i) => u[i],
    slope: (i) => slope[i] ?? NaN,
    phase: (i) => phase[i] ?? NaN,
  });
}

/** One row a grid, with the ends of each of its intervals. */
export function refinementCsv({ grids }: Refinement): Iterable<string> {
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
