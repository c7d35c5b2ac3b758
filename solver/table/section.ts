// A table as a problem gives it: a file, or points in the problem itself.
import { ProblemError } from '../problem/problem-error.ts';
import type { ProblemSource } from '../problem/problem.ts';
import { quote } from '../problem/wording.ts';
import type { Column } from './columns.ts';
import { NOUNS, orderPoints, type Role, type Table } from './points.ts';
import { readTable } from './read.ts';
import { TableError } from './table-error.ts';

export interface TableKeys {
  file?: string;
  points?: unknown[];
  columns?: [Column, Column];
  sheet?: string | number;
}

/** At least two points, with strictly increasing x. */
export interface Profile {
  x: Float64Array;
  values: Float64Array;
  remarks: string[];
}

type Files = ProblemSource['files'];
/** Evaluates an entry of a point, which may be a formula. Throws ProblemError. */
type Evaluate = (place: string, given: number | string) => number;

function inlineTable({ points = [], columns, sheet }: TableKeys, at: string, number: Evaluate, role: Role): Table {
  const place = `${at}.points`;
  const pair = `[${NOUNS[role].join(', ')}]`;
  const rows = points.map((point, i) => {
    if (Array.isArray(point) && point.every((cell) => typeof cell === 'number' || typeof cell === 'string')) {
      return point as (number | string)[];
    }
    throw new ProblemError(place, `Point ${i + 1} must be a pair of numbers, ${pair}.`);
  });
  if (sheet !== undefined) throw new ProblemError(`${at}.sheet`, 'Only a workbook has sheets, and these are points.');
  if (columns?.some((column) => typeof column === 'string')) {
    throw new ProblemError(`${at}.columns`, 'Points have no header, so give the columns by number.');
  }
  const twoRows = !columns && rows.length === 2 && rows[0].length > 2 && rows[0].length === rows[1].length;
  const listed = twoRows ? rows[0].map((slope, i) => [slope, rows[1][i]]) : rows;
  const [slopes, energies] = ((columns as number[] | undefined) ?? [1, 2]).map((column) =>
    listed.map((row, i) => {
      if (columns ? column > row.length : row.length !== 2) {
        const wanted = columns ? `no column ${column}` : `${row.length} entries, not the two of ${pair}`;
        throw new ProblemError(place, `Point ${i + 1} has ${wanted}.`);
      }
      try {
        return number(place, row[column - 1]);
      } catch (error) {
        throw error instanceof ProblemError ? new ProblemError(place, `Point ${i + 1}: ${error.fault.cause}`) : error;
      }
    }),
  );
  try {
    return orderPoints({ slopes, energies, remarks: [] }, role);
  } catch (error) {
    throw error instanceof TableError ? new ProblemError(place, error.message) : error;
  }
}

function checkColumns({ columns }: TableKeys, place: string, role: Role): void {
  if (columns?.some((column) => typeof column === 'number' && !(Number.isInteger(column) && column >= 1))) {
    throw new ProblemError(place, 'Columns are whole numbers counted from 1, or names in quotes.');
  }
  if (columns && columns[0] === columns[1]) {
    throw new ProblemError(place, `The ${NOUNS[role].join(' and the ')} need different columns.`);
  }
}

function tableOf(section: TableKeys, files: Files, place: string, number: Evaluate, role: Role): Table {
  const { file, points, columns, sheet } = section;
  checkColumns(section, `${place}.columns`, role);
  if (file !== undefined && points) throw new ProblemError(place, 'Give either file or points, not both.');
  if (points) return inlineTable(section, place, number, role);
  if (!file) throw new ProblemError(place, 'The table needs a file or points.');
  if (!Object.hasOwn(files, file)) {
    const cause = `The file ${quote(file)} was not found. Its path counts from the problem file's folder.`;
    throw new ProblemError(`${place}.file`, cause);
  }
  return readTable(files[file], { name: file, columns, sheet, role, place });
}

/** W's points. Throws ProblemError. */
export const readTableSection = (section: TableKeys, files: Files, place: string, number: Evaluate): Table =>
  tableOf(section, files, place, number, 'energy');

/** A parameter's points. Throws ProblemError, also for one x with two values. */
export function readProfile(section: TableKeys, files: Files, place: string, number: Evaluate): Profile {
  const { slopes: x, energies: values, remarks } = tableOf(section, files, place, number, 'profile');
  return { x, values, remarks };
}
