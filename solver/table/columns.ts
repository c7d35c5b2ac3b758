// Finds the columns that the user asked for by name.
import { list, nearest, quote } from '../problem/wording.ts';
import { TableError } from './table-error.ts';

/** A number from 1, or a name in the header. */
export type Column = number | string;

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
