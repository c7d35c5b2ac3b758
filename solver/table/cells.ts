// The lines of a table file, the separator between their cells, and what a number looks like.
import Papa from 'papaparse';
import { LIMITS } from '../problem/limits.ts';
import { count, halfWidth } from '../problem/wording.ts';

/** A fault in a table's text. Whoever asked for the table knows its name. */
export class TableError extends Error {
  readonly line?: number;

  constructor(cause: string, line?: number) {
    super(cause);
    this.line = line;
  }
}

export interface Line {
  /** From 1. */
  number: number;
  text: string;
}

/** A space stands for any run of blanks. */
export type Separator = ';' | '\t' | ' ' | ',' | '|';

/** Room for titles and headers above a table with the most rows allowed. */
const HEADING_LINES = 1000;
const SAMPLE_LINES = 200;
const LONGEST_RULE = 500;

// A spreadsheet's #N/A is a missing value, and taking it for a comment would drop its row.
const COMMENT = /^\s*"?(#(?!N\/A|NV\b|[A-Z/0]+[!?])|%|!|\/\/|@)+/;
const TRAILING_COMMENT = /(?<=[\d.])[ \t]+(#(?!N\/A|NV\b|[A-Z/0]+[!?])|!|\/\/).*/;
const RULE = /^\s*(```\w*|[|+: ]*[-=_]{3}[-=_|+: ]*)\s*$/;
const NUMBER = /^[-+−–]?(\d+(\.\d*|,\d+)?|\.\d+)([eEdD][-+−–]?\d+)?$/;
const MISSING = /^([-+−]?(nan|inf|infinity|∞)|n\/?a|null|none|#.*|[-–?*]*)$/i;

export const tooManyRows = (): TableError =>
  new TableError(`The table has more than the limit of ${count(LIMITS.tableRows)} rows.`);

/** With a decimal point or comma, and perhaps Fortran's D for E. */
export const isNumber = (cell: string | undefined): boolean => cell !== undefined && NUMBER.test(cell);

/** What programs write where a value is missing or not finite. */
export const isMissing = (cell: string): boolean => MISSING.test(cell);

export function toNumber(cell: string): number {
  const value = Number(cell);
  return Number.isNaN(value) ? Number(cell.replace(/[−–]/g, '-').replace(',', '.').replace(/d/i, 'e')) : value;
}

/** A spreadsheet that took each line for one cell saves it whole in quotes. */
function unwrap(line: string): string {
  const inner = /^"([^"]*)"$/.exec(line)?.[1];
  return inner === undefined || isNumber(inner) ? line : inner;
}

/** Leaves out blank lines and ruled ones. Of the comments it keeps the first ones, without their marks, as one may be the header. */
export function linesOf(text: string): { content: Line[]; comments: Line[] } {
  const content: Line[] = [];
  const comments: Line[] = [];
  const lineBreak = /\r\n?|[\n\u0085\u2028]/g;
  for (let start = 0, number = 1; start < text.length; number++) {
    const found = lineBreak.exec(text);
    const line = unwrap(halfWidth(text.slice(start, found?.index)));
    start = found ? lineBreak.lastIndex : text.length;
    if (!/[^\s,;"|]/.test(line) || (line.length < LONGEST_RULE && RULE.test(line))) continue;
    if (!COMMENT.test(line)) content.push({ number, text: line.replace(TRAILING_COMMENT, '') });
    else if (comments.length < HEADING_LINES) comments.push({ number, text: line.replace(COMMENT, '') });
    if (content.length > LIMITS.tableRows + HEADING_LINES) throw tooManyRows();
  }
  return { content, comments };
}

export function cellsOf(text: string, separator: Separator): string[] {
  const most = LIMITS.tableRows + 2;
  if (!text.includes('"')) {
    return separator === ' ' ? text.trim().split(/\s+/, most) : text.split(separator, most).map((cell) => cell.trim());
  }
  const tidy =
    separator === ' ' ? text.trim().replace(/\s+/g, ' ') : text.replaceAll(`${separator} "`, `${separator}"`);
  const [cells] = Papa.parse<string[]>(tidy.replace(/^ +/, ''), { delimiter: separator, newline: '\n' }).data;
  return cells.map((cell) => cell.trim());
}

/** Lines spread evenly through the file. */
export function sampleOf(lines: Line[]): Line[] {
  const stride = Math.ceil(lines.length / SAMPLE_LINES);
  return lines.filter((_, i) => i % stride === 0);
}

/** The separator that finds two numbers on the most lines. Papa Parse's own guess knows no blanks or decimal commas. */
export function separatorOf(lines: Line[]): Separator {
  // Numbers among the words of a quoted note must not count as cells.
  const withoutNotes = (text: string): string =>
    text.replace(/"([^"]*)"/g, (quoted, inner: string) => (isNumber(inner.trim()) ? quoted : '""'));
  const sample = sampleOf(lines).map(({ text }) => withoutNotes(text.slice(0, 4000)));
  const rows = (separator: Separator): string[][] =>
    sample.map((text) => cellsOf(text, separator)).filter((cells) => cells.filter(isNumber).length >= 2);
  const isEven = (separator: Separator): boolean => new Set(rows(separator).map(({ length }) => length)).size === 1;
  // On a tie the first wins: "1,5;2,5" and "1,5 2,5" also have numbers between their commas.
  const best = ([';', '\t', '|', ' ', ','] as const).reduce((a, b) => (rows(b).length > rows(a).length ? b : a));
  // Tabs that only line columns up leave empty cells here and there.
  if (best === '\t' && !isEven('\t') && isEven(' ')) return ' ';
  // Between tabs, the blank in "1 250" groups thousands, and must not start a column.
  const grouped = /(^|\t)[-−]?\d{1,3}[^\S\t]\d{3}(?!\d)/;
  if (best === ' ' && sample.some((text) => text.trim().includes('\t') && grouped.test(text))) return '\t';
  // Where semicolons part the cells, a comma is never a separator, even if the cells are bad.
  if (best === ',' && sample.filter((text) => /\d"?\s?;\s?\S/.test(text)).length > sample.length / 2) return ';';
  // Nor is the blank in "1 250;2 500".
  if (best === ' ' && sample.some((text) => /\d;[-−]?\d/.test(text))) return ';';
  return best;
}
