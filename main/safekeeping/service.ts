// The archive, with all that keeps work from being lost on its way there.
import { dirname, join } from 'node:path';
import { Archive } from '../../db/archive.ts';
import { newIdentity } from '../../db/identity.ts';
import { saveRunOnce, type NewRun } from '../../db/runs.ts';
import type { RunSummary } from '../../db/summary.ts';
import { messageOf } from '../error-message.ts';
import type { ArchiveNews, SafekeepingApi } from './api.ts';
import { Backlog, rescue } from './backlog.ts';
import { backUp, backupName } from './back-up.ts';
import { EditsFolder } from './edits.ts';

export interface SafekeepingOptions {
  /** For unsaved edits, and for results that the archive never took. By default, the archive's folder. */
  home?: string;
  onNews?: (news: ArchiveNews) => void;
}

export class Safekeeping {
  readonly archive: Archive;
  readonly backlog: Backlog;
  readonly api: SafekeepingApi;
  readonly #home: string;
  readonly #edits: EditsFolder;

  constructor(archivePath: string, { home = dirname(archivePath), onNews }: SafekeepingOptions) {
    const news: ArchiveNews[] = [];
    const announce = (item: ArchiveNews): void => {
      news.push(item);
      onNews?.(item);
    };
    this.archive = new Archive(archivePath, (text) => announce({ kind: 'damage', text }));
    this.backlog = new Backlog(announce);
    this.#home = home;
    this.#edits = new EditsFolder(join(home, 'edits'));
    this.api = {
      archiveState: (heard) =>
        Promise.resolve({ revision: this.#revision(), waiting: this.backlog.size, news: news.slice(heard) }),
      backUp: async () => {
        const target = join(dirname(archivePath), backupName(archivePath));
        await backUp(this.archive, target);
        return target;
      },
      keepEdits: (changes) => this.#edits.keep(changes),
      keptEdits: () => this.#edits.list(),
    };
  }

  /** A run that the archive cannot take now is held until it can. */
  async store(
    made: Omit<NewRun, 'uuid' | 'createdAt'>,
  ): Promise<{ saved: RunSummary | null; saveError: string | null; heldAs?: string }> {
    const run = { ...made, ...newIdentity() };
    try {
      return { saved: await this.archive.useInTurn((db) => saveRunOnce(db, run)), saveError: null };
    } catch (error) {
      this.backlog.hold({
        store: () => ({ kind: 'run', run: this.archive.useBriefly((db) => saveRunOnce(db, run)) }),
        records: () => [{ type: 'run', ...run }],
      });
      return { saved: null, saveError: messageOf(error), heldAs: run.uuid };
    }
  }

  /** Says what has become of any results that the archive still cannot take. */
  async close(): Promise<string | null> {
    const left = this.backlog.drain();
    this.archive.close();
    await this.#edits.close();
    return left.length > 0 ? rescue(left, this.#home) : null;
  }

  /** Whoever next uses an archive that has become unusable is told why. */
  #revision(): string {
    try {
      return this.archive.revision;
    } catch {
      return 'unusable';
    }
  }
}
