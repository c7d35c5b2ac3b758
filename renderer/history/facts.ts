// What a run or a sweep came to, for its details.
import type { HistoryEntry, RunEntry, SweepEntry } from '../../main/api.ts';
import { caveatBeyondStatus } from '../../solver/report/caveat.ts';
import { formatNumber, formatPercent } from '../../solver/report/number.ts';
import { counted, countText, energyText, gridText } from '../answer/figures.ts';
import { TERMS } from '../answer/terms.ts';
import { dateText } from './date.ts';
import { energiesText, studyText } from './entries.ts';

export type Fact = [term: string, value: string | null, help?: string];

/** Those that its status does not state. */
export const doubtsOf = (entry: HistoryEntry): string | undefined =>
  entry.type === 'run'
    ? caveatBeyondStatus({ status: entry.status, warnings: entry.warnings.map((kind) => ({ kind })) })
    : undefined;

/** The same, short enough for a row, after the reason why a run did not converge. */
export function briefDoubtsOf(entry: HistoryEntry): string {
  const has = (kind: RunEntry['warnings'][number]): boolean => entry.type === 'run' && entry.warnings.includes(kind);
  const doubts = [
    entry.type === 'run' && entry.status === 'converged' && has('not-converged') && 'fails a check',
    entry.type === 'run' && entry.status !== 'converged' && entry.status.replace('-', ' '),
    has('lower') ? 'not lowest' : has('local') && 'maybe local',
    has('not-unique') && 'not unique',
    has('breaks') && 'breaks',
    has('resolution') && 'coarse grid',
  ];
  return doubts.filter(Boolean).join(', ');
}

/** Every digit that was typed, and 10⁹ in place of a row of zeros. */
function exactText(value: number): string {
  const isShort = Number(value.toPrecision(6)) === value;
  return formatNumber(value, isShort ? 6 : 12);
}

function runFacts(run: RunEntry): Fact[] {
  const parts = counted(run.intervalCount, run.kind === 'plate' ? 'region' : 'interval');
  return [
    ['Relaxed energy', energyText(run.energy), TERMS.energy],
    ['Extrapolated', studyText(run), TERMS.limit],
    ['Mixed region', run.mixedFraction > 0 ? `${formatPercent(run.mixedFraction)}, in ${parts}` : 'none', TERMS.mixed],
    ['Cells', `${gridText(run.grid)} on a ${run.kind}`, TERMS.cells],
    ['Method', run.method, TERMS.method],
  ];
}

function sweepFacts(sweep: SweepEntry): Fact[] {
  const { pointCount, done, converged, failed } = sweep;
  const some = (count: number): string | null => (count > 0 ? countText(count) : null);
  return [
    ['Converged', `${countText(converged)} of ${countText(pointCount)}`],
    ['Not converged', some(done - converged - failed)],
    ['Failed', some(failed)],
    ['Not yet solved', some(pointCount - done)],
    ['Relaxed energy', energiesText(sweep), TERMS.energy],
  ];
}

export function factsOf(entry: HistoryEntry): Fact[] {
  const facts: Fact[] = [
    ...(entry.type === 'run' ? runFacts(entry) : sweepFacts(entry)),
    ['Stored', dateText(entry.createdAt)],
    ['Deleted', entry.deletedAt && dateText(entry.deletedAt)],
    ['Twinwell', entry.appVersion],
  ];
  return facts.filter(([, value]) => value !== null);
}

export const valuesOf = (parameters: Record<string, number>): Fact[] =>
  Object.entries(parameters).map(([name, value]) => [name, exactText(value)]);

/** A sweep's axes come first. */
export function parametersOf(entry: HistoryEntry): Fact[] {
  const axes = (entry.type === 'sweep' ? entry.axes : []).map(({ name, from, to, count }): Fact => [
    name,
    count === 1 ? exactText(from) : `${formatNumber(from)} to ${formatNumber(to)}, ${counted(count, 'value')}`,
  ]);
  return [...axes, ...valuesOf(entry.parameters)];
}
