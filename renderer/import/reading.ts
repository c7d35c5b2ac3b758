// A table as the import dialog shows it: its rows, the columns chosen, how it was read, and its points or its fault.
import { count, list, quote } from '../../solver/problem/wording.ts';
import { runsAcross, seriesOf } from '../../solver/table/across.ts';
import { cellsOf } from '../../solver/table/cells.ts';
import { chooseColumns } from '../../solver/table/down.ts';
import { headingOf, type Heading } from '../../solver/table/header.ts';
import { headingsOf, type Layout } from '../../solver/table/layout.ts';
import { isNumber, type Mark } from '../../solver/table/numbers.ts';
import type { Role, Table } from '../../solver/table/points.ts';
import { openTable, readOpened, TableFault, type OpenedTable } from '../../solver/table/read.ts';
import { sheetsOf } from '../../solver/table/sheets.ts';
import { TableError } from '../../solver/table/table-error.ts';
import type { TextFile } from '../workspace/tables.ts';

/** Numbers from 1. */
export type Columns = [number, number];

export interface Row {
  /** Its line, or its place along the lines of a table that runs across. */
  number: number;
  cells: string[];
  isBad: boolean;
}

export interface Opening {
  file: TextFile;
  sheets: string[];
  opened?: OpenedTable;
  fault?: TableError;
}

export interface Reading {
  sheet?: string;
  isAcross: boolean;
  headings: Heading[];
  /** The first ones, and those around a fault. */
  rows: Row[];
  rowCount: number;
  columns: Columns;
  /** Whether a problem must name the columns to read the same points. */
  namesColumns: boolean;
  how: string;
  remarks: string[];
  table?: Table;
  fault?: string;
}

const ROWS_SHOWN = 200;
const COLUMNS_SHOWN = 100;
const SEPARATORS = { ',': 'commas', ';': 'semicolons', '\t': 'tabs', ' ': 'spaces', '|': 'bars' };

function faultOf(error: unknown): TableError {
  if (error instanceof TableFault) return error.inTable;
  if (error instanceof TableError) return error;
  throw error;
}

/** The dialog has controls where a problem file has keys. */
const withoutKeys = (message: string): string =>
  message.replace(/ Set (columns|sheet) to choose \w+\.$/, '').replace(/, as in columns = \[.*\]\.$/, '.');

const faultText = ({ line, message }: TableError): string => `${line ? `Line ${line}: ` : ''}${withoutKeys(message)}`;

/** The part of the work that does not depend on the columns. */
export function openingOf(file: TextFile, sheet?: string): Opening {
  const sheets = sheetsOf(file.text).map(({ name }) => name);
  try {
    return { file, sheets, opened: openTable(file.text, { sheet }) };
  } catch (error) {
    return { file, sheets, fault: faultOf(error) };
  }
}

/** Those that a problem would take, or failing that the first two that hold numbers. */
function usualColumns(layout: Layout): { columns: number[]; areDefault: boolean } {
  try {
    return { columns: chooseColumns(layout, undefined), areDefault: true };
  } catch (error) {
    faultOf(error);
    return { columns: layout.typical.flatMap((cell, i) => (isNumber(cell) ? [i] : [])), areDefault: false };
  }
}

function gridOf(layout: Layout, isAcross: boolean, badLine?: number): Pick<Reading, 'headings' | 'rows' | 'rowCount'> {
  if (isAcross) {
    const series = seriesOf(layout).slice(0, COLUMNS_SHOWN);
    const rowCount = Math.max(...series.map(({ cells }) => cells.length));
    const rows = Array.from({ length: Math.min(rowCount, ROWS_SHOWN) }, (_, i) => {
      const cells = series.map((each) => each.cells[i] ?? '');
      return { number: i + 1, cells, isBad: badLine !== undefined && !cells.every(isNumber) };
    });
    return { headings: series.map(({ label }) => headingOf(label)), rows, rowCount };
  }
  const bad = layout.rows.findIndex(({ number }) => number === badLine);
  const far = bad < ROWS_SHOWN ? [] : layout.rows.slice(Math.max(ROWS_SHOWN, bad - 2), bad + 3);
  const rows = [...layout.rows.slice(0, ROWS_SHOWN), ...far].map(({ number, text }) => ({
    number,
    cells: cellsOf(text, layout.separator).slice(0, COLUMNS_SHOWN),
    isBad: number === badLine,
  }));
  return { headings: headingsOf(layout).slice(0, COLUMNS_SHOWN), rows, rowCount: layout.rows.length };
}

function howRead({ encoding }: TextFile, { layout, sheet }: OpenedTable, isAcross: boolean, mark?: Mark): string {
  const { separator, header, rows, commentCount } = layout;
  const [first, last] = [rows[0].number, rows[rows.length - 1].number];
  const parts = [
    encoding,
    sheet === undefined ? `${SEPARATORS[separator]} between cells` : `sheet ${quote(sheet)}`,
    mark === ',' && 'decimal commas',
    header && !isAcross && `names on line ${header.line}`,
    isAcross
      ? `points along lines ${list(rows.map(({ number }) => String(number)))}`
      : `points on lines ${count(first)} to ${count(last)}`,
    commentCount > 0 && `${count(commentCount)} comment line${commentCount > 1 ? 's' : ''}`,
  ];
  return parts
    .filter(Boolean)
    .join(' · ')
    .replace(/^./, (letter) => letter.toUpperCase());
}

export function readingOf({ file, opened, fault }: Opening, chosen: Columns | undefined, role: Role): Reading {
  if (!opened) {
    const nothing = { isAcross: false, headings: [], rows: [], rowCount: 0, namesColumns: false, remarks: [] };
    return { ...nothing, columns: [1, 2], how: file.encoding ?? '', fault: fault && faultText(fault) };
  }
  const { layout, sheet } = opened;
  const isAcross = runsAcross(layout, chosen);
  const usual = isAcross ? { columns: [0, 1], areDefault: true } : usualColumns(layout);
  const columns = chosen ?? [usual.columns[0] + 1, usual.columns[1] + 1];
  const namesColumns = chosen !== undefined || !usual.areDefault;
  const known = { sheet, isAcross, columns, namesColumns };
  try {
    const { table, mark } = readOpened(opened, { columns: namesColumns ? columns : undefined, role });
    const remarks = table.remarks.map((remark) => withoutKeys(remark.replace(/^In the table: /, '')));
    return { ...known, ...gridOf(layout, isAcross), how: howRead(file, opened, isAcross, mark), remarks, table };
  } catch (error) {
    const found = faultOf(error);
    const how = howRead(file, opened, isAcross);
    return { ...known, ...gridOf(layout, isAcross, found.line), how, remarks: [], fault: faultText(found) };
  }
}

/** Choosing the other's column swaps the two. */
export function withColumn([first, second]: Columns, side: number, column: number): Columns {
  if (side === 0) return [column, column === second ? first : second];
  return [column === first ? second : first, column];
}
