// Results that the archive could not take. They are held, and offered to it again until it does.
import { mkdir } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { timeStamp } from '../../db/draft.ts';
import { RUN_FILE_EXTENSION, type RunFileRecord } from '../history/run-file/records.ts';
import { writeRunFile } from '../history/run-file/write.ts';
import type { ArchiveNews } from './api.ts';

export interface Unstored {
  /** Throws while the cause lasts. */
  store(): ArchiveNews;
  records(): RunFileRecord[];
}

const LEAST_PAUSE_MILLISECONDS = 1000;
/** A large run takes long to fail on a full disk, and the host does nothing else meanwhile. */
const PAUSE_FACTOR = 20;

/** How long to wait after a try that began at `began` and has just failed. */
export const pauseAfter = (began: number): number =>
  Math.max(LEAST_PAUSE_MILLISECONDS, PAUSE_FACTOR * (performance.now() - began));

/** The last resort before a process ends: a run file in the data folder, or else the temporary one. Says which. */
export async function rescue(items: Unstored[], home: string): Promise<string> {
  const records = items.flatMap((item) => item.records());
  const name = `unstored-${timeStamp()}-${process.pid}.${RUN_FILE_EXTENSION}`;
  for (const folder of [home, tmpdir()]) {
    const path = join(folder, name);
    try {
      await mkdir(folder, { recursive: true });
      await writeRunFile(path, records);
      return `What the archive could not take is kept in ${path}. Add it later with Import Runs or \`twinwell runs import\`.`;
    } catch {
      // The next folder may be on another disk.
    }
  }
  return `What the archive could not take cannot be kept in ${home} or ${tmpdir()} either.`;
}

export class Backlog {
  readonly #items = new Set<Unstored>();
  readonly #onStored: (news: ArchiveNews) => void;
  #timer: NodeJS.Timeout | undefined;

  constructor(onStored: (news: ArchiveNews) => void) {
    this.#onStored = onStored;
  }

  get size(): number {
    return this.#items.size;
  }

  hold(item: Unstored): void {
    this.#items.add(item);
    this.#timer ??= setTimeout(() => this.#retry(), LEAST_PAUSE_MILLISECONDS).unref();
  }

  /** Tries once more, and gives up what is left. */
  drain(): Unstored[] {
    this.#retry();
    clearTimeout(this.#timer);
    this.#timer = undefined;
    const left = [...this.#items];
    this.#items.clear();
    return left;
  }

  #retry(): void {
    clearTimeout(this.#timer);
    const began = performance.now();
    for (const item of this.#items) {
      try {
        this.#onStored(item.store());
        this.#items.delete(item);
      } catch {
        // The user has been told why. A smaller one may still fit.
      }
    }
    this.#timer = this.size > 0 ? setTimeout(() => this.#retry(), pauseAfter(began)).unref() : undefined;
  }
}
