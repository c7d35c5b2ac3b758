import { createHash } from 'node:crypto';
import { frame } from '../../../solver/data/frames.ts';
import { pack } from '../../../solver/data/pack.ts';
import { writeAtomically } from '../../write-file.ts';
import { excessIn, MOST, tooLarge } from './limits.ts';
import { DIGEST_BYTES, RUN_FILE_VERSION, SIGNATURE, type Portable, type RunFileRecord } from './records.ts';

type Records = Iterable<RunFileRecord> | AsyncIterable<RunFileRecord>;

/** A small record is written at one go. A large one is not copied for that. */
const JOINED_BYTES = 2 ** 20;

/** A file that could never be imported must not pass for a copy of the runs. */
function checkSize(record: object, headBytes: number): void {
  if (headBytes <= MOST.values) return;
  const excess = headBytes > MOST.headBytes ? tooLarge(MOST.headBytes) : excessIn(pack(record).json);
  if (excess) throw new Error(`a run is too large for a run file, as ${excess}`);
}

function sealed(record: object): Uint8Array[] {
  const pieces = frame(record);
  checkSize(record, pieces[1].length);
  const hash = createHash('sha256');
  for (const piece of pieces) hash.update(piece);
  pieces.push(hash.digest().subarray(0, DIGEST_BYTES));
  return pieces.reduce((total, { length }) => total + length, 0) <= JOINED_BYTES ? [Buffer.concat(pieces)] : pieces;
}

/** The file's bytes, holding one record at a time. */
export async function* runFileBytes(records: Records): AsyncGenerator<Uint8Array, void> {
  const tables = new Map<string, number>();
  let unwritten: object[] = [];

  function numberOf(text: string): number {
    const number = tables.get(text) ?? tables.size;
    if (number === tables.size) unwritten.push({ type: 'table', bytes: Buffer.from(text) });
    tables.set(text, number);
    return number;
  }

  function withoutTables({ source: { text, files }, ...rest }: Portable): object {
    return { ...rest, problem: text, tables: Object.entries(files).map(([name, table]) => [name, numberOf(table)]) };
  }

  function stored(record: RunFileRecord): object {
    if (record.type !== 'point') return withoutTables(record);
    const { type, position } = record;
    return { type, position, ...('run' in record ? { run: withoutTables(record.run) } : { error: record.error }) };
  }

  yield Buffer.from(`${SIGNATURE}${RUN_FILE_VERSION}\n`);
  let count = 0;
  for await (const record of records) {
    const next = stored(record);
    for (const each of [...unwritten, next]) yield* sealed(each);
    count += unwritten.length + 1;
    unwritten = [];
  }
  yield* sealed({ type: 'end', records: count });
}

/** Leaves the whole file or none. */
export const writeRunFile = (path: string, records: Records): Promise<void> =>
  writeAtomically(path, runFileBytes(records));
