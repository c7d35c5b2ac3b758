import { statSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Database } from 'better-sqlite3';
import { causeOf, isBusy, isDamage, isOfTheDisk } from './fault.ts';
import { checkVersion } from './migrations.ts';
import { BUSY_MILLISECONDS, openDatabase } from './open.ts';
import { Refusal } from './refusal.ts';
import { failsCheck, setAside, wasArchive } from './set-aside.ts';
import { sql } from './sql.ts';

/** The longest that `useBriefly` holds its process up, and the pause between the tries of `useInTurn`. */
const BRIEF_MILLISECONDS = 50;

function inodeOf(path: string): bigint | undefined {
  try {
    return statSync(path, { bigint: true }).ino;
  } catch {
    return undefined;
  }
}

/** An archive file, opened on first use. One that cannot be opened is tried again each time, as the cause may pass. */
export class Archive {
  readonly path: string;
  readonly #onSetAside: (message: string) => void;
  #db: Database | undefined;
  /** Of the file last opened. Another process may set it aside, and the user may put a backup in its place. */
  #inode: bigint | undefined;
  /** Reading the file as any other, as Open would, drops this process's locks. Another may then remove the log. */
  #logInode: bigint | undefined;
  #openings = 0;

  /** `onSetAside` is told, in sentences fit to show, when the file has been found damaged and a new one begun. */
  constructor(path: string, onSetAside: (message: string) => void = () => undefined) {
    this.path = path;
    this.#onSetAside = onSetAside;
  }

  /**
   * Whatever goes wrong, but for a Refusal, comes out as one line that names the file and the cause. A query that meets
   * damage is made again on the new archive.
   */
  use<T>(query: (db: Database) => T): T {
    try {
      try {
        return query(this.#connection());
      } catch (error) {
        if (!isDamage(error) || !this.#replace()) throw error;
        return query(this.#connection());
      }
    } catch (cause) {
      if (cause instanceof Refusal) throw cause;
      const reason = causeOf(cause, this.path);
      if (isOfTheDisk(cause)) this.close();
      throw new Error(`The archive ${this.path} cannot be used: ${reason}.`, { cause });
    }
  }

  /** Fails if another process is in the middle of a long write, where `use` would stand still until its end. */
  useBriefly<T>(query: (db: Database) => T): T {
    return this.use((db) => {
      db.pragma(`busy_timeout = ${BRIEF_MILLISECONDS}`);
      try {
        return query(db);
      } finally {
        db.pragma(`busy_timeout = ${BUSY_MILLISECONDS}`);
      }
    });
  }

  /** Waits as long as `use` does for another process's write, but lets this process go on meanwhile. */
  async useInTurn<T>(query: (db: Database) => T): Promise<T> {
    for (const deadline = performance.now() + BUSY_MILLISECONDS; ; await sleep(BRIEF_MILLISECONDS)) {
      try {
        return this.useBriefly(query);
      } catch (error) {
        if (!isBusy((error as Error).cause) || performance.now() > deadline) throw error;
      }
    }
  }

  /** Changes when another process writes to the archive, or it is replaced. It is no reason to open one. */
  get revision(): string {
    const version = this.#db && this.use((db) => sql`PRAGMA data_version`.value<number>(db));
    return `${this.#openings}.${version ?? 0}`;
  }

  get isOpen(): boolean {
    return this.#db !== undefined;
  }

  close(): void {
    this.#db?.close();
    this.#db = undefined;
  }

  #connection(): Database {
    const inode = inodeOf(this.path);
    if (inode !== this.#inode || inodeOf(`${this.path}-wal`) !== this.#logInode) this.close();
    if (this.#db) {
      // A newer Twinwell may have upgraded it since.
      checkVersion(sql`PRAGMA user_version`.value<number>(this.#db) ?? 0);
    } else {
      this.#inode = inode;
      this.#db = openDatabase(this.path);
      this.#inode ??= inodeOf(this.path);
      this.#logInode = inodeOf(`${this.path}-wal`);
      this.#openings++;
    }
    return this.#db;
  }

  /** False if the file is to stay where it is. */
  #replace(): boolean {
    const isStillThere = (): boolean => inodeOf(this.path) === this.#inode;
    if (!isStillThere()) return true;
    if (!(this.#db ? failsCheck(this.path) : wasArchive(this.path))) return false;
    try {
      const message = setAside(this.path, isStillThere, () => this.close());
      if (message !== null) this.#onSetAside(message);
      return true;
    } catch (cause) {
      throw new Error(`it is damaged, and cannot be set aside: ${causeOf(cause, this.path)}`, { cause });
    }
  }
}
