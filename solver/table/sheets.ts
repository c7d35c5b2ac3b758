// A workbook as text, so that it is stored, sent and saved as any other table is: each sheet's name, then its rows.
import { list, nearest, quote } from '../problem/wording.ts';
import { TableError } from './table-error.ts';

export interface Sheet {
  name: string;
  /** A line for each row, with tabs between the cells. */
  text: string;
}

const MARK = '# Workbook sheet: ';

export const joinSheets = (sheets: Sheet[]): string =>
  sheets.map(({ name, text }) => `${MARK}${name}\n${text}\n`).join('');

/** None if the text is not a workbook's. */
export function sheetsOf(text: string): Sheet[] {
  if (!text.startsWith(MARK)) return [];
  return `\n${text}`
    .split(`\n${MARK}`)
    .slice(1)
    .map((part) => {
      const [name] = part.split('\n', 1);
      return { name: name.trim(), text: part.slice(name.length + 1) };
    });
}

/** By its name, or by its number from 1. */
export function sheetNamed(asked: string | number, sheets: Sheet[]): Sheet {
  if (sheets.length === 0) throw new TableError('A sheet is named, but this is not a workbook. Remove the key sheet.');
  const wanted = String(asked).trim();
  const byName = sheets.find(({ name }) => name.toLowerCase() === wanted.toLowerCase());
  const byNumber = /^[1-9]\d*$/.test(wanted) ? sheets.at(Number(wanted) - 1) : undefined;
  const found = typeof asked === 'number' ? (byNumber ?? byName) : (byName ?? byNumber);
  if (found) return found;
  const names = sheets.map(({ name }) => name);
  const guess = nearest(wanted, names);
  const advice = guess ? `Did you mean ${quote(guess)}?` : `The sheets are ${list(names.map(quote))}.`;
  throw new TableError(`There is no sheet ${quote(wanted)}. ${advice}`);
}
