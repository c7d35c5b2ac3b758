// A run file comes from anywhere, so all of it is checked. Reading does not wait, as one transaction must hold all of it.
import { closeSync, openSync, statSync } from 'node:fs';
import { Refusal } from '../../../db/refusal.ts';
import { decodeUtf8 } from '../../../solver/data/utf8.ts';
import { LIMITS, megabytes } from '../../../solver/problem/limits.ts';
import { countOf } from '../../../solver/sweep/axes.ts';
import { messageOf } from '../../error-message.ts';
import { AGAIN, Bytes, invalid, readRecord, skipSignature, Unreadable } from './read-record.ts';
import { SIGNATURE, type Portable, type RunFileRecord } from './records.ts';
import type { StoredPortable } from './schema.ts';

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
