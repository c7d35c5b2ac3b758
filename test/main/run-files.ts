// Run files that Twinwell itself would never write, with digests that are right.
import { createHash } from 'node:crypto';
import { frame } from '../../solver/data/frames.ts';

/** A record's bytes. `rewrite` may change the text of its head. */
export function sealed(record: unknown, rewrite = (head: string): string => head): Buffer {
  const [, written, ...arrays] = frame(record);
  const head = Buffer.from(rewrite(Buffer.from(written).toString()));
  const length = Buffer.alloc(4);
  length.writeUInt32LE(head.length);
  const bytes = Buffer.concat([length, head, ...arrays]);
  return Buffer.concat([bytes, createHash('sha256').update(bytes).digest().subarray(0, 16)]);
}

export const runFileOf = (records: Buffer[]): Buffer =>
  Buffer.concat([Buffer.from('Twinwell runs 1\n'), ...records, sealed({ type: 'end', records: records.length })]);
