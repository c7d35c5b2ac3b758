// What one record may hold. Nothing in a run file is compressed, but JSON can grow a hundredfold as it is parsed.
import { LIMITS, megabytes } from '../../../solver/problem/limits.ts';
import { count } from '../../../solver/problem/wording.ts';
import { MEMORY } from '../../machine.ts';

const MB = 2 ** 20;

export const MOST = {
  headBytes: 64 * MB,
  values: 2_000_000,
  depth: 16,
  keyLength: 100,
  arrays: 10_000,
  /** A table's text may be longer in UTF-8 than its file was. */
  arrayBytes: 2 * LIMITS.tableBytes,
};

/** All of a record's arrays. Storing them takes copies, so they get only a share of the memory. */
export const ROOM_FOR_ARRAYS = MB * Math.floor(Math.min(4096, MEMORY / 3 / MB));

export const tooLarge = (bytes: number): string => `it has a part larger than the limit of ${megabytes(bytes)}`;

/** The limit that this JSON passes, if any, found without parsing it. */
export function excessIn(json: string): string | undefined {
  let [values, depth, stringLength] = [0, 0, 0];
  for (let at = 0; at < json.length; at++) {
    const mark = json[at];
    if (mark === '"') {
      const start = ++at;
      while (at < json.length && json[at] !== '"') at += json[at] === '\\' ? 2 : 1;
      stringLength = at - start;
    } else if (mark === ':') {
      if (stringLength > MOST.keyLength) return `it has a key longer than the limit of ${MOST.keyLength} characters`;
    } else if (mark === ']' || mark === '}') depth--;
    else if (mark === ',' || mark === '[' || mark === '{') {
      if (mark !== ',' && ++depth > MOST.depth) return `it is nested deeper than the limit of ${MOST.depth}`;
      if (++values > MOST.values) return `it has more values than the limit of ${count(MOST.values)}`;
    }
  }
  return undefined;
}
