// Finds the columns that the user asked for by name.
import { list, nearest, quote } from '../problem/wording.ts';
import { cellsOf, TableError, type Line, type Separator } from './cells.ts';

/** A number from 1, or a name in the header. */
export type Column = number | string;

/** The ways in which a line above the table may be split into one name for each of `width` columns. */
export function headersOf(line: Line, separator: Separator, width: number): string[][] {
  if (separator !== ' ') return [cellsOf(line.text, separator)].filter(({ length }) => length > 1);
  // Between blanks, a name may itself hold one: "cell volume   energy", or "strain energy (eV)".
  const text = line.text.trim();
  const splits = [cellsOf(text, ' '), text.split(/\s{2,}|\t/), text.split(/\s(?![([])/), cellsOf(text, ',')];
  return splits.filter(({ length }) => length === width);
}

const fold = (name: string): string => name.normalize('NFKC').trim().toLowerCase();
const withoutUnit = (name: string): string => fold(name).split(/[([]/)[0].trim();

/** The index, from 0, of a name in the first header that has it. Case and units count only to settle a tie. */
export function columnNamed(name: string, headers: string[][]): number {
  const tests = [
    (cell: string) => cell === name,
    (cell: string) => fold(cell) === fold(name),
    (cell: string) => withoutUnit(cell) === fold(name),
  ];
  for (const test of tests) {
    const header = headers.find((cells) => cells.some(test));
    if (!header) continue;
    const matches = header.filter(test);
    if (matches.length === 1) return header.findIndex(test);
    throw new TableError(`${quote(name)} fits the columns ${list(matches.map(quote))}. Give a full name or a number.`);
  }
  if (headers.length === 0) {
    throw new TableError(`No header names the columns, so ${quote(name)} cannot be found. Give its number.`);
  }
  const guess = nearest(name, headers.flat());
  const advice = guess ? `Did you mean ${quote(guess)}?` : `The columns are ${list(headers[0].map(quote))}.`;
  throw new TableError(`No column is named ${quote(name)}. ${advice}`);
}
