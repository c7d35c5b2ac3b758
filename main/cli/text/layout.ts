// Numbers, tables and paragraphs as people read them in a terminal. Programs read the JSON.

const MOST_ROWS = 40;
const WIDTH = 80;

export const NOT_UNIQUE = 'not unique';

/** As it could be typed back in. */
export function plain(value: number, digits = 6): string {
  if (!Number.isFinite(value)) return String(value).replace('Infinity', 'inf');
  const rounded = Number(value.toPrecision(digits));
  return rounded !== 0 && Math.abs(rounded) < 1e-4 ? rounded.toExponential() : String(rounded);
}

/** For a column of small differences, which are read by their exponents. */
export const scientific = (value: number): string =>
  value !== 0 && Number.isFinite(value) ? value.toExponential(1) : plain(value);

/** One format for a column, so that its points line up. The largest value gets `digits` digits. */
export function aligned(values: number[], digits: number): string[] {
  const exponent = Math.floor(Math.log10(Math.max(...values.map(Math.abs)) || 1));
  const fixed = exponent >= -4 && exponent < digits;
  return values.map((value) => (fixed ? value.toFixed(digits - 1 - exponent) : value.toExponential(digits - 1)));
}

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

/** A column with no heading holds remarks, and is set to the left. */
export function table(headings: string[], rows: string[][], most = MOST_ROWS): string[] {
  if (rows.length === 0) return [];
  const shown = [headings, ...rows.slice(0, most)];
  const widths = headings.map((_, i) => Math.max(...shown.map((row) => row[i].length)));
  const set = (cell: string, i: number): string =>
    `  ${headings[i] ? cell.padStart(widths[i]) : cell.padEnd(widths[i])}`;
  const lines = shown.map((row) => row.map(set).join('').trimEnd());
  if (rows.length > most) lines.push(`  and ${rows.length - most} more, which --json lists`);
  return lines;
}

export function wrapped(text: string, indent = ''): string[] {
  const line = new RegExp(`\\S.{0,${WIDTH - indent.length - 1}}(?= |$)|\\S+`, 'g');
  return (text.match(line) ?? []).map((words) => indent + words);
}

/** With a blank line between any two that have something in them. */
export const paragraphs = (...blocks: string[][]): string =>
  blocks
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join('\n'))
    .join('\n\n');
