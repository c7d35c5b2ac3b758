// Columns of numbers as CSV text.

export type Columns = Record<string, (row: number) => number | boolean>;

const ROWS_PER_CHUNK = 4096;

/** The shortest text that reads back as the same number. */
function cellText(value: number | boolean): string {
  if (typeof value === 'boolean') return String(value);
  if (!Number.isFinite(value)) return Number.isNaN(value) ? '' : value > 0 ? 'inf' : '-inf';
  // pandas reads 17 digits, leading zeros included, and takes a long whole number for an integer that overflows.
  const size = Math.abs(value);
  return size >= 1e15 || (size > 0 && size < 0.1) ? value.toExponential() : String(value);
}

/** Writing a number is most of the cost, and many a column repeats the row above. */
function textOf(column: Columns[string]): (row: number) => string {
  let last: number | boolean = NaN;
  let text = '';
  return (row) => {
    const value = column(row);
    if (value !== last) text = cellText((last = value));
    return text;
  };
}

/** In chunks, as the finest grid outgrows the longest string. */
export function* csv(rows: number, columns: Columns): Generator<string> {
  const cells = Object.values(columns).map(textOf);
  yield `${Object.keys(columns).join(',')}\n`;
  for (let start = 0; start < rows; start += ROWS_PER_CHUNK) {
    const lines: string[] = [];
    for (let row = start; row < Math.min(rows, start + ROWS_PER_CHUNK); row++) {
      lines.push(cells.map((cell) => cell(row)).join(','));
    }
    yield `${lines.join('\n')}\n`;
  }
}
