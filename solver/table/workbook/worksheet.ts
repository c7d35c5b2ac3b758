// One sheet's XML as a line of text for each row, with tabs between the cells.
import { LIMITS, megabytes } from '../../problem/limits.ts';
import { count } from '../../problem/wording.ts';
import { isPlain, isUndecided, UNCALCULATED, ungroup } from '../numbers.ts';
import { damaged, tooLarge } from './refusals.ts';
import { attribute, elementPattern, stringOf, unescaped } from './xml.ts';

/** What the sheets of one workbook share. */
export interface Book {
  strings: string[];
  /** By style, whether it shows a number as a date. */
  dateStyles: boolean[];
  /** Day 0, in milliseconds from 1970. */
  epoch: number;
  /** How many more characters the sheets may make. */
  room: number;
}

const [LAST_ROW, LAST_COLUMN] = [1_048_576, 16_384];
const DAY = 86_400_000;

const ROW_OR_CELL = new RegExp(String.raw`<(?:\w+:)?row(\s[^<>]*|/?)>|${elementPattern('c').source}`, 'g');
const ROW_OF_NUMBERS = /<row\b[^<>]*><c(?:[^<>t]|t="n")*><v>/g;
const VALUE = /<(?:\w+:)?v(?:\s[^<>]*)?>([^<]*)/;
const FORMULA = /<(?:\w+:)?f\b/;
const [addressOf, typeOf, styleOf] = ['r', 't', 's'].map(attribute);

/** An error such as #N/A, and a formula with no stored value, must not pass for empty: a row of those would vanish. */
function valueOf(attributes: string, inner: string, { strings, dateStyles, epoch }: Book): number | string {
  const type = typeOf(attributes) ?? 'n';
  if (type === 'inlineStr') return stringOf(inner);
  const stored = VALUE.exec(inner)?.[1].trim();
  if (!stored) return type !== 'str' && FORMULA.test(inner) ? UNCALCULATED : '';
  if (type === 's') {
    if (!(Number(stored) in strings)) throw damaged();
    return strings[Number(stored)];
  }
  if (type === 'b') return stored === '0' ? 'FALSE' : 'TRUE';
  const number = Number(stored);
  if (type !== 'n' || !Number.isFinite(number)) return unescaped(stored);
  if (!dateStyles[Number(styleOf(attributes) ?? 0)]) return number;
  return new Date(epoch + number * DAY).toJSON()?.slice(0, 10) ?? '#DATE!';
}

function cellText(value: string): string {
  const text = value.replace(/[\p{Cc}\u2028]+/gu, ' ').trim();
  return text.includes('"') || text.startsWith('# Workbook') ? `"${text.replaceAll('"', '""')}"` : text;
}

/** Counted from 1, or NaN. */
function placeOf(address: string): [row: number, column: number] {
  let [at, column] = [0, 0];
  while (address.charCodeAt(at) > 64) column = 26 * column + (address.charCodeAt(at++) % 32);
  return [Number(address.slice(at)), column];
}

const hasDecimalComma = (cell: string): boolean =>
  cell.includes(',') && (isPlain(cell) ? !isUndecided(cell) : ungroup(cell)?.mark === ',');

/** 1,251 might pass for a thousand and more, but 1,2510 cannot. */
function withComma(value: number): string {
  const text = String(value).replace('.', ',');
  return isUndecided(text) ? `${text}0` : text;
}

/** Takes cells in reading order. It costs no more than its text does, however far apart they are. */
class Grid {
  readonly #book: Book;
  readonly #lines: string[] = [];
  /** By line, its last column. */
  readonly #widths: number[] = [];
  /** By column, how many numbers it holds. */
  readonly #numbers = new Int32Array(LAST_COLUMN + 1);
  readonly #write: (value: number) => string;
  /** Whether any number stored as text has a decimal comma. */
  hasCommas = false;

  constructor(book: Book, write: (value: number) => string) {
    this.#book = book;
    this.#write = write;
  }

  add(row: number, column: number, value: number | string): void {
    const [lines, widths] = [this.#lines, this.#widths];
    const text = typeof value === 'number' ? this.#write(value) : cellText(value);
    if (!text) return;
    if (!(row >= Math.max(lines.length, 1) && row <= LAST_ROW && column <= LAST_COLUMN)) throw damaged();
    this.#spend(row - lines.length + text.length);
    while (lines.length < row) widths[lines.push('') - 1] = 0;
    if (!(column > widths[row - 1])) throw damaged();
    lines[row - 1] += this.#tabs(row - 1, column) + text;
    if (typeof value === 'number' || isPlain(text)) this.#numbers[column]++;
    if (typeof value === 'string') this.hasCommas ||= hasDecimalComma(text);
  }

  /** Each line reaches to the last column of numbers, as it would in a spreadsheet's own CSV. */
  text(): string {
    const width = this.#numbers.reduce((last, numbers, column) => (numbers > 1 ? column : last), 0);
    const lines = this.#lines.map((line, i) => (line && this.#widths[i] < width ? line + this.#tabs(i, width) : line));
    return lines.join('\n');
  }

  #tabs(line: number, column: number): string {
    const tabs = column - Math.max(this.#widths[line], 1);
    this.#spend(tabs);
    this.#widths[line] = column;
    return '\t'.repeat(tabs);
  }

  #spend(characters: number): void {
    this.#book.room -= characters;
    if (this.#book.room < 0) throw tooLarge(`${megabytes(LIMITS.tableBytes)} of text`);
  }
}

/** Far quicker than reading them. */
function checkRows(xml: string): void {
  const pattern = new RegExp(ROW_OF_NUMBERS);
  for (let rows = 1; pattern.test(xml); rows++) {
    if (rows > LIMITS.tableRows) throw tooLarge(`${count(LIMITS.tableRows)} rows`);
  }
}

function gridOf(xml: string, book: Book, write: (value: number) => string): Grid {
  const grid = new Grid(book, write);
  let [row, column] = [0, 0];
  // Addresses are optional: without one, a row or a cell follows the last.
  for (const [, ofRow, attributes = '', inner] of xml.matchAll(ROW_OR_CELL) as Iterable<(string | undefined)[]>) {
    const address = addressOf(ofRow ?? attributes);
    if (ofRow !== undefined) [row, column] = [Number(address ?? row + 1), 0];
    else [row, column] = address ? placeOf(address) : [row, column + 1];
    if (!Number.isInteger(row)) throw damaged();
    if (inner) grid.add(row, column, valueOf(attributes, inner, book));
  }
  return grid;
}

/** The values that the spreadsheet last worked out, to the last digit. Throws ProblemError. */
export function sheetText(xml: string, book: Book): string {
  if (!/worksheet\s*>|\/>\s*$/.test(xml.slice(-200))) throw damaged();
  checkRows(xml);
  const { room } = book;
  const grid = gridOf(xml, book, String);
  if (!grid.hasCommas) return grid.text();
  // The true numbers must then be written as the text is, so that one decimal mark serves the whole table.
  book.room = room;
  return gridOf(xml, book, withComma).text();
}
