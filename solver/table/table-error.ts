import { LIMITS } from '../problem/limits.ts';
import { count } from '../problem/wording.ts';

/** A fault in a table's text. Whoever asked for the table knows its name. */
export class TableError extends Error {
  readonly line?: number;

  constructor(cause: string, line?: number) {
    super(cause);
    this.line = line;
  }
}

export const tooManyRows = (): TableError =>
  new TableError(`The table has more than the limit of ${count(LIMITS.tableRows)} rows.`);
