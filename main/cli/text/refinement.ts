import type { Refinement } from '../../../solver/assurance.ts';
import { titleOf, type Labels } from '../../../solver/problem/labels.ts';
import { describeRefinement } from '../../../solver/report/refinement.ts';
import { UNLABELLED } from '../../../solver/report/terms.ts';
import type { Warning } from '../../../solver/result.ts';
import { intervalsTable } from './intervals.ts';
import { aligned, paragraphs, scientific, table } from './layout.ts';
import { warningLines } from './warnings.ts';

const DIGITS = 13;

/** A grid that did not converge shows no numbers: they may be those of a coarser one. */
function gridsTable({ grids }: Refinement, labels: Labels): string[] {
  const energies = aligned(
    grids.map(({ status, energy }) => (status === 'converged' ? energy : 0)),
    DIGITS,
  );
  const rows = grids.map(({ cells, status, energy, intervals }, k) => {
    if (status !== 'converged') return [String(cells), '', '', '', status];
    const change = k > 0 && grids[k - 1].status === 'converged' ? scientific(energy - grids[k - 1].energy) : '';
    return [String(cells), energies[k], change, String(intervals.length), ''];
  });
  return table(['cells', titleOf(labels.energy, 'energy'), 'change', 'intervals', ''], rows);
}

export function refinementText(study: Refinement, warnings: Warning[], labels = UNLABELLED): string {
  const { grids, intervals, doubts } = study;
  const failed = grids.findIndex(({ status }) => status !== 'converged');
  const finest = grids.at(failed < 0 ? -1 : failed - 1);
  return paragraphs(
    grids.length > 0 ? [describeRefinement(study, labels)] : [],
    gridsTable(study, labels),
    intervals.length > 0 ? [`Microstructure on ${finest?.cells} cells`, ...intervalsTable(intervals, labels)] : [],
    warningLines(warnings, doubts),
  );
}
