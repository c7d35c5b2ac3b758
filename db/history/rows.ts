// Entries as the history shows them.
import type { Database } from 'better-sqlite3';
import { recordOf, RUN_COLUMNS, type RunRow } from '../runs.ts';
import { read, sql } from '../sql.ts';
import { DOUBTFUL_STUDY, statusOf } from './enter.ts';
import type { EntryRef, HistoryEntry, RunEntry, SweepEntry } from './entry.ts';
import { findPlace } from './place.ts';
import { tagsOf } from './search-index.ts';

interface LabelRow {
  entry: number;
  starred: number;
  annotation: string;
  deletedAt: string | null;
  tagged: number;
  parameters: string;
}

/** A point is deleted when its sweep is. */
const LABEL_COLUMNS = sql`e.id AS entry, starred, annotation, tag_key IS NOT NULL AS tagged, parameters,
  iif(position IS NULL, deleted_at, (SELECT deleted_at FROM entries WHERE sweep_id = e.sweep_id AND position IS NULL))
  AS deletedAt`;

function labelsOf(db: Database, row: LabelRow): Pick<RunEntry, (keyof LabelRow & keyof RunEntry) | 'tags'> {
  return {
    starred: row.starred === 1,
    annotation: row.annotation,
    tags: row.tagged ? tagsOf(db, row.entry) : [],
    deletedAt: row.deletedAt,
    parameters: JSON.parse(row.parameters) as Record<string, number>,
  };
}

interface RunExtras extends Record<'sweep' | 'refinedEnergy' | 'refinedError', number | null> {
  position: number;
  doubts: string;
}

function doubtsIn({ doubts, refinedEnergy, refinedError }: RunExtras): Pick<RunEntry, 'warnings' | 'study'> {
  const kinds = doubts.split(' ');
  const error = Number.isFinite(refinedError) ? refinedError : null;
  const studied = refinedEnergy !== null || refinedError !== null;
  return {
    warnings: kinds.filter((kind) => kind !== '' && kind !== DOUBTFUL_STUDY) as RunEntry['warnings'],
    study: studied ? { energy: refinedEnergy ?? NaN, error, doubts: kinds.includes(DOUBTFUL_STUDY) } : null,
  };
}

export function runEntry(db: Database, id: number): RunEntry | undefined {
  const row = sql`
    SELECT ${sql.raw(RUN_COLUMNS)}, ${LABEL_COLUMNS}, sweep_id AS sweep, position, doubts,
      refined_energy AS refinedEnergy, refined_error AS refinedError
    FROM entries AS e JOIN runs ON runs.id = run_id WHERE e.id = ${id}`.get<RunRow & LabelRow & RunExtras>(db);
  if (!row) return undefined;
  const { entry, tagged, sweep, position, doubts, refinedEnergy, refinedError, ...run } = row;
  const point = sweep === null ? null : { sweep, position };
  return { type: 'run', ...recordOf(run), ...labelsOf(db, row), ...doubtsIn(row), point };
}

type SweepRow = LabelRow &
  Omit<SweepEntry, keyof LabelRow | 'type' | 'status' | 'axes' | 'energies' | 'tags'> & {
    outline: string;
    low: number | null;
    high: number | null;
  };

function sweepEntry(db: Database, id: number): SweepEntry {
  const [row] = sql`
    SELECT sweeps.id, uuid, created_at AS createdAt, name, app_version AS appVersion, outline,
      point_count AS pointCount, done, converged, failed, ${LABEL_COLUMNS},
      (SELECT min(energy) FROM entries WHERE shelf = sweeps.id) AS low,
      (SELECT max(energy) FROM entries WHERE shelf = sweeps.id) AS high
    FROM entries AS e JOIN sweeps ON sweeps.id = sweep_id WHERE e.id = ${id}`.all<SweepRow>(db);
  const { entry, tagged, outline, low, high, ...sweep } = row;
  const axes = JSON.parse(outline) as SweepEntry['axes'];
  const labels = labelsOf(db, row);
  const fixed = Object.entries(labels.parameters).filter(([name]) => !axes.some((axis) => axis.name === name));
  return {
    type: 'sweep',
    ...sweep,
    ...labels,
    status: statusOf(row),
    axes,
    parameters: Object.fromEntries(fixed),
    energies: low === null || high === null ? null : [low, high],
  };
}

/** By the id of its row in `entries`. */
export const entryAt = (db: Database, id: number): HistoryEntry => runEntry(db, id) ?? sweepEntry(db, id);

export function loadEntries(db: Database, items: EntryRef[]): HistoryEntry[] {
  return read(db, () => items.flatMap((item) => findPlace(db, item) ?? []).map(({ id }) => entryAt(db, id)));
}
