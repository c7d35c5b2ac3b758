// The folders and files that the user has been to, kept between launches. Electron's dialogs keep none.
import { existsSync, readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { z } from 'zod';
import { writeAtomically } from '../write-file.ts';

const MAX_RECENT = 10;

export type Purpose = 'problem' | 'table' | 'export' | 'runs' | 'backup';

const Stored = z.object({ recent: z.array(z.string()), folders: z.record(z.string(), z.string().optional()) });
type Stored = z.infer<typeof Stored>;

export class Places {
  readonly #file: string;
  #stored: Stored = { recent: [], folders: {} };
  #written = Promise.resolve();

  constructor(file: string) {
    this.#file = file;
    try {
      this.#stored = Stored.parse(JSON.parse(readFileSync(file, 'utf8')));
    } catch {
      // A first launch, or a damaged file: neither is worth a message.
    }
  }

  /** Problem files, the latest first. */
  get recent(): readonly string[] {
    return this.#stored.recent;
  }

  /** Where a dialog starts: where it was last, or else where the last problem was. */
  folder(purpose: Purpose): string | undefined {
    const { folders } = this.#stored;
    return [folders[purpose], folders.problem].find((folder) => folder !== undefined && existsSync(folder));
  }

  visit(purpose: Purpose, path: string): Promise<void> {
    this.#stored.folders[purpose] = dirname(path);
    return this.setRecent(purpose === 'problem' ? [path, ...this.recent] : this.recent);
  }

  setRecent(paths: readonly string[]): Promise<void> {
    this.#stored.recent = [...new Set(paths)].slice(0, MAX_RECENT);
    // Failing to remember a file must not fail opening or saving it.
    this.#written = this.#written
      .then(() => writeAtomically(this.#file, JSON.stringify(this.#stored)))
      .catch(() => undefined);
    return this.#written;
  }
}
