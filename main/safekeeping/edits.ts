// Unsaved edits, in a folder: a file for each problem, so that two windows never write over each other's.
import { mkdir, readdir, readFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { messageOf } from '../error-message.ts';
import { tables } from '../payloads.ts';
import { writeAtomically } from '../write-file.ts';
import type { Edits, EditsChange } from './api.ts';
import { keptText } from './calls.ts';

/** Every example whose slider has been moved counts, so the list must end somewhere. */
export const MOST_KEPT = 12;

export class EditsFolder {
  readonly #folder: string;
  #turn: Promise<unknown> = Promise.resolve();

  constructor(folder: string) {
    this.#folder = folder;
  }

  keep(changes: EditsChange[]): Promise<void> {
    return this.#inTurn(async () => {
      try {
        for (const change of changes) await this.#apply(change);
      } catch (cause) {
        // The name of the file would mean nothing to the user.
        throw new Error(`${this.#folder} cannot be written: ${messageOf((cause as Error).cause ?? cause)}.`, { cause });
      }
    });
  }

  /** The newest. Older ones are removed, and a file that cannot be read is passed over and left. */
  list(): Promise<Edits[]> {
    return this.#inTurn(async () => {
      const names = await readdir(this.#folder).catch(() => []);
      const keys = names.flatMap((name) => /^([\da-f-]{36})\.json$/i.exec(name)?.[1] ?? []);
      const found = await Promise.all(keys.map((key) => this.#read(key).catch(() => [])));
      const all = found.flat().sort((a, b) => b.editedAt - a.editedAt);
      await Promise.allSettled(all.slice(MOST_KEPT).map(({ key }) => this.#apply({ key })));
      return all.slice(0, MOST_KEPT);
    });
  }

  /** Settles when all that was asked for is written. */
  async close(): Promise<void> {
    await this.#turn;
  }

  #inTurn<T>(work: () => Promise<T>): Promise<T> {
    const done = this.#turn.then(work);
    this.#turn = done.catch(() => undefined);
    return done;
  }

  /** The tables are apart, as they may be large and seldom change. */
  #pathsOf(key: string): [text: string, tables: string] {
    return [join(this.#folder, `${key}.json`), join(this.#folder, `${key}.tables.json`)];
  }

  async #apply(change: EditsChange): Promise<void> {
    const [textPath, tablesPath] = this.#pathsOf(change.key);
    if (!('text' in change)) {
      for (const path of [textPath, tablesPath]) await rm(path, { force: true });
      return;
    }
    const { text, files, fileName, isOpen, editedAt } = change;
    await mkdir(this.#folder, { recursive: true });
    if (files) await writeAtomically(tablesPath, JSON.stringify(files));
    await writeAtomically(textPath, JSON.stringify({ text, fileName, isOpen, editedAt }));
  }

  async #read(key: string): Promise<Edits> {
    const [textPath, tablesPath] = this.#pathsOf(key);
    const json = async (path: string): Promise<unknown> => JSON.parse(await readFile(path, 'utf8')) as unknown;
    const { text, ...rest } = keptText.parse(await json(textPath));
    const files = tables.catch({}).parse(await json(tablesPath).catch(() => null));
    return { key, source: { text, files }, ...rest };
  }
}
