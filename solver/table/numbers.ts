// What a number looks like in a cell.

const SIGN = '[-+−–—‐‑‒﹣]?';
const MINUS = /[−–—‐‑‒﹣]/g;
/** Fortran's D, Mathematica's *^, and a power of ten as it is printed. */
const TIMES_TEN = String.raw`[eEdD]|\*\^|\s?[×x*·]\s?10(?:\^|(?=[⁻⁺⁰¹²³⁴-⁹]))`;
const EXPONENT = new RegExp(TIMES_TEN);
const PLAIN = new RegExp(
  String.raw`^${SIGN}(?:\d+(?:\.\d*|,\d+)?|\.\d+)(?:(?:${TIMES_TEN})(?:${SIGN}\d+|[⁻⁺]?[⁰¹²³⁴-⁹]+))?$`,
);
const GROUPED = new RegExp(String.raw`^${SIGN}[1-9]\d{0,2}([.,'’\s])\d{3}(?:\1\d{3})*(?:(?!\1)([.,])\d+)?$`);
const UNDECIDED = new RegExp(String.raw`^${SIGN}[1-9]\d{0,2}[.,]\d{3}$`);
const MISSING = /^([-+−]?(nan|inf|infinity|∞)|n\/?a|null|none|#.*|[-–?*]*)$/i;

/** Stands in a workbook's text for a formula that was saved with no value. */
export const UNCALCULATED = '#UNCALCULATED!';

export type Mark = '.' | ',';

/** With a decimal point or comma, and nothing between its thousands. */
export const isPlain = (cell: string): boolean => PLAIN.test(cell);

export const isNumber = (cell: string | undefined): boolean =>
  cell !== undefined && (PLAIN.test(cell) || GROUPED.test(cell));

export const numbersIn = (cells: string[]): number => cells.filter(isNumber).length;

/** "1,250" and "1.250" are each 1.25 in one country and 1250 in another. */
export const isUndecided = (cell: string): boolean => UNDECIDED.test(cell);

/** What programs write where a value is missing or not finite. */
export const isMissing = (cell: string): boolean => MISSING.test(cell);

/** Of a plain number. */
export function toNumber(cell: string): number {
  const value = Number(cell);
  if (!Number.isNaN(value)) return value;
  return Number(cell.replace(EXPONENT, 'e').normalize('NFKC').replace(MINUS, '-').replace(',', '.'));
}

/** A number whose thousands are grouped, with what parts them and any decimal mark. */
export function ungroup(cell: string): { value: number; between: string; mark?: Mark } | undefined {
  const match = GROUPED.exec(cell);
  if (!match) return undefined;
  return { value: toNumber(cell.replaceAll(match[1], '')), between: match[1], mark: match[2] as Mark | undefined };
}
