/** A fault in a table's text. Whoever asked for the table knows its name. */
export class TableError extends Error {
  readonly line?: number;

  constructor(cause: string, line?: number) {
    super(cause);
    this.line = line;
  }
}
