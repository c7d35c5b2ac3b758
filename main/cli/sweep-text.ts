// A sweep as people read it in a terminal.
import { valuesAt } from '../../solver/sweep/axes.ts';
import type { SweepDefinition } from '../../solver/sweep/plan.ts';
import type { Finite, SweepPoint } from '../../solver/sweep/point.ts';
import { DOUBTS, doubtOf, doubtsOf, pointsText } from '../../solver/sweep/standing.ts';
import { NOT_UNIQUE, paragraphs, plain, table, wrapped } from './text/layout.ts';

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

export function sweepText(sweep: SweepDefinition & { count: number }, points: SweepPoint[]): string {
  const { axes, count } = sweep;
  const names = axes.map(({ name }) => name);
  const converged = points.filter(({ summary }) => summary?.status === 'converged').length;
  const verdict = `${converged} of ${pointsText(count)} converged.`;
  return paragraphs(
    table(
      [...names, 'Energy', 'End stress', 'Mixed fraction', ''],
      points.map((point) => rowOf(sweep, point)),
    ),
    wrapped([verdict, ...doubtsOf(points, points.length)].join(' ')),
  );
}
