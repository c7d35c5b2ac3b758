// What a run or a sweep came to, for its details.
import type { HistoryEntry, RunEntry, SweepEntry } from '../../main/api.ts';
import { caveatOf } from '../../solver/report/caveat.ts';
import { formatNumber, formatPercent } from '../../solver/report/number.ts';
import { countText, energyText, gridText } from '../answer/figures.ts';
import { dateText } from './date.ts';
import { counted, energiesText, studyText } from './entries.ts';

type Fact = [term: string, value: string | null];

/** Those that its status does not state. */
export const doubtsOf = (entry: HistoryEntry): string | undefined =>
  entry.type === 'run'
    ? caveatOf({ status: 'converged', warnings: entry.warnings.map((kind) => ({ kind })) })
    : undefined;

function runFacts(run: RunEntry): Fact[] {
  const parts = counted(run.intervalCount, run.kind === 'plate' ? 'region' : 'interval');
  return [
    ['Relaxed energy', energyText(run.energy)],
    ['Extrapolated', studyText(run)],
    ['Microstructure', run.mixedFraction > 0 ? `${formatPercent(run.mixedFraction)}, in ${parts}` : 'none'],
    ['Cells', `${gridText(run.grid)} on a ${run.kind}`],
    ['Method', run.method],
  ];
}

function sweepFacts(sweep: SweepEntry): Fact[] {
  const { axes, pointCount, done, converged, failed } = sweep;
  const some = (count: number): string | null => (count > 0 ? countText(count) : null);
  return [
    ...axes.map(({ name, from, to, count }): Fact => [
      name,
      `${formatNumber(from)} to ${formatNumber(to)}, ${counted(count, 'value')}`,
    ]),
    ['Converged', `${countText(converged)} of ${countText(pointCount)}`],
    ['Not converged', some(done - converged - failed)],
    ['Failed', some(failed)],
    ['Not yet solved', some(pointCount - done)],
    ['Relaxed energy', energiesText(sweep)],
  ];
}

export function factsOf(entry: HistoryEntry): Fact[] {
  const facts: Fact[] = [
    ...(entry.type === 'run' ? runFacts(entry) : sweepFacts(entry)),
    ...Object.entries(entry.parameters).map(([name, value]): Fact => [name, formatNumber(value, 12)]),
    ['Stored', dateText(entry.createdAt)],
    ['Deleted', entry.deletedAt && dateText(entry.deletedAt)],
    ['Twinwell', entry.appVersion],
  ];
  return facts.filter(([, value]) => value !== null);
}
