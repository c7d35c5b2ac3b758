// Turns cells into numbers. A comma or a point groups thousands only where the table itself shows that it does.
import { quote } from '../problem/wording.ts';
import type { Separator } from './cells.ts';
import { isMissing, isNumber, isPlain, isUndecided, toNumber, UNCALCULATED, ungroup, type Mark } from './numbers.ts';
import { TableError } from './table-error.ts';

interface Sighting {
  cell: string;
  line: number;
}

type Sightings = Partial<Record<Mark, Sighting>>;

const OTHER = { '.': ',', ',': '.' } as const;
const WORDS = { '.': 'point', ',': 'comma' };

function whyNot(cell: string, what: string): string {
  if (cell === '') return `The ${what} is missing. Fill it in, or put # before the line.`;
  const subject = `The ${what} ${quote(cell)}`;
  if (cell === UNCALCULATED)
    return `The ${what} is a formula with no stored value. Recalculate the workbook, and save it.`;
  if (/\d\s?%$/.test(cell)) return `${subject} may stand for itself or for its hundredth. Save it without the % sign.`;
  const finite = isMissing(cell) || isNumber(cell) ? 'finite ' : '';
  return `${subject} is not a ${finite}number. Correct it, or put # before the line.`;
}

export class Decimals {
  /** Final only after `finish`. */
  readonly values: number[] = [];
  private readonly separator: Separator;
  /** The first cell in which each mark is surely a decimal one, surely groups thousands, or may do either. */
  private readonly decimal: Sightings = {};
  private readonly grouping: Sightings = {};
  private readonly undecided: Sightings = {};
  private readonly waiting: Record<Mark, number[]> = { '.': [], ',': [] };
  private spaced?: Sighting;

  constructor(separator: Separator) {
    this.separator = separator;
  }

  add(cell: string | undefined, what: string, line: number): void {
    const value = !cell ? NaN : isPlain(cell) ? this.plain(cell, line) : this.grouped(cell, line);
    if (!Number.isFinite(value)) throw new TableError(whyNot(cell ?? '', what), line);
    this.values.push(value);
  }

  private plain(cell: string, line: number): number {
    const mark = cell.includes('.') ? '.' : cell.includes(',') ? ',' : undefined;
    if (mark && isUndecided(cell)) {
      this.undecided[mark] ??= { cell, line };
      this.waiting[mark].push(this.values.length);
    } else if (mark) this.decimal[mark] ??= { cell, line };
    return toNumber(cell);
  }

  private grouped(cell: string, line: number): number {
    const { value = NaN, between, mark } = ungroup(cell) ?? {};
    if (mark) this.decimal[mark] ??= { cell, line };
    if (between === '.' || between === ',') this.grouping[between] ??= { cell, line };
    if (between === ' ') this.spaced ??= { cell, line };
    return value;
  }

  /** Judges the marks once every cell is read. It gives the decimal mark, if there is one, and any remark. */
  finish(): { mark?: Mark; remarks: string[] } {
    const { decimal, grouping, undecided, separator, spaced } = this;
    const meant = (mark: Mark): Sighting | undefined =>
      decimal[mark] ?? (grouping[mark] ? undefined : undecided[mark]) ?? grouping[OTHER[mark]];
    const [point, comma] = [meant('.'), meant(',')];
    if (point && comma) {
      const cause = `${quote(comma.cell)} and ${quote(point.cell)}, on line ${point.line}, use commas and points differently.`;
      throw new TableError(`${cause} Use one decimal mark, and no thousands separator.`, comma.line);
    }
    // A program that writes decimal points does not group with blanks, but may well mix them with tabs.
    if (spaced && separator === '\t' && !decimal[',']) {
      const cause = `The blank in ${quote(spaced.cell)} may part two columns, or be a thousands separator.`;
      throw new TableError(`${cause} Save the numbers without one, and with tabs alone between them.`, spaced.line);
    }
    const mark = point ? '.' : comma ? ',' : undefined;
    if (!mark) return { remarks: [] };
    const other = OTHER[mark];
    for (const i of this.waiting[other]) this.values[i] = Math.round(this.values[i] * 1000);
    const doubt = decimal[mark] || grouping[other] ? undefined : undecided[mark];
    // Semicolons go with decimal commas, so there it is the point that may group thousands.
    if (!doubt || (mark === ',') === (separator === ';')) return { mark, remarks: [] };
    const subject = `The ${WORDS[mark]} in ${quote(doubt.cell)}`;
    if (mark === '.') return { mark, remarks: [`${subject} was read as a decimal point.`] };
    const advice = 'Save the numbers with decimal points and no thousands separator.';
    throw new TableError(`${subject} may mark decimals or thousands. ${advice}`, doubt.line);
  }
}
