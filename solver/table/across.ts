// Reads a table with slopes along one line and energies along another, each perhaps after a label.
import { LIMITS } from '../problem/limits.ts';
import { cellsOf } from './cells.ts';
import { columnNamed, type Column } from './columns.ts';
import { Decimals } from './decimals.ts';
import { namesAbove, type Layout } from './layout.ts';
import { isMissing, isNumber, numbersIn } from './numbers.ts';
import { NOUNS, type Points, type Role } from './points.ts';
import { tooManyValues } from './size.ts';
import { TableError } from './table-error.ts';

const isLabel = (cell: string): boolean => cell === '' || !(isNumber(cell) || isMissing(cell));

const namesEveryColumn = (layout: Layout): boolean =>
  (namesAbove(layout)?.filter(Boolean).length ?? 0) >= numbersIn(layout.typical);

export function runsAcross(layout: Layout, asked: Column[] | undefined): boolean {
  const { rows, typical, separator } = layout;
  const numbers = numbersIn(typical);
  if (numbers <= 2) return false;
  // A title may have a word for each value, and is likelier than a table of two points with many columns.
  const mayBeTitle = rows.length === 2 && numbers > 3 && !asked?.some((column) => typeof column === 'string');
  if (namesEveryColumn(layout) && !mayBeTitle) return false;
  if (asked?.some((column) => typeof column === 'number' && column > rows.length)) return false;
  if (rows.length === 2) return true;
  // More lines than two are a point each, unless they are long and each has its name.
  const isNamed = (text: string): boolean => isLabel(cellsOf(text, separator).find(Boolean) ?? '');
  return rows.length > 2 && numbers > 2 * rows.length && rows.every(({ text }) => isNamed(text));
}

/** Each line's label, which may be empty, and its values. */
export function seriesOf({ rows, separator }: Layout): { label: string; cells: string[] }[] {
  const lines = rows.map(({ text }) => cellsOf(text, separator));
  const leads = lines.map((cells) =>
    Math.max(
      0,
      cells.findIndex((cell) => !isLabel(cell)),
    ),
  );
  const least = Math.min(...leads);
  return lines.map((cells, i) => {
    // Between blanks, a label may be several words.
    const lead = separator === ' ' && least > 0 ? leads[i] : least;
    while (cells.at(-1) === '') cells.pop();
    return { label: cells.slice(0, lead).join(' ').trim(), cells: cells.slice(lead) };
  });
}

export function readAcross(layout: Layout, asked: Column[] | undefined, role: Role): Points {
  const { rows, separator } = layout;
  const series = seriesOf(layout);
  const labels = series.some(({ label }) => label) ? [series.map(({ label }) => label)] : [];
  const chosen = (asked ?? [1, 2]).map((row) => (typeof row === 'string' ? columnNamed(row, labels) : row - 1));
  const nouns = NOUNS[role];
  if (chosen[0] === chosen[1]) throw new TableError(`The ${nouns[0]} and the ${nouns[1]} need different rows.`);
  const [upper, lower] = [Math.min(...chosen), Math.max(...chosen)];
  const { length } = series[upper].cells;
  if (length > LIMITS.tableRows) throw tooManyValues(rows[upper].number);
  if (length !== series[lower].cells.length) {
    const other = lower === upper + 1 ? 'the one before it' : `line ${rows[upper].number}`;
    throw new TableError(
      `This row has ${series[lower].cells.length} values, but ${other} has ${length}.`,
      rows[lower].number,
    );
  }
  const decimals = new Decimals(separator);
  chosen.forEach((row, side) => {
    for (const cell of series[row].cells) decimals.add(cell, nouns[side], rows[row].number);
  });
  const { mark, remarks } = decimals.finish();
  if (namesEveryColumn(layout)) {
    remarks.push(
      `Lines ${rows[0].number} and ${rows[1].number} were read as a point for each column, not as two points.`,
    );
  } else if (rows.length > 2) {
    remarks.push(
      `Of the ${rows.length} named lines, ${rows[upper].number} and ${rows[lower].number} were read as a point for each column.`,
    );
  }
  return { slopes: decimals.values.slice(0, length), energies: decimals.values.slice(length), mark, remarks };
}
