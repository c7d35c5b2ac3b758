// From a run file into the archive.
import { randomUUID } from 'node:crypto';
import type { Database } from 'better-sqlite3';
import type { Archive } from '../../db/archive.ts';
import { restoreEntries } from '../../db/history/deletion.ts';
import { refreshSweep } from '../../db/history/enter.ts';
import { labelEach } from '../../db/history/labels.ts';
import { findPlace, idOf } from '../../db/history/place.ts';
import { Refusal } from '../../db/refusal.ts';
import { saveRun } from '../../db/runs.ts';
import { write } from '../../db/sql.ts';
import { planOf, pointSaver, saveSweep, type NewPoint } from '../../db/sweep-store.ts';
import { endLoadsOf } from '../../solver/sweep/end-loads.ts';
import { summarise } from '../../solver/sweep/summarise.ts';
import type { EntryRef, ImportReport, LabelChange } from './api.ts';
import { readRunFile } from './run-file/read.ts';
import type { Portable, RunFileRecord } from './run-file/records.ts';

type RecordOf<Type> = Extract<RunFileRecord, { type: Type }>;

const emptyReport = (fileName: string): ImportReport => ({
  fileName,
  error: null,
  added: { runs: 0, sweeps: 0, points: 0 },
  present: 0,
  restored: 0,
  items: [],
});

function importRecords(db: Database, records: Iterable<RunFileRecord>, fileName: string): ImportReport {
  const report = emptyReport(fileName);
  const items = new Map<string, EntryRef>();
  const changes: [EntryRef, LabelChange][] = [];
  let savePoint: ((point: NewPoint) => boolean) | undefined;

  function label(item: EntryRef, { labels }: Portable): void {
    if (labels) {
      changes.push([item, { starred: labels.starred, annotation: labels.annotation, addTags: labels.tags }]);
    }
  }

  /** What the archive has already keeps the name and the labels that it has there. */
  function take(record: RecordOf<'run' | 'sweep'>): number {
    const { type, uuid } = record;
    const known = idOf(db, type, uuid);
    const item = { type, id: known ?? (record.type === 'run' ? saveRun(db, record).id : saveSweep(db, record)) };
    if (known === undefined) {
      report.added[`${type}s`]++;
      const { starred, annotation, tags } = record.labels ?? {};
      if (starred || annotation || tags?.length) label(item, record);
    } else if (restoreEntries(db, [item]) > 0) report.restored++;
    else if (type === 'run') report.present++;
    items.set(`${type} ${item.id}`, item);
    return item.id;
  }

  function takeSweep(record: RecordOf<'sweep'>): void {
    const id = take(record);
    const { text, axes } = planOf(db, id);
    if (text !== record.source.text || JSON.stringify(axes) !== JSON.stringify(record.axes)) {
      throw new Refusal(
        `${fileName} has a sweep that passes for sweep ${id} of the archive, but whose problem or values differ.`,
      );
    }
    savePoint = pointSaver(db, id);
  }

  function takePoint(record: RecordOf<'point'>): boolean {
    if (!('run' in record)) return savePoint?.(record) ?? false;
    // The run may have come before, on its own. That one stays as it is, and the point takes another uuid.
    const uuid = idOf(db, 'run', record.run.uuid) === undefined ? record.run.uuid : randomUUID();
    const run = { ...record.run, uuid };
    if (!savePoint?.({ position: record.position, run, summary: summarise(run.result, endLoadsOf(run.source)) }))
      return false;
    const id = idOf(db, 'run', uuid);
    if (id !== undefined) label({ type: 'run', id }, run);
    return true;
  }

  for (const record of records) {
    if (record.type === 'run') take(record);
    else if (record.type === 'sweep') takeSweep(record);
    else if (takePoint(record)) report.added.points++;
    else report.present++;
  }
  // A later record may have replaced a stopped point.
  labelEach(
    db,
    changes.filter(([item]) => findPlace(db, item)),
  );
  for (const { type, id } of items.values()) if (type === 'sweep') refreshSweep(db, id);
  return { ...report, items: [...items.values()] };
}

/** All of the file or none of it. A fault of the file is reported, and one of the archive is thrown. */
export function importRunFile(archive: Archive, path: string, fileName: string): ImportReport {
  try {
    return archive.use((db) => write(db, () => importRecords(db, readRunFile(path, fileName), fileName)));
  } catch (error) {
    if (error instanceof Refusal) return { ...emptyReport(fileName), error: error.message };
    throw error;
  }
}
