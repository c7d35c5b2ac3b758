// Reads W from a plain numeric table. Every line below the header is a point, a comment, blank, or an error.
import { LIMITS, megabytes } from '../problem/limits.ts';
import { ProblemError } from '../problem/problem-error.ts';
import { quote } from '../problem/wording.ts';
import { cellsOf, isMissing, isNumber, linesOf, sampleOf, separatorOf, TableError, tooManyRows } from './cells.ts';
import type { Line, Separator } from './cells.ts';
import { columnNamed, headersOf, type Column } from './columns.ts';
import { Decimals, groupsThousands } from './decimals.ts';
import { doubtAbout } from './doubts.ts';
import { orderPoints, type Table } from './points.ts';

export interface TableOptions {
  /** The file's name, for messages. */
  name?: string;
  /** Of the slope and the energy; by default the first two. */
  columns?: [Column, Column];
}

interface Layout {
  separator: Separator;
  /** The cells of an ordinary row. */
  typical: string[];
  rows: Line[];
  /** The lines above the rows that are not comments. */
  headings: Line[];
  /** Possible names for the columns, the line nearest the rows first. */
  headers: string[][];
}

interface Points {
  slopes: number[];
  energies: number[];
  remarks: string[];
}

const PLACE = 'energy.table';
const HEADER_CANDIDATES = 50;
const MOST_QUOTED = 3;

const numbersIn = (cells: string[]): number => cells.filter(isNumber).length;

/** A first row with a fault in it must be refused, not taken for a header. Whole numbers may name columns: "x,300". */
function isRow(cells: string[], typical: string[]): boolean {
  const lead = typical.findIndex(isNumber);
  const first = cells[lead] ?? '';
  if (isNumber(first) || (isMissing(first) && isNumber(cells[lead + 1]))) return true;
  const values = cells.filter((cell, i) => i > lead && isNumber(cell) && isNumber(typical[i]));
  return cells.length === typical.length && values.some((value) => /\d/.test(first) || /\D/.test(value));
}

function layoutOf(text: string): Layout {
  const { content, comments } = linesOf(text);
  if (content.length === 0) throw new TableError('The table has no rows.');
  const separator = separatorOf(content);
  const numeric = sampleOf(content)
    .map((line) => cellsOf(line.text, separator))
    .filter((cells) => numbersIn(cells) >= 2);
  if (numeric.length === 0) {
    const { text: last, number } = content[content.length - 1];
    const wanted = cellsOf(last, separator).some(groupsThousands)
      ? 'Save the numbers without a thousands separator.'
      : 'A table needs two columns of plain numbers, between commas, semicolons, tabs or spaces.';
    throw new TableError(`${quote(last.trim())} does not hold two numbers. ${wanted}`, number);
  }
  const typical = numeric.sort((a, b) => numbersIn(a) - numbersIn(b))[numeric.length >> 1];
  const start = content.findIndex((line) => isRow(cellsOf(line.text, separator), typical));
  const headings = content.slice(0, start);
  const headers = [...headings, ...comments.filter(({ number }) => number < content[start].number)]
    .sort((a, b) => b.number - a.number)
    .slice(0, HEADER_CANDIDATES)
    .flatMap((line) => headersOf(line, separator, typical.length));
  return { separator, typical, rows: content.slice(start), headings, headers };
}

/** The names in the line just above the rows, if it is no comment. */
function headerOf({ headings, separator, typical }: Layout): string[] | undefined {
  return headings.slice(-1).flatMap((line) => headersOf(line, separator, typical.length))[0];
}

function chooseColumns(layout: Layout, asked: TableOptions['columns'], remarks: string[]): number[] {
  const { typical, headers } = layout;
  if (asked) {
    const chosen = asked.map((column) => (typeof column === 'string' ? columnNamed(column, headers) : column - 1));
    const beyond = chosen.find((index) => index >= typical.length);
    if (beyond !== undefined) throw new TableError(`There is no column ${beyond + 1}, only ${typical.length}.`);
    if (chosen[0] === chosen[1]) throw new TableError('The slope and the energy need different columns.');
    return chosen;
  }
  // Spreadsheets leave empty columns in a margin, and pandas and R write row numbers under an empty name.
  const sample = sampleOf(layout.rows).map(({ text }) => cellsOf(text, layout.separator));
  const filled = typical.map((_, i) => i).filter((i) => sample.some((cells) => cells[i]));
  if (filled.length > 2 && filled[0] === 0 && /^(Unnamed: 0)?$/.test(headerOf(layout)?.[0] ?? 'none')) {
    remarks.push('Column 1 has no name, and was passed over as row numbers.');
    filled.shift();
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
  const named = headerOf(layout)?.length;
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

function readColumns(layout: Layout, asked: TableOptions['columns']): Points {
  const { rows, separator, typical } = layout;
  if (rows.length > LIMITS.tableRows) throw tooManyRows();
  const points: Points = { slopes: [], energies: [], remarks: [] };
  checkCommas(layout, points.remarks);
  const [slopeColumn, energyColumn] = chooseColumns(layout, asked, points.remarks);
  const decimals = new Decimals();
  for (const line of rows) {
    const cells = cellsOf(line.text, separator);
    points.slopes.push(decimals.read(cells[slopeColumn], 'slope', line.number));
    points.energies.push(decimals.read(cells[energyColumn], 'energy', line.number));
    checkWidth(cells, line, layout);
  }
  points.remarks.push(...decimals.finish(separator));
  if (hasNumberedHeader(layout)) {
    const { number, text } = rows[0];
    points.remarks.push(
      `Line ${number}, ${quote(text)}, was read as a point. If it names the columns, put # before it.`,
    );
  }
  if (asked) return points;
  const columns = [slopeColumn, energyColumn];
  const names = layout.headers.find(({ length }) => length === typical.length) ?? [];
  const doubt = doubtAbout({ ...points, columns, names, hasOthers: numbersIn(typical) > 2 });
  if (!headerOf(layout) && numbersIn(typical) >= rows.length) {
    points.remarks.push(`Each of the ${rows.length} lines was read as one point, from its first two columns.`);
  } else if (doubt) points.remarks.push(`${doubt} Set columns to choose others.`);
  return points;
}

/** pandas names columns 0, 1, … unless told otherwise, but then writes 0.0 in the rows. */
function hasNumberedHeader({ rows, headings, separator }: Layout): boolean {
  const [first, ...rest] = sampleOf(rows).map(({ text }) => cellsOf(text, separator));
  const numbered = headings.length === 0 && first.every((cell, i) => cell === String(i));
  return numbered && rest.every((cells) => cells.every((cell) => /\D/.test(cell)));
}

/** Slopes along one line and energies along the other, each perhaps after a label. */
function readRows({ rows, separator }: Layout, asked: TableOptions['columns']): Points {
  const lines = rows.map(({ text }) => cellsOf(text, separator));
  for (const cells of lines) while (cells.at(-1) === '') cells.pop();
  const labelled = lines.every(([first]) => !isNumber(first));
  const labels = labelled ? [lines.map((cells) => cells.shift() ?? '')] : [];
  if (lines.some(({ length }) => length > LIMITS.tableRows)) throw tooManyRows();
  if (lines[0].length !== lines[1].length) {
    const cause = `This row has ${lines[1].length} values, but the one before it has ${lines[0].length}.`;
    throw new TableError(cause, rows[1].number);
  }
  const chosen = (asked ?? [1, 2]).map((row) => (typeof row === 'string' ? columnNamed(row, labels) : row - 1));
  if (chosen[0] === chosen[1]) throw new TableError('The slope and the energy need different rows.');
  const decimals = new Decimals();
  const [slopes, energies] = chosen.map((row, i) =>
    lines[row].map((cell) => decimals.read(cell, i === 0 ? 'slope' : 'energy', rows[row].number)),
  );
  return { slopes, energies, remarks: decimals.finish(separator) };
}

function readPoints(text: string, asked: TableOptions['columns']): Points {
  if (text.length > LIMITS.tableBytes) {
    throw new TableError(`The table is larger than the limit of ${megabytes(LIMITS.tableBytes)}.`);
  }
  const layout = layoutOf(text);
  const { rows, typical, separator, headings } = layout;
  const inRows =
    rows.length === 2 &&
    numbersIn(typical) > 2 &&
    (headerOf(layout)?.filter(Boolean).length ?? 0) < numbersIn(typical) &&
    !asked?.some((column) => typeof column === 'number' && column > 2);
  const points = inRows ? readRows(layout, asked) : readColumns(layout, asked);
  const doubtful = headings.filter((line) => {
    const cells = cellsOf(line.text, separator);
    return cells.length <= typical.length + 1 && cells.some((cell) => /^[-+−–'.]?\d/.test(cell));
  });
  if (doubtful.length > MOST_QUOTED) {
    points.remarks.push(`The ${headings.length} lines above line ${rows[0].number} were read as headings.`);
  }
  for (const { number, text: heading } of doubtful.slice(-MOST_QUOTED)) {
    points.remarks.push(`Line ${number}, ${quote(heading.trim())}, was read as a heading, not as a point.`);
  }
  return points;
}

/** Throws ProblemError, whose cause names the line of the table. */
export function readTable(text: string, { name, columns }: TableOptions = {}): Table {
  const file = name === undefined ? 'the table' : quote(name.split(/[\\/]/).at(-1) ?? name);
  try {
    const { slopes, energies, remarks } = readPoints(text, columns);
    const table = orderPoints(slopes, energies, PLACE);
    return { ...table, remarks: [...remarks.map((remark) => `In ${file}: ${remark}`), ...table.remarks] };
  } catch (error) {
    if (error instanceof ProblemError) throw new ProblemError(PLACE, `In ${file}: ${error.fault.cause}`);
    if (!(error instanceof TableError)) throw error;
    throw new ProblemError(PLACE, `In ${file}${error.line ? `, line ${error.line}` : ''}: ${error.message}`);
  }
}
