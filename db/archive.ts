import type { Database } from 'better-sqlite3';
import { openDatabase } from './open.ts';
import { Refusal } from './refusal.ts';

/** An archive file, opened on first use. One that cannot be opened is tried again each time, as the cause may pass. */
export class Archive {
  readonly path: string;
  #db: Database | undefined;

  constructor(path: string) {
    this.path = path;
  }

  /** Whatever goes wrong, but for a Refusal, comes out as one line that names the file and the cause. */
  use<T>(query: (db: Database) => T): T {
    try {
      this.#db ??= openDatabase(this.path);
      return query(this.#db);
    } catch (cause) {
      if (cause instanceof Refusal) throw cause;
      const reason = cause instanceof Error ? cause.message : String(cause);
      throw new Error(`The archive ${this.path} cannot be used: ${reason}.`, { cause });
    }
  }

  get isOpen(): boolean {
    return this.#db !== undefined;
  }

  close(): void {
    this.#db?.close();
    this.#db = undefined;
  }
}
