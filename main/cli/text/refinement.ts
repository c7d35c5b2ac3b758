import type { Refinement } from '../../../solver/assurance.ts';
import { describeRefinement } from '../../../solver/report/refinement.ts';
import type { Warning } from '../../../solver/result.ts';
import { intervalsTable } from './intervals.ts';
import { aligned, paragraphs, scientific, table } from './layout.ts';
import { warningLines } from './warnings.ts';

const DIGITS = 13;

function gridsTable({ grids }: Refinement): string[] {
  const energies = aligned(
    grids.map(({ energy }) => energy),
    DIGITS,
  );
  const rows = grids.map(({ cells, status, energy, intervals }, k) => {
    const comparable = k > 0 && status === 'converged' && grids[k - 1].status === 'converged';
    return [
      String(cells),
      energies[k],
      comparable ? scientific(energy - grids[k - 1].energy) : '',
      String(intervals.length),
      status === 'converged' ? '' : status,
    ];
  });
  return table(['cells', 'energy', 'change', 'intervals', ''], rows);
}

export function refinementText(study: Refinement, warnings: Warning[]): string {
  const { grids, intervals, doubts } = study;
  const failed = grids.findIndex(({ status }) => status !== 'converged');
  const finest = grids.at(failed < 0 ? -1 : failed - 1);
  return paragraphs(
    grids.length > 0 ? [describeRefinement(study)] : [],
    gridsTable(study),
    intervals.length > 0 ? [`Microstructure on ${finest?.cells} cells`, ...intervalsTable(intervals)] : [],
    warningLines(warnings, doubts),
  );
}
