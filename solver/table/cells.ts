// The separator between a line's cells.
import Papa from 'papaparse';
import { sampleOf, type Line } from './lines.ts';
import { isNumber, numbersIn } from './numbers.ts';

/** A space stands for any run of blanks. */
export type Separator = ';' | '\t' | ' ' | ',' | '|';

/** Spreadsheets keep a number as text with '1.5 or ="1.5". */
const KEPT_AS_TEXT = /^(?:'([^']*)'?|="(.*)")$/;

function bare(cell: string): string {
  const trimmed = cell.trim();
  if (trimmed[0] !== "'" && trimmed[0] !== '=') return trimmed;
  const match = KEPT_AS_TEXT.exec(trimmed);
  return match ? (match[1] ?? match[2]) : trimmed;
}

/** A no-break or thin space inside 1 250 groups its thousands. Any other parts cells. */
const BLANKS = /(?!(?<=(?:^|[^\d.,])\d{1,3})[\u00a0\u2009\u202f]\d{3}(?!\d))\s+/g;

export function cellsOf(text: string, separator: Separator): string[] {
  if (!text.includes('"')) {
    return (separator === ' ' ? text.trim().split(BLANKS) : text.split(separator)).map(bare);
  }
  const tidy =
    separator === ' ' ? text.trim().replace(BLANKS, ' ') : text.replaceAll(`${separator} "`, `${separator}"`);
  const [cells = []] = Papa.parse<string[]>(tidy.replace(/^ +/, ''), { delimiter: separator, newline: '\n' }).data;
  return cells.map(bare);
}

/** Excel's own way to name the separator, on the first line. */
export const declaredSeparator = ({ text }: Line): Separator | undefined =>
  /^sep=([;\t ,|])[;,\s]*$/i.exec(text)?.[1] as Separator | undefined;

/**
 * The separator that finds two numbers on the most lines, unless the `expected` one finds any. Papa Parse's own guess
 * knows no blanks or decimal commas.
 */
export function separatorOf(lines: Line[], expected?: Separator): Separator {
  // Numbers among the words of a quoted note must not count as cells.
  const withoutNotes = (text: string): string =>
    text.replace(/"([^"]*)"/g, (quoted, inner: string) => (isNumber(inner.trim()) ? quoted : '""'));
  const sample = sampleOf(lines).map(({ text }) => withoutNotes(text.slice(0, 4000)));
  const rows = (separator: Separator): string[][] =>
    sample.map((text) => cellsOf(text, separator)).filter((cells) => numbersIn(cells) >= 2);
  if (expected && rows(expected).length > 0) return expected;
  const isEven = (separator: Separator): boolean => new Set(rows(separator).map(({ length }) => length)).size === 1;
  // On a tie the first wins: "1,5;2,5" and "1,5 2,5" also have numbers between their commas.
  const best = ([';', '\t', '|', ' ', ','] as const).reduce((a, b) => (rows(b).length > rows(a).length ? b : a));
  // Tabs that only line columns up leave empty cells here and there.
  if (best === '\t' && !isEven('\t') && isEven(' ')) return ' ';
  // Between tabs, the blank in "1 250" groups thousands, and must not start a column.
  const grouped = /(^|\t)[-−]?\d{1,3}[^\S\t]\d{3}(?!\d)/;
  if (best === ' ' && sample.some((text) => text.trim().includes('\t') && grouped.test(text))) return '\t';
  // Where semicolons part the cells, a comma is never a separator, even if the cells are bad.
  if (best === ',' && sample.filter((text) => /\d"?\s?;\s?[^\s;]/.test(text)).length > sample.length / 2) return ';';
  // Nor is the blank in "1 250;2 500".
  if (best === ' ' && sample.some((text) => /\d;[-−]?\d/.test(text))) return ';';
  return best;
}
