// The refinement study as rows of a table.
import type { Refinement } from '../../solver/assurance.ts';
import { titleOf, type Labels } from '../../solver/problem/labels.ts';
import { formatNumber, formatToResolution } from '../../solver/report/number.ts';
import { withError } from '../../solver/report/refinement.ts';
import { inUnitOf, UNLABELLED, withUnit } from '../../solver/report/terms.ts';
import type { Interval } from '../../solver/result.ts';
import { countText } from '../answer/figures.ts';
import { STATUS_LABELS } from '../answer/status.ts';

export const gridColumns = ({ energy, x }: Labels): string[] => [
  'Cells',
  titleOf(energy, 'Energy'),
  inUnitOf('Change', energy),
  inUnitOf('Intervals', x),
];

const MOST_LISTED = 2;
const MOST_LIMITS = 6;

/** `length` is the domain's. */
export function gridRows({ grids, error }: Refinement, length: number): string[][] {
  return grids.map(({ cells, status, energy, intervals }, k) => {
    if (status !== 'converged') return [countText(cells), STATUS_LABELS[status], '', ''];
    const span = ({ from, to }: Interval): string =>
      [from, to].map((end) => formatToResolution(end, length / cells / 10)).join(' to ');
    const before = k > 0 && grids[k - 1].status === 'converged' ? grids[k - 1].energy : null;
    return [
      countText(cells),
      error > 0 && error < Infinity ? formatToResolution(energy, error / 10) : formatNumber(energy, 12),
      before === null ? '' : formatNumber(energy - before, 2),
      intervals.length > MOST_LISTED ? countText(intervals.length) : intervals.map(span).join(' and ') || 'none',
    ];
  });
}

/** Where the intervals end on the finest grid, and how well that is known. Empty if there are none. */
export function endsText({ intervals }: Refinement, labels = UNLABELLED): string {
  if (intervals.length === 0) return '';
  const spans = intervals
    .slice(0, MOST_LIMITS)
    .map(({ from, to, error }) =>
      error === Infinity
        ? `from about ${formatNumber(from, 3)} to ${formatNumber(to, 3)}`
        : `from ${withError(from, error)} to ${withError(to, error)}`,
    )
    .map((span) => withUnit(span, labels.x));
  const rest = intervals.length - spans.length;
  return `Microstructure ${spans.join(', and ')}${rest > 0 ? `, and in ${countText(rest)} more intervals` : ''}.`;
}
