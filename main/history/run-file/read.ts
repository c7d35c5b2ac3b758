// A run file comes from anywhere, so all of it is checked. Reading does not wait, as one transaction must hold all of it.
import { createHash } from 'node:crypto';
import { closeSync, fstatSync, openSync, readSync, statSync } from 'node:fs';
import { Refusal } from '../../../db/refusal.ts';
import { unpack } from '../../../solver/data/pack.ts';
import { decodeUtf8 } from '../../../solver/data/utf8.ts';
import { LIMITS, megabytes } from '../../../solver/problem/limits.ts';
import { count as grouped } from '../../../solver/problem/wording.ts';
import { countOf } from '../../../solver/sweep/axes.ts';
import { messageOf } from '../../error-message.ts';
import { excessIn, MOST, ROOM_FOR_ARRAYS, tooLarge } from './limits.ts';
import { DIGEST_BYTES, RUN_FILE_VERSION, SIGNATURE, type Portable, type RunFileRecord } from './records.ts';
import { frameHead, storedRecord, type StoredPortable, type StoredRecord } from './schema.ts';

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
  take(count: number): Buffer {
    const short = (): Error =>
      new Unreadable(`is cut short or damaged: it ends too soon, at byte ${this.#size}. ${AGAIN}`);
    if (count > this.left) throw short();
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

const invalid = (number: number, cause: string): Error => new Unreadable(`is not valid in record ${number}: ${cause}.`);

function readRecord(bytes: Bytes, number: number): StoredRecord {
  const start = bytes.offset;
  const damaged = (): Error =>
    new Unreadable(`is damaged in record ${number}, which starts at byte ${start}. ${AGAIN}`);
  const hash = createHash('sha256');
  function take(count: number, limit = Infinity): Buffer {
    // A length beyond the end of the file is damage, whatever its size.
    if (count > limit && count <= bytes.left) throw invalid(number, tooLarge(limit));
    const taken = bytes.take(count);
    hash.update(taken);
    return taken;
  }
  function decoded<T>(json: string, decode: (json: string) => T, isSound: boolean): T {
    const excess = excessIn(json);
    if (excess) throw isSound ? invalid(number, excess) : damaged();
    try {
      return decode(json);
    } catch {
      throw damaged();
    }
  }
  const head = take(take(4).readUInt32LE(), MOST.headBytes).toString();
  const [json, sizes] = decoded(head, (json) => frameHead.parse(JSON.parse(json)), false);
  if (sizes.length > MOST.arrays) throw invalid(number, `it has more arrays than the limit of ${grouped(MOST.arrays)}`);
  const total = sizes.reduce((sum, [, size]) => sum + size, 0);
  if (total > ROOM_FOR_ARRAYS) {
    throw new Unreadable(`has a run larger than ${megabytes(ROOM_FOR_ARRAYS)}, which is the limit on this machine.`);
  }
  const arrays = new ArraysUsedOnce(sizes.map(([name, size]) => [name, take(size, MOST.arrayBytes)]));
  if (!hash.digest().subarray(0, DIGEST_BYTES).equals(bytes.take(DIGEST_BYTES))) throw damaged();
  const checked = storedRecord.safeParse(decoded(json, (json) => unpack({ json, arrays }), true));
  if (checked.success) return checked.data;
  const [{ path, message }] = checked.error.issues;
  throw invalid(number, [path.join('.').slice(0, 200), message].filter(Boolean).join(': '));
}

/** The file's tables so far. Only as many are held as one problem may have, and the rest are read again when needed. */
class Tables {
  readonly #bytes: Bytes;
  readonly #places: { offset: number; size: number }[] = [];
  readonly #held = new Map<number, string>();
  #heldBytes = 0;

  constructor(bytes: Bytes) {
    this.#bytes = bytes;
  }

  /** `offset` is where its record starts. */
  add(offset: number, size: number): void {
    this.#places.push({ offset, size });
  }

  /** NaN for a table that the file lacks. */
  sizeOf(index: number): number {
    return this.#places.at(index)?.size ?? NaN;
  }

  textOf(index: number, number: number): string {
    const held = this.#held.get(index);
    if (held !== undefined) return held;
    const { offset, size } = this.#places[index];
    if (this.#heldBytes + size > LIMITS.allTableBytes) {
      this.#held.clear();
      this.#heldBytes = 0;
    }
    const next = this.#bytes.offset;
    this.#bytes.offset = offset;
    const record = readRecord(this.#bytes, number);
    this.#bytes.offset = next;
    if (record.type !== 'table') throw new Unreadable('changed while it was being read.');
    const text = decodeUtf8(record.bytes);
    this.#held.set(index, text);
    this.#heldBytes += size;
    return text;
  }
}

function* recordsIn(bytes: Bytes): Generator<RunFileRecord, void> {
  const tables = new Tables(bytes);
  let pointCount = 0;
  let number = 0;

  function refuse(cause: string): never {
    throw invalid(number, cause);
  }

  function withTables<Stored extends StoredPortable>({
    problem,
    tables: named,
    ...rest
  }: Stored): Omit<Stored, 'problem' | 'tables'> & Pick<Portable, 'source'> {
    const size = named.reduce((total, [, index]) => total + tables.sizeOf(index), 0);
    if (Number.isNaN(size)) refuse('one of its tables is missing');
    if (size > LIMITS.allTableBytes) refuse(`its tables pass the limit of ${megabytes(LIMITS.allTableBytes)}`);
    const files = named.map(([name, index]) => [name, tables.textOf(index, number)] as const);
    return { ...rest, source: { text: problem, files: Object.fromEntries(files) } };
  }

  skipSignature(bytes);
  for (;;) {
    const { offset } = bytes;
    const record = readRecord(bytes, ++number);
    if (record.type === 'end') {
      if (record.records !== number - 1) throw new Unreadable(`is damaged: records are missing or repeated. ${AGAIN}`);
      if (bytes.left > 0)
        throw new Unreadable(
          `goes on after its end, at byte ${bytes.offset}. Run files cannot be joined: import each one.`,
        );
      return;
    } else if (record.type === 'table') tables.add(offset, record.bytes.length);
    else if (record.type === 'run') yield withTables(record);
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
