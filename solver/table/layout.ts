// Which lines of a table are its headings, its rows and its footer, and whether its points run down or across.
import { quote } from '../problem/wording.ts';
import { cellsOf, declaredSeparator, separatorOf, type Separator } from './cells.ts';
import { areUnits, headersOf, headingOf, type Heading } from './header.ts';
import { linesOf, sampleOf, type Line } from './lines.ts';
import { isMissing, isNumber, numbersIn } from './numbers.ts';
import { HEADING_LINES } from './size.ts';
import { TableError } from './table-error.ts';

export interface Layout {
  separator: Separator;
  /** The cells of an ordinary row. */
  typical: string[];
  rows: Line[];
  /** The lines above the rows that are not comments. */
  headings: Line[];
  /** Those of them that might have been meant as points. */
  doubtful: Line[];
  /** The lines of words below the rows. */
  footer: Line[];
  commentCount: number;
  /** Possible names for the columns, the line nearest the rows first. */
  headers: string[][];
  /** The likeliest of them, if any has a name for each column. */
  header?: { line: number; cells: string[]; units: string[] };
}

const HEADER_CANDIDATES = 50;

const beginsAsNumber = (cell: string): boolean => /^[-+−–'.]?\d/.test(cell);
const isWord = (cell: string): boolean => !isMissing(cell) && !beginsAsNumber(cell);

/** A first row with a fault in it must be refused, not taken for a header. Whole numbers may name columns: "x,300". */
function isRow(cells: string[], typical: string[]): boolean {
  const lead = typical.findIndex(isNumber);
  const first = cells[lead] ?? '';
  const isTitle = /^\d+$/.test(first) && cells.length > typical.length && cells.slice(lead + 1).every(isWord);
  if (isTitle && cells.length > lead + 2) return false;
  if (isNumber(first) || (isMissing(first) && isNumber(cells[lead + 1]))) return true;
  // Dashes are the units of pure numbers.
  if (/[^-–*]/.test(first) && cells.length > lead + 1 && cells.slice(lead, lead + 2).every(isMissing)) return true;
  const values = cells.filter((cell, i) => i > lead && isNumber(cell) && isNumber(typical[i]));
  return cells.length === typical.length && values.some((value) => /\d/.test(first) || /\D/.test(value));
}

/** The index of the last line of names or units above the first whole row, or −1. What is above it is a preamble. */
function headerIndex(content: Line[], separator: Separator, typical: string[]): number {
  const numeric = typical.flatMap((cell, i) => (isNumber(cell) ? [i] : [])).slice(0, 2);
  let found = -1;
  for (const [index, line] of content.slice(0, HEADING_LINES).entries()) {
    const cells = cellsOf(line.text, separator);
    if (numeric.every((i) => isNumber(cells[i]))) break;
    const isHeader = (names: string[]): boolean =>
      (found >= 0 && found === index - 1 && areUnits(names)) ||
      (numbersIn(names) === 0 && numeric.every((i) => isWord(names[i] ?? '')));
    if (headersOf(line, separator, typical.length).some(isHeader)) found = index;
  }
  return found;
}

function headerOf(candidates: { line: number; cells: string[] }[], width: number): Layout['header'] {
  const filled = (cells: string[]): number => cells.filter(Boolean).length;
  const fitting = candidates.filter(
    ({ cells, line }, i) =>
      (filled(cells) > 1 || areUnits(cells)) && cells.length >= width && line !== candidates[i - 1]?.line,
  );
  // Origin writes a line of comments under the units.
  const below = fitting.slice(0, 2).findIndex(({ cells }, i) => areUnits(cells) && fitting[i + 1] !== undefined);
  if (below >= 0) return { ...fitting[below + 1], units: fitting[below].cells };
  if (fitting.length === 0) return undefined;
  const units = candidates.find(({ line, cells }) => line > fitting[0].line && areUnits(cells));
  return { ...fitting[0], units: units?.cells ?? [] };
}

/** The index of the first line of the footer. */
function footerIndex(content: Line[], separator: Separator, typical: string[]): number {
  const numeric = typical.flatMap((cell, i) => (isNumber(cell) ? [i] : [])).slice(0, 2);
  const isProse = ({ text }: Line): boolean => {
    const cells = cellsOf(text, separator);
    const isBlankOrWord = (i: number): boolean => !cells[i] || isWord(cells[i]);
    return numeric.every(isBlankOrWord) && (numbersIn(cells) < 2 || cells.length !== typical.length);
  };
  let end = content.length;
  while (end > 0 && isProse(content[end - 1])) end--;
  return end;
}

/** Throws TableError. */
export function layoutOf(text: string, expected?: Separator): Layout {
  const { content, comments, commentCount } = linesOf(text);
  const declared = content.length > 0 ? declaredSeparator(content[0]) : undefined;
  if (declared) content.shift();
  if (content.length === 0) throw new TableError('The table has no rows.');
  const separator = separatorOf(content, declared ?? expected);
  const numeric = sampleOf(content)
    .map((line) => cellsOf(line.text, separator))
    .filter((cells) => numbersIn(cells) >= 2);
  if (numeric.length === 0) {
    const { text: last, number } = content[content.length - 1];
    const wanted = 'A table needs two columns of plain numbers, between commas, semicolons, tabs or spaces.';
    throw new TableError(`${quote(last.trim())} does not hold two numbers. ${wanted}`, number);
  }
  const typical = numeric.sort((a, b) => numbersIn(a) - numbersIn(b))[numeric.length >> 1];
  const named = headerIndex(content, separator, typical);
  const end = footerIndex(content, separator, typical);
  const isCount = ({ text: line }: Line, i: number): boolean => line.trim() === String(end - i - 1);
  const start = content.findIndex(
    (line, i) => i > named && !isCount(line, i) && isRow(cellsOf(line.text, separator), typical),
  );
  const headings = content.slice(0, start);
  const candidates = [...headings, ...comments.filter(({ number }) => number < content[start].number)]
    .sort((a, b) => b.number - a.number)
    .slice(0, HEADER_CANDIDATES)
    .flatMap((line) => headersOf(line, separator, typical.length).map((cells) => ({ line: line.number, cells })));
  const lead = typical.findIndex(isNumber);
  const doubtful = headings.filter(({ text: line }, i) => {
    const cells = cellsOf(line, separator);
    // Such as "failed,failed" under the header.
    const isTwice = i > 0 && Boolean(cells[lead]) && cells[lead] === cells[lead + 1];
    if (i <= named) return (isNumber(cells[lead]) || isTwice) && !areUnits(cells);
    return isNumber(cells[lead]) || (cells.length <= typical.length + 1 && cells.some(beginsAsNumber));
  });
  return {
    separator,
    typical,
    rows: content.slice(start, end),
    headings,
    doubtful,
    footer: content.slice(end),
    commentCount,
    headers: candidates.map(({ cells }) => cells),
    header: headerOf(candidates, typical.length - [...typical].reverse().findIndex(isNumber)),
  };
}

/** The names in the line just above the rows, if it is no comment. */
export function namesAbove({ headings, separator, typical }: Layout): string[] | undefined {
  return headings.slice(-1).flatMap((line) => headersOf(line, separator, typical.length))[0];
}

export const headingsOf = ({ header, typical }: Layout): Heading[] =>
  typical.map((_, i) => headingOf(header?.cells[i] ?? '', header?.units[i]));
