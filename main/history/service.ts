// The history's part of the API.
import type { Database } from 'better-sqlite3';
import type { Archive } from '../../db/archive.ts';
import { deleteEntries, purgeEntries, purgeExpired, restoreEntries } from '../../db/history/deletion.ts';
import { historyFacets } from '../../db/history/facets.ts';
import { labelEntries } from '../../db/history/labels.ts';
import { findHistory, listHistory, listPoints } from '../../db/history/list.ts';
import { loadEntries } from '../../db/history/rows.ts';
import type { EntryRef, HistoryApi, ImportReport } from './api.ts';
import { exportRunFile } from './export.ts';
import { importRunFile } from './import.ts';
import { Transfers } from './transfers.ts';

export class HistoryService {
  readonly api: HistoryApi;
  readonly #archive: Archive;
  readonly #transfers: Transfers;

  constructor(archive: Archive) {
    this.#archive = archive;
    this.#transfers = new Transfers(archive);
    const call =
      <Payload, Value>(query: (db: Database, payload: Payload) => Value) =>
      (payload: Payload): Promise<Value> =>
        Promise.resolve().then(() => archive.use((db) => query(db, payload)));
    this.api = {
      listHistory: call(listHistory),
      listPoints: call(listPoints),
      findHistory: call(findHistory),
      loadEntries: call(loadEntries),
      historyFacets: () => call(historyFacets)(undefined),
      labelEntries: call((db, { items, change }) => {
        labelEntries(db, items, change);
        return loadEntries(db, items);
      }),
      deleteEntries: call(deleteEntries),
      restoreEntries: call((db, items) => void restoreEntries(db, items)),
      purgeEntries: call(purgeEntries),
      sendRunFile: ({ transfer, name, bytes, last }) => this.#transfers.receive(transfer, name, bytes, last),
      fetchRunFile: ({ transfer, items }) => this.#transfers.send(transfer, items),
    };
  }

  /** Paths come only from the host: its dialogs, or the command line. */
  exportTo(path: string, items: EntryRef[]): Promise<void> {
    return exportRunFile(this.#archive, path, items);
  }

  importFrom(path: string, name: string): ImportReport {
    return importRunFile(this.#archive, path, name);
  }

  /** What has lain deleted for long enough goes now, when no offer to undo can still be on show. */
  async close(): Promise<void> {
    await this.#transfers.close();
    try {
      if (this.#archive.isOpen) this.#archive.use(purgeExpired);
    } catch {
      // It is tried again next time.
    }
  }
}
