// SQL in pieces that nest. A value is always bound, never spliced in, and a statement is prepared once.
import type { Database, Statement, Transaction } from 'better-sqlite3';

export type Value = string | number | Uint8Array | null;

/** Filters combine in many ways, and each way is a statement. */
const MOST_STATEMENTS = 500;

interface Cache {
  statements: Map<string, Statement>;
  transaction: Transaction<(work: () => unknown) => unknown>;
}

const caches = new WeakMap<Database, Cache>();

function cacheOf(db: Database): Cache {
  const cache = caches.get(db) ?? {
    statements: new Map(),
    transaction: db.transaction((work: () => unknown) => work()),
  };
  caches.set(db, cache);
  return cache;
}

function prepared(db: Database, text: string): Statement {
  const { statements } = cacheOf(db);
  let statement = statements.get(text);
  if (!statement) {
    if (statements.size >= MOST_STATEMENTS) statements.clear();
    statements.set(text, (statement = db.prepare(text)));
  }
  return statement;
}

/** Sees the archive as it stands at one moment. */
export const read = <T>(db: Database, work: () => T): T => cacheOf(db).transaction(work) as T;

/** All of the work or none. It may be nested. */
export const write = <T>(db: Database, work: () => T): T => cacheOf(db).transaction.immediate(work) as T;

export class Sql {
  readonly text: string;
  readonly values: (Value | bigint)[];

  constructor(text: string, values: Sql['values']) {
    this.text = text;
    this.values = values;
  }

  /** Gives the number of rows changed. */
  run(db: Database): number {
    return prepared(db, this.text).run(this.values).changes;
  }

  all<Row>(db: Database): Row[] {
    return prepared(db, this.text).raw(false).all(this.values) as Row[];
  }

  get<Row>(db: Database): Row | undefined {
    return prepared(db, this.text).raw(false).get(this.values) as Row | undefined;
  }

  rows<Row extends unknown[]>(db: Database): Row[] {
    return prepared(db, this.text).raw().all(this.values) as Row[];
  }

  column<Cell>(db: Database): Cell[] {
    return this.rows<[Cell]>(db).map(([cell]) => cell);
  }

  /** The first cell of the first row. */
  value<Cell>(db: Database): Cell | undefined {
    return (prepared(db, this.text).raw().get(this.values) as [Cell] | undefined)?.[0];
  }
}

export function sql(texts: readonly string[], ...parts: (Value | Sql)[]): Sql {
  let text = texts[0];
  const values: Sql['values'] = [];
  parts.forEach((part, i) => {
    if (part instanceof Sql) values.push(...part.values);
    // A number is bound as a real, which FTS5 does not take for a row's id.
    else values.push(typeof part === 'number' && Number.isSafeInteger(part) ? BigInt(part) : part);
    text += (part instanceof Sql ? part.text : '?') + texts[i + 1];
  });
  return new Sql(text, values);
}

/** For the names of columns and tables. Never for the user's text. */
sql.raw = (text: string): Sql => new Sql(text, []);

sql.join = (parts: (Value | Sql)[], separator: string): Sql =>
  sql(parts.length > 0 ? ['', ...parts.slice(1).map(() => separator), ''] : [''], ...parts);

/** True if there are none. */
sql.every = (tests: Sql[]): Sql => (tests.length > 0 ? sql.join(tests, ' AND ') : sql`1`);

/** Gives the new row's id. */
export function insert(db: Database, table: string, row: Record<string, Value>): number {
  const columns = Object.keys(row);
  const text = `INSERT INTO ${table} (${columns.join(', ')}) VALUES (${columns.map(() => '?').join(', ')})`;
  return Number(prepared(db, text).run(Object.values(row)).lastInsertRowid);
}
