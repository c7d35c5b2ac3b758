// A run file comes from anywhere, so all of it is checked. Reading does not wait, as one transaction must hold all of it.
import { createHash } from 'node:crypto';
import { closeSync, fstatSync, openSync, readSync, statSync } from 'node:fs';
import { ZodError } from 'zod';
import { Refusal } from '../../../db/refusal.ts';
import { unpack } from '../../../solver/data/pack.ts';
import { megabytes } from '../../../solver/problem/limits.ts';
import { countOf } from '../../../solver/sweep/axes.ts';
import { messageOf } from '../../error-message.ts';
import { DIGEST_BYTES, RUN_FILE_VERSION, SIGNATURE, type Portable, type RunFileRecord } from './records.ts';
import { frameHead, storedRecord, type StoredPortable, type StoredRecord } from './schema.ts';

/** In bytes: a record's text, one of its arrays, all of them, and all the tables of a file or of a run. */
const MOST = { head: 128 * 2 ** 20, array: 256 * 2 ** 20, arrays: 4096 * 2 ** 20, tables: 1024 * 2 ** 20 };

const AGAIN = 'Copy or export it again.';

/** Its message follows the file's name. */
class Unreadable extends Error {}

/** Gives each array once, so that a small file cannot stand for a vast result. */
class ArraysUsedOnce extends Map<string, Uint8Array> {
  override get(name: string): Uint8Array | undefined {
    const bytes = super.get(name);
    this.delete(name);
    return bytes;
  }
}

class Bytes {
  readonly #file: number;
  readonly #size: number;
  offset = 0;

  constructor(file: number) {
    this.#file = file;
    this.#size = fstatSync(file).size;
  }

  get left(): number {
    return this.#size - this.offset;
  }

  /** Nothing is allocated for bytes that the file does not have. */
  take(count: number, limit = Infinity): Buffer {
    const short = (): Error =>
      new Unreadable(`is cut short or damaged: it ends too soon, at byte ${this.#size}. ${AGAIN}`);
    if (count > this.left) throw short();
    if (count > limit) throw new Unreadable(`has a part larger than the limit of ${megabytes(limit)}.`);
    const bytes = Buffer.alloc(count);
    for (let filled = 0; filled < count;) {
      const read = readSync(this.#file, bytes, filled, count - filled, this.offset + filled);
      if (read === 0) throw short();
      filled += read;
    }
    this.offset += count;
    return bytes;
  }
}

function skipSignature(bytes: Bytes): void {
  if (bytes.left === 0) throw new Unreadable('is empty.');
  const start = bytes.take(Math.min(bytes.left, 64)).toString('latin1');
  const match = new RegExp(`^${SIGNATURE}([1-9]\\d*)(\\r?\\n?)`).exec(start);
  if (!match) {
    const advice = start.startsWith('SQLite format')
      ? ' If it is an archive, export its runs with `twinwell runs export --archive`.'
      : '';
    throw new Unreadable(`is not a Twinwell run file.${advice}`);
  }
  const [line, version, ending] = match;
  if (Number(version) > RUN_FILE_VERSION) {
    throw new Unreadable(
      `is from a newer Twinwell (run file version ${version}; this one reads up to ${RUN_FILE_VERSION}). Update Twinwell to import it.`,
    );
  }
  if (ending.startsWith('\r'))
    throw new Unreadable('is damaged: it was copied as text, which changed its line endings. Copy it again as binary.');
  bytes.offset = line.length;
}

function readRecord(bytes: Bytes, number: number): StoredRecord {
  const start = bytes.offset;
  const damaged = (): Error =>
    new Unreadable(`is damaged in record ${number}, which starts at byte ${start}. ${AGAIN}`);
  const hash = createHash('sha256');
  const take = (count: number, limit?: number): Buffer => {
    const taken = bytes.take(count, limit);
    hash.update(taken);
    return taken;
  };
  const decoded = <T>(decode: () => T): T => {
    try {
      return decode();
    } catch {
      throw damaged();
    }
  };
  const head = take(take(4).readUInt32LE(), MOST.head);
  const [json, sizes] = decoded(() => frameHead.parse(JSON.parse(head.toString())));
  if (sizes.reduce((total, [, size]) => total + size, 0) > MOST.arrays) {
    throw new Unreadable(`has a run larger than the limit of ${megabytes(MOST.arrays)}.`);
  }
  const arrays = new ArraysUsedOnce(sizes.map(([name, size]) => [name, take(size, MOST.array)]));
  if (!hash.digest().subarray(0, DIGEST_BYTES).equals(bytes.take(DIGEST_BYTES))) throw damaged();
  return storedRecord.parse(decoded(() => unpack({ json, arrays })));
}

function* recordsIn(bytes: Bytes): Generator<RunFileRecord, void> {
  const tables: string[] = [];
  let tableBytes = 0;
  let pointCount = 0;
  let number = 0;

  function refuse(cause: string): never {
    throw new Unreadable(`is not valid in record ${number}: ${cause}.`);
  }

  function withTables<Stored extends StoredPortable>({
    problem,
    tables: named,
    ...rest
  }: Stored): Omit<Stored, 'problem' | 'tables'> & Pick<Portable, 'source'> {
    const files = named.map(
      ([name, index]) => [name, tables.at(index) ?? refuse('one of its tables is missing')] as const,
    );
    if (files.reduce((total, [, text]) => total + text.length, 0) > MOST.tables)
      refuse(`its tables pass the limit of ${megabytes(MOST.tables)}`);
    return { ...rest, source: { text: problem, files: Object.fromEntries(files) } };
  }

  function next(): StoredRecord {
    try {
      return readRecord(bytes, ++number);
    } catch (error) {
      if (!(error instanceof ZodError)) throw error;
      const [{ path, message }] = error.issues;
      return refuse([path.join('.').slice(0, 200), message].filter(Boolean).join(': '));
    }
  }

  skipSignature(bytes);
  for (let record = next(); ; record = next()) {
    if (record.type === 'end') {
      if (record.records !== number - 1) throw new Unreadable(`is damaged: records are missing or repeated. ${AGAIN}`);
      if (bytes.left > 0)
        throw new Unreadable(
          `goes on after its end, at byte ${bytes.offset}. Run files cannot be joined: import each one.`,
        );
      return;
    } else if (record.type === 'table') {
      tableBytes += record.bytes.length;
      if (tableBytes > MOST.tables) refuse(`the file's tables pass the limit of ${megabytes(MOST.tables)}`);
      tables.push(Buffer.from(record.bytes).toString());
    } else if (record.type === 'run') yield withTables(record);
    else if (record.type === 'sweep') {
      pointCount = countOf(record.axes);
      yield withTables(record);
    } else {
      const { type, position, run, error } = record;
      if (position >= pointCount) refuse(`no sweep before it has a position ${position}`);
      if (run) yield { type, position, run: withTables(run) };
      else yield { type, position, error: error ?? refuse('the point has neither a run nor an error') };
    }
  }
}

/** Holds one record at a time. Throws a Refusal that calls the file by `name`, perhaps only after its last record. */
export function* readRunFile(path: string, name = path): Generator<RunFileRecord, void> {
  let file: number | undefined;
  try {
    // Opening a pipe would wait for ever.
    if (!statSync(path).isFile()) throw new Unreadable('is not an ordinary file.');
    file = openSync(path, 'r');
    yield* recordsIn(new Bytes(file));
  } catch (cause) {
    const reason = cause instanceof Unreadable ? cause.message : `cannot be read: ${messageOf(cause)}.`;
    throw new Refusal(`${name} ${reason}`, { cause });
  } finally {
    if (file !== undefined) closeSync(file);
  }
}

/** Whether something other than a run file would be lost by writing one here. */
export function holdsOtherData(path: string): boolean {
  let file: number | undefined;
  try {
    if (!statSync(path).isFile()) return false;
    const bytes = new Bytes((file = openSync(path, 'r')));
    return !SIGNATURE.startsWith(bytes.take(Math.min(bytes.left, SIGNATURE.length)).toString());
  } catch {
    return false;
  } finally {
    if (file !== undefined) closeSync(file);
  }
}
