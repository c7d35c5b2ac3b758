// Columns as CSV text.
import { decodeUtf8, encodeUtf8 } from '../data/utf8.ts';
import { LONGEST_DECIMAL, writeDecimal } from './decimal.ts';

export type Columns = Record<string, (row: number) => number | boolean | string>;

/** Iterating gives the text in chunks, as the finest grid outgrows the longest string. */
export interface Csv extends Iterable<string> {
  rows: number;
  columns: Columns;
}

/** Written in a few milliseconds. */
const CHUNK_BYTES = 2 ** 19;
const [COMMA, NEWLINE] = encodeUtf8(',\n');

/** A spreadsheet would run text that starts like a formula, so that gets an apostrophe. */
function quoted(text: string): string {
  const inert = /^\s*[=+\-@]|^[\t\r]/.test(text) ? `'${text}` : text;
  return /[",;\t\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

/** In UTF-8, and in whole rows. Each chunk is good only until the next is asked for. */
export function* csvBytes({ rows, columns }: Csv): Generator<Uint8Array, void> {
  const cells = Object.values(columns);
  const spare = cells.length * (LONGEST_DECIMAL + 1);
  yield encodeUtf8(`${Object.keys(columns).map(quoted).join(',')}\n`);
  let bytes = new Uint8Array(CHUNK_BYTES + spare);

  function writeText(text: string, at: number): number {
    const encoded = encodeUtf8(quoted(text));
    const needed = at + encoded.length + spare;
    if (needed > bytes.length) {
      const written = bytes;
      bytes = new Uint8Array(2 * needed);
      bytes.set(written);
    }
    bytes.set(encoded, at);
    return at + encoded.length;
  }

  function writeRow(row: number, at: number): number {
    for (const cell of cells) {
      const value = cell(row);
      at = typeof value === 'number' ? writeDecimal(value, bytes, at) : writeText(String(value), at);
      bytes[at++] = COMMA;
    }
    bytes[at - 1] = NEWLINE;
    return at;
  }

  for (let row = 0; row < rows;) {
    let at = 0;
    while (row < rows && at < CHUNK_BYTES) at = writeRow(row++, at);
    yield bytes.subarray(0, at);
  }
}

export const csv = (rows: number, columns: Columns): Csv => ({
  rows,
  columns,
  *[Symbol.iterator](): Generator<string> {
    for (const chunk of csvBytes(this)) yield decodeUtf8(chunk);
  },
});
