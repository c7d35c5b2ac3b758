// The CSV files of a comparison.
import { convergenceCsv, differencesCsv, intervalsCsv, runsCsv, solutionsCsv } from '../../solver/compare/csv.ts';
import type { Comparison } from '../../solver/compare/comparison.ts';
import type { Csv } from '../../solver/report/csv-text.ts';

const FILES: [part: string, title: string, detail: string, write: (comparison: Comparison) => Csv][] = [
  ['runs', 'Runs and inputs', 'CSV with a row for each run: its energy, its error and the inputs that differ', runsCsv],
  ['solutions', 'Solutions', 'CSV of each run’s solution, slope and stress, on its own grid', solutionsCsv],
  ['differences', 'Differences', 'CSV of each run minus the reference, on the coarser of their grids', differencesCsv],
  ['intervals', 'Intervals', 'CSV with a row for each interval of microstructure', intervalsCsv],
  ['convergence', 'Convergence', 'CSV of the energy and residuals by iteration', convergenceCsv],
];

export function tablesOf(comparison: Comparison): { part: string; title: string; detail: string; table: () => Csv }[] {
  const lacks: Record<string, boolean> = {
    differences: comparison.members.length < 2,
    intervals: comparison.lines.length === 0,
  };
  return FILES.filter(([part]) => !lacks[part]).map(([part, title, detail, write]) => ({
    part,
    title,
    detail,
    table: () => write(comparison),
  }));
}
