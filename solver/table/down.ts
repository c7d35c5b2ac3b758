// Reads a table with a point on each line.
import { LIMITS } from '../problem/limits.ts';
import { count, list, quote } from '../problem/wording.ts';
import { cellsOf } from './cells.ts';
import { columnNamed, type Column } from './columns.ts';
import { Decimals } from './decimals.ts';
import { doubtAbout } from './doubts.ts';
import { namesAbove, type Layout } from './layout.ts';
import { sampleOf, type Line } from './lines.ts';
import { isNumber, numbersIn } from './numbers.ts';
import { NOUNS, type Points, type Role } from './points.ts';
import { tooManyRows } from './size.ts';
import { TableError } from './table-error.ts';

/** Their indices, from 0. */
export function chooseColumns(layout: Layout, asked: Column[] | undefined, remarks: string[] = []): number[] {
  const { typical, headers } = layout;
  if (asked) {
    const chosen = asked.map((column) => (typeof column === 'string' ? columnNamed(column, headers) : column - 1));
    const beyond = chosen.find((index) => index >= typical.length);
    if (beyond !== undefined) throw new TableError(`There is no column ${beyond + 1}, only ${typical.length}.`);
    return chosen;
  }
  // Spreadsheets leave empty columns in a margin, and pandas and R write row numbers under an empty name.
  const sample = sampleOf(layout.rows).map(({ text }) => cellsOf(text, layout.separator));
  const filled = typical.map((_, i) => i).filter((i) => sample.some((cells) => cells[i]));
  if (filled.length > 2 && filled[0] === 0 && /^(Unnamed: 0)?$/.test(namesAbove(layout)?.[0] ?? 'none')) {
    const isUnitless = layout.header?.cells[0] && layout.header.units.length > 0;
    if (!isUnitless) {
      remarks.push('Column 1 has no name, and was passed over as row numbers.');
      filled.shift();
    }
  }
  const worded = filled.slice(0, 2).find((i) => sample.every((cells) => !isNumber(cells[i])));
  if (worded !== undefined) {
    const numeric = filled.filter((i) => isNumber(typical[i])).map((i) => i + 1);
    throw new TableError(
      `Column ${worded + 1} holds ${quote(sample[0][worded] ?? '')}, not plain numbers. ` +
        `Correct it, or choose others, as in columns = [${numeric.slice(0, 2).join(', ')}].`,
      layout.rows[0].number,
    );
  }
  return filled.slice(0, 2);
}

/** Between blanks or commas, one cell more or less shifts the columns: a gap, or a decimal comma. */
function checkWidth(cells: string[], line: Line, { separator, typical }: Layout): void {
  if (separator !== ' ' && separator !== ',') return;
  if (cells.length !== typical.length && numbersIn(cells) !== numbersIn(typical)) {
    const advice = separator === ',' && cells.length > typical.length ? ' Is a comma used inside a number?' : '';
    const found = `${cells.length} value${cells.length > 1 ? 's' : ''}`;
    throw new TableError(
      `${quote(line.text.trim())} has ${found} where other rows have ${typical.length}.${advice}`,
      line.number,
    );
  }
}

/** "0,5,1,25" is four whole numbers or two decimals, and "0.5,1,250.5" may be two numbers as well. */
function checkCommas(layout: Layout, remarks: string[]): void {
  const { separator, typical, rows } = layout;
  if (separator !== ',' || typical.length <= 2 || rows[0].text.includes('"')) return;
  const named = namesAbove(layout)?.length;
  const sample = sampleOf(rows);
  if (named === typical.length || numbersIn(typical) <= 2) return;
  const whole = sample.every(({ text }) => !text.includes('.'));
  const grouped = sample.every(({ text }) => /(^|,)\s*-?\d{1,3},\d{3}([.,]|\s*$)/.test(text));
  if (!whole && !grouped) return;
  const spaced = sample.some(({ text }) => /\d,\d/.test(text) && /\d, /.test(text));
  if (spaced || (named !== undefined && named < typical.length)) {
    const cause = `${quote(rows[0].text)} seems to have commas both inside its numbers and between them.`;
    throw new TableError(`${cause} Use decimal points and no thousands separator.`, rows[0].number);
  }
  remarks.push('Every comma was read as the end of a column, none as part of a number.');
}

/** pandas names columns 0, 1, … unless told otherwise, but then writes 0.0 in the rows. */
function hasNumberedHeader({ rows, headings, separator }: Layout): boolean {
  const [first, ...rest] = sampleOf(rows).map(({ text }) => cellsOf(text, separator));
  const numbered = headings.length === 0 && first.every((cell, i) => cell === String(i));
  return numbered && rest.every((cells) => cells.every((cell) => /\D/.test(cell)));
}

function passedOver(lines: number[], one: string, many: string): string[] {
  if (lines.length === 0) return [];
  const named =
    lines.length > 3 ? `${count(lines.length)} lines from line ${lines[0]} on` : `Lines ${list(lines.map(String))}`;
  return [
    lines.length === 1 ? `Line ${lines[0]} ${one}, and was passed over.` : `${named} ${many}, and were passed over.`,
  ];
}

export function readDown(layout: Layout, asked: Column[] | undefined, role: Role): Points {
  const { rows, separator, typical } = layout;
  if (rows.length > LIMITS.tableRows) throw tooManyRows();
  const remarks: string[] = [];
  checkCommas(layout, remarks);
  const columns = chooseColumns(layout, asked, remarks);
  const [first, second] = columns;
  const nouns = NOUNS[role];
  if (first === second) throw new TableError(`The ${nouns[0]} and the ${nouns[1]} need different columns.`);
  const decimals = new Decimals(separator);
  const doubtful = new Set(layout.doubtful);
  const headings = new Set(layout.headings.filter((line) => !doubtful.has(line)).map(({ text }) => text));
  const [lines, repeats, blanks]: number[][] = [[], [], []];
  for (const line of rows) {
    const cells = cellsOf(line.text, separator);
    if (headings.size > 0 && headings.has(line.text)) repeats.push(line.number);
    // Of two curves side by side, one may be the longer.
    else if (separator !== ' ' && cells[first] === '' && !cells[second]) blanks.push(line.number);
    else {
      decimals.add(cells[first], nouns[0], line.number);
      decimals.add(cells[second], nouns[1], line.number);
      checkWidth(cells, line, layout);
      lines.push(line.number);
    }
  }
  const { mark, remarks: onMarks } = decimals.finish();
  const [slopes, energies] = [0, 1].map((side) => lines.map((_, i) => decimals.values[2 * i + side]));
  remarks.push(
    ...onMarks,
    ...passedOver(repeats, 'repeats a heading', 'repeat the headings'),
    ...passedOver(blanks, 'is empty in both columns', 'are empty in both columns'),
  );
  if (hasNumberedHeader(layout)) {
    const { number, text } = rows[0];
    remarks.push(`Line ${number}, ${quote(text)}, was read as a point. If it names the columns, put # before it.`);
  }
  if (!asked) {
    const names = layout.header?.cells ?? [];
    const doubt = doubtAbout({ slopes, energies, columns, names, hasOthers: numbersIn(typical) > 2 }, role);
    if ((rows.length === 2 || !namesAbove(layout)) && numbersIn(typical) >= rows.length && numbersIn(typical) > 2) {
      remarks.push(`Each of the ${rows.length} lines was read as one point, from its first two columns.`);
    } else if (doubt) remarks.push(`${doubt} Set columns to choose others.`);
  }
  return { slopes, energies, lines, mark, remarks };
}
