// Runs and sweeps as the history words them.
import type { EntryRef, HistoryEntry, ImportReport, SweepEntry } from '../../main/api.ts';
import { list } from '../../solver/problem/wording.ts';
import { formatNumber } from '../../solver/report/number.ts';
import { withError } from '../../solver/report/refinement.ts';
import { counted, countText, gridText } from '../answer/figures.ts';

export const keyOf = ({ type, id }: EntryRef): string => `${type} ${id}`;
export const refOf = ({ type, id }: EntryRef): EntryRef => ({ type, id });
export const titleOf = ({ name }: { name: string }): string => name.trim() || 'Untitled problem';
export const handleOf = ({ type, id }: EntryRef): string => `${type === 'run' ? 'Run' : 'Sweep'} ${id}`;

const countsText = (counts: Record<string, number>): string =>
  list(Object.entries(counts).flatMap(([noun, count]) => (count > 0 ? [counted(count, noun)] : [])));

/** "run 12", or "3 runs and 1 sweep" */
export function itemsText(items: EntryRef[]): string {
  if (items.length === 1) return keyOf(items[0]);
  const run = items.filter(({ type }) => type === 'run').length;
  return countsText({ run, sweep: items.length - run });
}

export const parameterText = ([name, value]: [string, number]): string => `${name} = ${formatNumber(value)}`;

const axisText = ({ name, from, to, count }: SweepEntry['axes'][number]): string =>
  count === 1 ? parameterText([name, from]) : `${name} from ${formatNumber(from)} to ${formatNumber(to)}`;

export function sweepStatusText({ status, pointCount, done, converged, failed }: SweepEntry): string {
  if (status === 'converged') return 'All converged';
  if (status === 'incomplete') return `${countText(done)} of ${countText(pointCount)} done`;
  return status === 'failed' ? `${countText(failed)} failed` : `${countText(done - converged)} not converged`;
}

export const energiesText = ({ energies }: SweepEntry): string =>
  energies ? [...new Set(energies.map((energy) => formatNumber(energy, 4)))].join(' to ') : '–';

export function studyText(entry: HistoryEntry): string | null {
  if (entry.type === 'sweep' || !entry.study) return null;
  const { energy, error, doubts } = entry.study;
  return withError(energy, error ?? Infinity) + (doubts ? ', with doubts' : '');
}

/** By name, the parameters that take more than one value among these entries. */
export function varyingIn(entries: HistoryEntry[]): Map<string, Set<string>> {
  const firsts = new Map<string, HistoryEntry['parameters']>();
  const varying = new Map<string, Set<string>>();
  for (const { name, parameters } of entries) {
    const first = firsts.get(name) ?? parameters;
    const names = varying.get(name) ?? new Set();
    for (const [key, value] of Object.entries(parameters)) if (value !== first[key]) names.add(key);
    firsts.set(name, first);
    varying.set(name, names);
  }
  return varying;
}

/** The line under a name. It may be cut short, so the parameters that matter come first, in the order of `leading`. */
export function detailOf(entry: HistoryEntry, leading: string[]): string {
  const rank = ([name]: [string, number]): number => (leading.includes(name) ? leading.indexOf(name) : leading.length);
  const parameters = Object.entries(entry.parameters).sort((a, b) => rank(a) - rank(b));
  if (entry.type === 'sweep')
    return [`Sweep of ${counted(entry.pointCount, 'point')}`, ...entry.axes.map(axisText)].join(' · ');
  const grid = `${entry.kind === 'line' ? '' : `${entry.kind} of `}${gridText(entry.grid)} cells`;
  const [first, rest] = [parameters.slice(0, 2), parameters.slice(2)].map((some) => some.map(parameterText).join(', '));
  return [first, grid, entry.method !== 'auto' && entry.method, rest].filter(Boolean).join(' · ');
}

/** Of the files that could be read. */
export function importText(reports: ImportReport[]): string {
  const sum = (of: (report: ImportReport) => number): number =>
    reports.reduce((total, report) => total + of(report), 0);
  const added = countsText({
    run: sum(({ added }) => added.runs),
    sweep: sum(({ added }) => added.sweeps),
    'sweep point': sum(({ added }) => added.points),
  });
  const [present, restored] = [sum(({ present }) => present), sum(({ restored }) => restored)];
  const from = reports.length === 1 ? reports[0].fileName : counted(reports.length, 'file');
  return [
    added ? `Imported ${added} from ${from}.` : `Nothing is new in ${from}.`,
    present > 0 && `${counted(present, 'run')} ${present === 1 ? 'was' : 'were'} here already.`,
    restored > 0 && `${countText(restored)} came back from Deleted.`,
  ]
    .filter(Boolean)
    .join(' ');
}
