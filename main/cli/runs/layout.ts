// Entries as a terminal's table, and as CSV.
import { caveatOf } from '../../../solver/report/caveat.ts';
import { csv, type Columns, type Csv } from '../../../solver/report/csv-text.ts';
import type { HistoryEntry, PointEntry, RunEntry, SweepEntry } from '../../history/api.ts';
import { inert } from '../terminal.ts';
import { NOT_UNIQUE, plain } from '../text/layout.ts';
import { idText } from './choice.ts';

const NAME_WIDTH = 40;
const PARAMETERS_SHOWN = 4;

/** A point that has no run. */
export interface FailedPoint {
  type: 'point';
  status: 'failed';
  error: string;
  parameters: Record<string, number>;
  point: { sweep: number; position: number };
}

export type Listed = HistoryEntry | FailedPoint;

export const listedPoint = (sweep: number, { position, parameters, run, error }: PointEntry): Listed =>
  run ?? { type: 'point', status: 'failed', error: error ?? '', parameters, point: { sweep, position } };

function shortened(text: string): string {
  const letters = Array.from(inert(text).replace(/\s+/g, ' '));
  return letters.length > NAME_WIDTH ? `${letters.slice(0, NAME_WIDTH - 1).join('')}…` : letters.join('');
}

/** In the machine's time zone, to the minute. */
export function localTime(instant: string): string {
  const date = new Date(instant);
  return new Date(date.getTime() - 60_000 * date.getTimezoneOffset()).toISOString().slice(0, 16).replace('T', ' ');
}

export const assignments = (parameters: Record<string, number>): string[] =>
  Object.entries(parameters).map(([name, value]) => `${name}=${plain(value, 10)}`);

export const axesText = ({ axes }: SweepEntry): string[] =>
  axes.map(({ name, from, to, count }) => `${name}=${plain(from)}${count > 1 ? `…${plain(to)} (${count})` : ''}`);

export function progressText({ status, pointCount, done, converged, failed }: SweepEntry): string {
  if (status === 'converged') return `${pointCount} converged`;
  const counts = { converged, 'not converged': done - converged - failed, failed, missing: pointCount - done };
  return Object.entries(counts)
    .flatMap(([what, count]) => (count > 0 ? `${count} ${what}` : []))
    .join(', ');
}

const DOUBTS = {
  lower: 'not lowest',
  local: 'local',
  'not-unique': NOT_UNIQUE,
  breaks: 'breaks',
  resolution: 'coarse',
};

const statusText = ({ status, warnings }: RunEntry): string =>
  [
    status,
    ...(status === 'converged' && warnings.includes('not-converged') ? ['fails a check'] : []),
    ...Object.entries(DOUBTS).flatMap(([kind, word]) => (warnings.some((own) => own === kind) ? word : [])),
  ].join(', ');

const caveatFor = ({ status, warnings }: RunEntry): string | undefined =>
  caveatOf({ status, warnings: warnings.map((kind) => ({ kind })) });

/** `leading` are the parameters to show first. */
function cellsOf(entry: Listed, leading: string[]): string[] {
  const rank = (text: string): number => (leading.includes(text.split('=')[0]) ? 0 : 1);
  const all = [...(entry.type === 'sweep' ? axesText(entry) : []), ...assignments(entry.parameters)].sort(
    (a, b) => rank(a) - rank(b),
  );
  const parameters = inert(
    [...all.slice(0, PARAMETERS_SHOWN), ...(all.length > PARAMETERS_SHOWN ? ['…'] : [])].join(' '),
  );
  if (entry.type === 'point')
    return ['', '', '', entry.status, '', parameters, inert(entry.error).replace(/\s+/g, ' ')];
  const [status, energy] =
    entry.type === 'run'
      ? [statusText(entry), plain(entry.energy, 10)]
      : [progressText(entry), entry.energies?.map((value) => plain(value, 4)).join('…') ?? ''];
  const name = `${entry.starred ? '★ ' : ''}${shortened(entry.name) || 'Untitled'}`;
  return [idText(entry), localTime(entry.createdAt), name, status, energy, parameters, inert(entry.tags.join(', '))];
}

export function entriesTable(entries: Listed[], leading: string[]): string[] {
  const rows = [
    ['id', 'date', 'name', 'status', 'energy', 'parameters', 'tags'],
    ...entries.map((entry) => cellsOf(entry, leading)),
  ];
  const widths = rows[0].map((_, i) => rows.reduce((width, row) => Math.max(width, row[i].length), 0));
  return rows.map((row) =>
    row
      .map((cell, i) => (i === 0 ? cell.padStart(widths[i]) : cell.padEnd(widths[i])))
      .join('  ')
      .trimEnd(),
  );
}

/** The headers are public: add to them, but never rename one. */
export function entriesCsv(entries: Listed[]): Csv {
  type Cell = ReturnType<Columns[string]> | null | undefined;
  const column =
    (cell: (entry: Listed) => Cell): Columns[string] =>
    (row) =>
      cell(entries[row]) ?? '';
  const ofEntry = (cell: (entry: HistoryEntry) => Cell): Columns[string] =>
    column((entry) => (entry.type === 'point' ? null : cell(entry)));
  const names = new Set(entries.flatMap(({ parameters }) => Object.keys(parameters)));
  return csv(entries.length, {
    type: column(({ type }) => type),
    id: ofEntry(({ id }) => id),
    uuid: ofEntry(({ uuid }) => uuid),
    created_at: ofEntry(({ createdAt }) => createdAt),
    name: ofEntry(({ name }) => name),
    status: column(({ status }) => status),
    caveat: ofEntry((entry) => (entry.type === 'run' ? caveatFor(entry) : null)),
    energy: ofEntry((entry) => (entry.type === 'run' ? entry.energy : null)),
    mixed_fraction: ofEntry((entry) => (entry.type === 'run' ? entry.mixedFraction : null)),
    kind: ofEntry((entry) => (entry.type === 'run' ? entry.kind : null)),
    method: ofEntry((entry) => (entry.type === 'run' ? entry.method : null)),
    cells: ofEntry((entry) => (entry.type === 'run' ? entry.cells : null)),
    starred: ofEntry(({ starred }) => starred),
    tags: ofEntry(({ tags }) => tags.join(', ')),
    annotation: ofEntry(({ annotation }) => annotation),
    app_version: ofEntry(({ appVersion }) => appVersion),
    points: ofEntry((entry) => (entry.type === 'sweep' ? entry.pointCount : null)),
    sweep: column((entry) => (entry.type === 'sweep' ? null : entry.point?.sweep)),
    position: column((entry) => (entry.type === 'sweep' ? null : entry.point?.position)),
    error: column((entry) => (entry.type === 'point' ? entry.error : null)),
    ...Object.fromEntries(
      [...names].map((name) => [
        `parameter_${name}`,
        column(({ parameters }) => (Object.hasOwn(parameters, name) ? parameters[name] : null)),
      ]),
    ),
  });
}
