// A sweep as people read it in a terminal.
import { countOf, valuesAt } from '../../../solver/sweep/axes.ts';
import type { SweepDefinition } from '../../../solver/sweep/plan.ts';
import type { Finite, SweepPoint } from '../../../solver/sweep/point.ts';
import { convergedAmong, DOUBTS, doubtOf, doubtsOf, progressText } from '../../../solver/sweep/standing.ts';
import { NOT_UNIQUE, paragraphs, plain, table, wrapped } from '../text/layout.ts';

const shown = (value: Finite | undefined, digits?: number): string =>
  typeof value === 'number' ? plain(value, digits) : '-';

function rowOf({ axes }: SweepDefinition, point: SweepPoint): string[] {
  const { position, summary } = point;
  const doubt = doubtOf(point);
  return [
    ...valuesAt(axes, position).map((value) => plain(value, 9)),
    shown(summary?.energy, 9),
    summary?.endStress.map((stress) => shown(stress)).join(', ') ?? '-',
    shown(summary?.mixedFraction, 4),
    [doubt && DOUBTS[doubt], summary?.warnings.includes('not-unique') && NOT_UNIQUE].filter(Boolean).join(', '),
  ];
}

/** Without the table, it is the verdict alone. */
export function sweepText(sweep: SweepDefinition, points: SweepPoint[], { tabulated }: { tabulated: boolean }): string {
  const total = countOf(sweep.axes);
  const headings = [...sweep.axes.map(({ name }) => name), 'Energy', 'End stress', 'Mixed fraction', ''];
  const rows = tabulated ? points.map((point) => rowOf(sweep, point)) : [];
  const verdict = `${progressText(total, total - convergedAmong(points), 0)} converged.`;
  return paragraphs(table(headings, rows, Infinity), wrapped([verdict, ...doubtsOf(points, points.length)].join(' ')));
}
