// A run file's first line and its records, one at a time, each checked against its digest and its schema.
import { createHash } from 'node:crypto';
import { fstatSync, readSync } from 'node:fs';
import { unpack } from '../../../solver/data/pack.ts';
import { megabytes } from '../../../solver/problem/limits.ts';
import { count as grouped } from '../../../solver/problem/wording.ts';
import { excessIn, MOST, ROOM_FOR_ARRAYS, tooLarge } from './limits.ts';
import { DIGEST_BYTES, RUN_FILE_VERSION, SIGNATURE } from './records.ts';
import { frameHead, storedRecord, type StoredRecord } from './schema.ts';

export const AGAIN = 'Copy or export it again.';

const FIRST_LINE_BYTES = 64;
/** Of a fault, in a message. */
const LONGEST_PLACE = 200;

/** Its message follows the file's name. */
export class Unreadable extends Error {}

/** Gives each array once, so that a small file cannot stand for a vast result. */
class ArraysUsedOnce extends Map<string, Uint8Array> {
  override get(name: string): Uint8Array | undefined {
    const bytes = super.get(name);
    this.delete(name);
    return bytes;
  }
}

export class Bytes {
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

export function skipSignature(bytes: Bytes): void {
  if (bytes.left === 0) throw new Unreadable('is empty.');
  const start = bytes.take(Math.min(bytes.left, FIRST_LINE_BYTES)).toString('latin1');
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

export const invalid = (number: number, cause: string): Error =>
  new Unreadable(`is not valid in record ${number}: ${cause}.`);

export function readRecord(bytes: Bytes, number: number): StoredRecord {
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
  throw invalid(number, [path.join('.').slice(0, LONGEST_PLACE), message].filter(Boolean).join(': '));
}
