// From the archive into the records of a run file.
import type { Archive } from '../../db/archive.ts';
import { placeOf } from '../../db/history/place.ts';
import { loadEntries } from '../../db/history/rows.ts';
import { isLabelled } from '../../db/history/search-index.ts';
import { loadRun } from '../../db/runs.ts';
import { loadSweep } from '../../db/sweep-store.ts';
import { refuseArchive } from '../paths.ts';
import type { EntryRef, Labels } from './api.ts';
import type { PortableRun, RunFileRecord } from './run-file/records.ts';
import { writeRunFile } from './run-file/write.ts';

function labelsOf(archive: Archive, item: EntryRef): { labels?: Labels } {
  return archive.use((db) => {
    if (!isLabelled(db, placeOf(db, item))) return {};
    const [{ starred, annotation, tags }] = loadEntries(db, [item]);
    return { labels: { starred, annotation, tags } };
  });
}

function portableRun(archive: Archive, id: number): PortableRun {
  const { uuid, createdAt, name, appVersion, source, result } = archive.use((db) => loadRun(db, id));
  return { uuid, createdAt, name, appVersion, source, result, ...labelsOf(archive, { type: 'run', id }) };
}

function* sweepRecords(archive: Archive, item: EntryRef): Generator<RunFileRecord, void> {
  const { id, points, ...sweep } = archive.use((db) => loadSweep(db, item.id));
  yield { type: 'sweep', ...sweep, ...labelsOf(archive, item) };
  for (const { position, run, error } of points) {
    yield { type: 'point', position, ...(run === null ? { error: error ?? '' } : { run: portableRun(archive, run) }) };
  }
}

/**
 * Oldest first, so that the numbers in the other archive keep their order. A point that is chosen without its sweep goes
 * as a run. An item that is missing is refused at once, and each run is loaded only when it is asked for.
 */
export function exportRecords(archive: Archive, items: EntryRef[]): Iterable<RunFileRecord> {
  const sweeps = new Set(items.filter(({ type }) => type === 'sweep').map(({ id }) => id));
  const places = archive.use((db) => items.map((item) => ({ item, ...placeOf(db, item) })));
  const chosen = [...new Map(places.map((place) => [place.id, place])).values()]
    .filter(({ shelf }) => !sweeps.has(shelf))
    .sort((a, b) => Math.abs(a.id) - Math.abs(b.id));
  return (function* (): Generator<RunFileRecord, void> {
    for (const { item } of chosen) {
      if (item.type === 'sweep') yield* sweepRecords(archive, item);
      else yield { type: 'run', ...portableRun(archive, item.id) };
    }
  })();
}

export async function exportRunFile(archive: Archive, path: string, items: EntryRef[]): Promise<void> {
  refuseArchive(archive, path);
  await writeRunFile(path, exportRecords(archive, items));
}
