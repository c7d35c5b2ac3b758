// The history's part of the API. Types only.
import type {
  EntryRef,
  Facets,
  HistoryEntry,
  HistoryFilter,
  HistoryQuery,
  LabelChange,
  Page,
  PointEntry,
  PointQuery,
} from '../../db/history/entry.ts';

export type * from '../../db/history/entry.ts';

/** What came of one run file, which is imported whole or not at all. */
export interface ImportReport {
  fileName: string;
  /** Why nothing was imported, in a sentence that names the file. Null if all went well. */
  error: string | null;
  /** How many were new. `runs` leaves out the points of sweeps. */
  added: { runs: number; sweeps: number; points: number };
  /** The runs and points that the archive had already. They are left as they are. */
  present: number;
  /** The runs and sweeps that were among the deleted, and are back. */
  restored: number;
  /** The file's runs and sweeps, new or not, as this archive numbers them. */
  items: EntryRef[];
}

export interface HistoryApi {
  /** A page of runs and sweeps. A sweep is one row. */
  listHistory(query: HistoryQuery): Promise<Page<HistoryEntry>>;
  /** A page of a sweep's points that match, by position. */
  listPoints(query: PointQuery): Promise<Page<PointEntry>>;
  /** All that matches, newest first, for "select all". */
  findHistory(filter: HistoryFilter): Promise<EntryRef[]>;
  /** In the order asked for, less any that the archive no longer has. */
  loadEntries(items: EntryRef[]): Promise<HistoryEntry[]>;
  historyFacets(): Promise<Facets>;
  /** Renames, stars, annotates or tags all of them or none, and gives them as they now are. */
  labelEntries(request: { items: EntryRef[]; change: LabelChange }): Promise<HistoryEntry[]>;
  /** They can be restored for 30 days. A sweep's point is refused: it goes only with its sweep. */
  deleteEntries(items: EntryRef[]): Promise<void>;
  restoreEntries(items: EntryRef[]): Promise<void>;
  /** Removes these for good, or all the deleted for null, and gives their number. It never touches what is not deleted. */
  purgeEntries(items: EntryRef[] | null): Promise<number>;
  /** Takes a run file piece by piece, and imports it with the last. The page calls `importRunFile` for this. */
  sendRunFile(piece: {
    transfer: string;
    name: string;
    bytes: Uint8Array;
    last: boolean;
  }): Promise<ImportReport | null>;
  /** Gives a run file's next piece, or null at its end. The page calls `exportRuns` for this. */
  fetchRunFile(request: { transfer: string; items: EntryRef[] }): Promise<Uint8Array | null>;
}

/** Run files end in `.twinwell`. Null means cancelled. */
export interface RunFiles {
  /** Writes runs and whole sweeps to one file, and gives its name. */
  exportRuns(request: { items: EntryRef[]; suggestedName: string }): Promise<string | null>;
  /** Asks for one file or several. */
  importRuns(): Promise<ImportReport[] | null>;
}
