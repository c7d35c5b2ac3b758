// Run files on their way to or from a page, piece by piece.
import { appendFile, mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Archive } from '../../db/archive.ts';
import { messageOf } from '../error-message.ts';
import type { EntryRef, ImportReport } from './api.ts';
import { exportRecords } from './export.ts';
import { importRunFile } from './import.ts';
import { runFileBytes } from './run-file/write.ts';

const PIECE_BYTES = 8 * 2 ** 20;

/** A page that is closed halfway leaves its transfer here until the service closes. */
export class Transfers {
  readonly #archive: Archive;
  /** The folder that holds what has come so far. */
  readonly #incoming = new Map<string, string>();
  readonly #outgoing = new Map<string, AsyncGenerator<Uint8Array, void>>();

  constructor(archive: Archive) {
    this.#archive = archive;
  }

  async receive(transfer: string, name: string, bytes: Uint8Array, last: boolean): Promise<ImportReport | null> {
    let more = false;
    try {
      const path = await this.#append(transfer, bytes).catch((cause: unknown) => {
        throw new Error(`${name} cannot be put in the temporary folder: ${messageOf(cause)}.`, { cause });
      });
      more = !last;
      return more ? null : importRunFile(this.#archive, path, name);
    } finally {
      if (!more) await this.#discard(transfer);
    }
  }

  async send(transfer: string, items: EntryRef[]): Promise<Uint8Array | null> {
    const bytes = this.#outgoing.get(transfer) ?? runFileBytes(exportRecords(this.#archive, items));
    this.#outgoing.delete(transfer);
    const pieces: Uint8Array[] = [];
    for (let size = 0; size < PIECE_BYTES;) {
      const { done, value } = await bytes.next();
      if (done) break;
      pieces.push(value);
      size += value.length;
    }
    if (pieces.length === 0) return null;
    this.#outgoing.set(transfer, bytes);
    return Buffer.concat(pieces);
  }

  async close(): Promise<void> {
    await Promise.all([...this.#incoming.keys()].map((transfer) => this.#discard(transfer)));
  }

  async #append(transfer: string, bytes: Uint8Array): Promise<string> {
    const folder = this.#incoming.get(transfer) ?? (await mkdtemp(join(tmpdir(), 'twinwell-import-')));
    this.#incoming.set(transfer, folder);
    const path = join(folder, 'runs');
    await appendFile(path, bytes);
    return path;
  }

  async #discard(transfer: string): Promise<void> {
    const folder = this.#incoming.get(transfer);
    this.#incoming.delete(transfer);
    if (folder !== undefined) await rm(folder, { recursive: true, force: true });
  }
}
