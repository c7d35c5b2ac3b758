// One quick pass over a table's text, so that an outsize one is refused before any slower work begins.
import { LIMITS } from '../problem/limits.ts';
import { count } from '../problem/wording.ts';
import { TableError } from './table-error.ts';

/** Room for titles and headers above a table with the most rows allowed, or for labels before one that runs across. */
export const HEADING_LINES = 1000;
/** Room for a blank line and a comment with each row. */
const MOST_LINES = 3 * LIMITS.tableRows;
const LONGEST_CELL = 10_000;

const [FEED, RETURN, SPACE] = [10, 13, 32];
const [LINE_END, BLANK] = [1, 2];
/** By character code. Each separator has a number of its own, and what belongs to a cell has 0. */
const KINDS = new Uint8Array(2 ** 16);
['\n\r\u0085\u2028', ' ', '\t', ',，', ';；', '|'].forEach((characters, i) => {
  for (const character of characters) KINDS[character.charCodeAt(0)] = i + 1;
});

const beyond = (subject: string, limit: number, things: string, line?: number): TableError =>
  new TableError(`${subject} has more than the limit of ${count(limit)} ${things}.`, line);

export const tooManyRows = (): TableError => beyond('The table', LIMITS.tableRows, 'rows');
export const tooManyValues = (line: number): TableError => beyond('The line', LIMITS.tableRows, 'values', line);

/** Throws TableError. */
export function checkSize(text: string): void {
  const separators = new Int32Array(8);
  let [line, cellStart] = [1, 0];
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    const kind = KINDS[code];
    if (kind === 0) {
      if (at - cellStart >= LONGEST_CELL) throw beyond('A cell', LONGEST_CELL, 'characters', line);
      continue;
    }
    cellStart = at + 1;
    if (kind === LINE_END) {
      if (code === RETURN && text.charCodeAt(at + 1) === FEED) continue;
      if (line++ > MOST_LINES) throw beyond('The table', MOST_LINES, 'lines, counting comments and blank ones');
      separators.fill(0);
    } else if (kind !== BLANK || text.charCodeAt(at + 1) !== SPACE) {
      if (++separators[kind] > LIMITS.tableRows + HEADING_LINES) throw tooManyValues(line);
    }
  }
}
