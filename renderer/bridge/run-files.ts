// Run files between the page and its host, in pieces, so that their size is no limit.
import type { EntryRef, HistoryApi, ImportReport } from '../../main/api.ts';

const PIECE_BYTES = 8 * 2 ** 20;

export const RUN_FILE_EXTENSION = 'twinwell';

export const isRunFile = ({ name }: File): boolean => name.toLowerCase().endsWith(`.${RUN_FILE_EXTENSION}`);

/** Imports a file that the user has dropped or chosen, on either host. */
export async function importRunFile(api: HistoryApi, file: File): Promise<ImportReport> {
  const transfer = crypto.randomUUID();
  for (let start = 0; ; start += PIECE_BYTES) {
    const bytes = new Uint8Array(await file.slice(start, start + PIECE_BYTES).arrayBuffer());
    const report = await api.sendRunFile({ transfer, name: file.name, bytes, last: start + PIECE_BYTES >= file.size });
    if (report) return report;
  }
}

/** A browser moves large blobs to disk, so each piece becomes one as it arrives. */
export async function fetchRunFile(api: HistoryApi, items: EntryRef[]): Promise<Blob> {
  const transfer = crypto.randomUUID();
  const pieces: Blob[] = [];
  for (;;) {
    const bytes = await api.fetchRunFile({ transfer, items });
    if (!bytes) return new Blob(pieces);
    pieces.push(new Blob([bytes as Uint8Array<ArrayBuffer>]));
  }
}
