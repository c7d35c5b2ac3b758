// Columns as CSV text.

export type Columns = Record<string, (row: number) => number | boolean | string>;

/** Iterating gives the text in chunks, as the finest grid outgrows the longest string. */
export interface Csv extends Iterable<string> {
  rows: number;
  columns: Columns;
}

const ROWS_PER_CHUNK = 4096;

/** A spreadsheet would run text that starts like a formula, so that gets an apostrophe. */
function quoted(text: string): string {
  const inert = /^\s*[=+\-@]|^[\t\r]/.test(text) ? `'${text}` : text;
  return /[",;\t\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

/** The shortest text that reads back as the same number. */
function cellText(value: number | boolean | string): string {
  if (typeof value === 'string') return quoted(value);
  if (typeof value === 'boolean') return String(value);
  if (!Number.isFinite(value)) return Number.isNaN(value) ? '' : value > 0 ? 'inf' : '-inf';
  // pandas reads 17 digits, leading zeros included, and takes a long whole number for an integer that overflows.
  const size = Math.abs(value);
  return size >= 1e15 || (size > 0 && size < 0.1) ? value.toExponential() : String(value);
}

/** Writing a number is most of the cost, and many a column repeats the row above. */
function textOf(column: Columns[string]): (row: number) => string {
  let last: number | boolean | string = NaN;
  let text = '';
  return (row) => {
    const value = column(row);
    if (value !== last) text = cellText((last = value));
    return text;
  };
}

function* chunksOf(rows: number, columns: Columns): Generator<string> {
  const cells = Object.values(columns).map(textOf);
  yield `${Object.keys(columns).map(quoted).join(',')}\n`;
  for (let start = 0; start < rows; start += ROWS_PER_CHUNK) {
    const lines: string[] = [];
    for (let row = start; row < Math.min(rows, start + ROWS_PER_CHUNK); row++) {
      lines.push(cells.map((cell) => cell(row)).join(','));
    }
    yield `${lines.join('\n')}\n`;
  }
}

export const csv = (rows: number, columns: Columns): Csv => ({
  rows,
  columns,
  [Symbol.iterator]: () => chunksOf(rows, columns),
});
