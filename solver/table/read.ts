// Reads a plain numeric table. Every line below the header is a point, a comment, blank, remarked on, or an error.
import { LIMITS, megabytes } from '../problem/limits.ts';
import { ProblemError } from '../problem/problem-error.ts';
import { count, list, quote } from '../problem/wording.ts';
import { readAcross, runsAcross } from './across.ts';
import type { Column } from './columns.ts';
import { readDown } from './down.ts';
import { layoutOf, type Layout } from './layout.ts';
import type { Line } from './lines.ts';
import type { Mark } from './numbers.ts';
import { orderPoints, type Role, type Table } from './points.ts';
import { sheetNamed, sheetsOf, type Sheet } from './sheets.ts';
import { TableError } from './table-error.ts';

export interface TableOptions {
  /** The file's name, for messages. */
  name?: string;
  /** Of the slope and the energy; by default the first two. */
  columns?: [Column, Column];
  /** A workbook's, by name or by number from 1; by default the first that holds a table. */
  sheet?: string | number;
  role?: Role;
  /** The problem's key, for faults. */
  place?: string;
}

export interface OpenedTable {
  layout: Layout;
  /** The name of the workbook's sheet. */
  sheet?: string;
  /** Other sheets that hold tables, if none was asked for. */
  others: string[];
}

/** Bad input whose place in the table is known. */
export class TableFault extends ProblemError {
  readonly inTable: TableError;

  constructor(place: string, where: string, error: TableError) {
    super(place, `In ${where}: ${error.message}`);
    this.inTable = error;
  }
}

const MOST_QUOTED = 3;

const fileOf = (name?: string): string =>
  name === undefined ? 'the table' : quote(name.split(/[\\/]/).at(-1) ?? name);

/** Turns a TableError into a TableFault, whose cause names the file, the sheet and the line. */
function naming<T>({ name, place = 'energy.table' }: TableOptions, sheet: string | undefined, read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof TableError)) throw error;
    const where = [fileOf(name), sheet !== undefined && `sheet ${quote(sheet)}`, error.line && `line ${error.line}`];
    throw new TableFault(place, where.filter(Boolean).join(', '), error);
  }
}

/** A sheet of notes may have two numbers on one line. */
function holdsTable({ text }: Sheet): boolean {
  try {
    return layoutOf(text.slice(0, 200_000), '\t').rows.length > 1;
  } catch (error) {
    if (error instanceof TableError) return false;
    throw error;
  }
}

/** Finds how a table is laid out. Throws ProblemError. */
export function openTable(text: string, options: TableOptions = {}): OpenedTable {
  const [sheet, ...others] = naming(options, undefined, (): (Sheet | undefined)[] => {
    if (text.length > LIMITS.tableBytes) {
      throw new TableError(`The table is larger than the limit of ${megabytes(LIMITS.tableBytes)}.`);
    }
    const sheets = sheetsOf(text);
    if (options.sheet !== undefined) return [sheetNamed(options.sheet, sheets)];
    const tables = sheets.filter(holdsTable);
    return tables.length > 0 ? tables : [sheets.find((each) => each.text.trim()) ?? sheets.at(0)];
  });
  const layout = naming(options, sheet?.name, () => (sheet ? layoutOf(sheet.text, '\t') : layoutOf(text)));
  return { layout, sheet: sheet?.name, others: others.flatMap((other) => other?.name ?? []) };
}

function remarksOn({ layout: { headings, doubtful, footer, rows }, sheet = '', others }: OpenedTable): string[] {
  const each = (lines: Line[], what: string): string[] =>
    lines.map(({ number, text }) => `Line ${number}, ${quote(text.trim())}, was read as a ${what}, not as a point.`);
  const remarks = [...each(doubtful.slice(-MOST_QUOTED), 'heading'), ...each(footer.slice(0, MOST_QUOTED), 'footer')];
  if (doubtful.length > MOST_QUOTED) {
    remarks.unshift(`The ${count(headings.length)} lines above line ${rows[0].number} were read as headings.`);
  }
  if (footer.length > MOST_QUOTED) {
    remarks.push(`The ${count(footer.length)} lines from line ${footer[0].number} on were read as a footer.`);
  }
  if (others.length > 0) {
    remarks.push(
      `The sheet ${quote(sheet)} was read, not ${list(others.map(quote), 'or')}. Set sheet to choose another.`,
    );
  }
  return remarks;
}

/** Throws ProblemError. */
export function readOpened(opened: OpenedTable, options: TableOptions = {}): { table: Table; mark?: Mark } {
  const { name, columns, role = 'energy' } = options;
  return naming(options, opened.sheet, () => {
    const { layout } = opened;
    const points = (runsAcross(layout, columns) ? readAcross : readDown)(layout, columns, role);
    const table = orderPoints(points, role);
    const remarks = [...points.remarks, ...remarksOn(opened)].map((remark) => `In ${fileOf(name)}: ${remark}`);
    return { table: { ...table, remarks: [...remarks, ...table.remarks] }, mark: points.mark };
  });
}

/** Throws ProblemError, whose cause names the line of the table. */
export const readTable = (text: string, options: TableOptions = {}): Table =>
  readOpened(openTable(text, options), options).table;
