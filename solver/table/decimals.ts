// Turns cells into numbers, and refuses to guess whether a comma or a point groups thousands.
import { quote } from '../problem/wording.ts';
import { isMissing, isNumber, TableError, toNumber, type Separator } from './cells.ts';

interface Sighting {
  cell: string;
  line: number;
}

const MAYBE_THOUSANDS = /^[-+−–]?[1-9]\d{0,2}[.,]\d{3}$/;
const THOUSANDS = /^[-+−–]?\d{1,3}([.,'’\s]\d{3})+([.,]\d+)?$/;

export const groupsThousands = (cell: string): boolean => !isNumber(cell) && THOUSANDS.test(cell);

function whyNot(cell: string, what: string): string {
  if (cell === '') return `The ${what} is missing. Fill it in, or put # before the line.`;
  const subject = `The ${what} ${quote(cell)}`;
  if (groupsThousands(cell)) return `${subject} has a thousands separator. Save the numbers without one.`;
  const finite = isMissing(cell) || isNumber(cell) ? 'finite ' : '';
  return `${subject} is not a ${finite}number. Correct it, or put # before the line.`;
}

export class Decimals {
  private readonly first: Partial<Record<'.' | ',', Sighting>> = {};
  private markIsPlain = false;

  read(cell: string | undefined, what: string, line: number): number {
    const value = cell && isNumber(cell) ? toNumber(cell) : NaN;
    if (!cell || !Number.isFinite(value)) throw new TableError(whyNot(cell ?? '', what), line);
    const mark = cell.includes('.') ? '.' : cell.includes(',') ? ',' : undefined;
    if (mark) {
      this.first[mark] ??= { cell, line };
      this.markIsPlain ||= !MAYBE_THOUSANDS.test(cell);
    }
    return value;
  }

  /** Judges the marks once every cell is read, and gives any remark on them. */
  finish(separator: Separator): string[] {
    const { '.': point, ',': comma } = this.first;
    if (point && comma) {
      const cause = `${quote(comma.cell)} has a comma, but ${quote(point.cell)} on line ${point.line} has a point.`;
      throw new TableError(`${cause} Use one decimal mark, and no thousands separator.`, comma.line);
    }
    if (this.markIsPlain) return [];
    // Semicolons go with decimal commas, so there it is the point that may group thousands.
    if (comma && separator !== ';') {
      const cause = `The comma in ${quote(comma.cell)} may mark decimals or thousands.`;
      throw new TableError(`${cause} Save the numbers with decimal points and no thousands separator.`, comma.line);
    }
    return point && separator === ';' ? [`The point in ${quote(point.cell)} was read as a decimal point.`] : [];
  }
}
