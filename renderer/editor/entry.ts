// Between what is typed in the form and the values of the problem file.
import type { TomlValue } from '../../solver/problem/document.ts';

const NUMBER = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;
const INFINITY = /^[-+]?(inf|infinity|∞)$/i;

/** A number where the text is one, else a formula; nothing where it is blank. */
export function valueOf(typed: string): number | string | undefined {
  const text = typed.trim();
  const plain = text.replaceAll('−', '-');
  if (INFINITY.test(plain)) return plain.startsWith('-') ? -Infinity : Infinity;
  // One too large for a double stays as typed, so that its error can quote it.
  if (NUMBER.test(plain) && Number.isFinite(Number(plain))) return Number(plain);
  return text || undefined;
}

export function textOf(value: TomlValue | undefined): string {
  if (typeof value === 'string') return value;
  if (typeof value !== 'number') return value === undefined ? '' : JSON.stringify(value);
  if (!Number.isFinite(value)) return Number.isNaN(value) ? 'nan' : value > 0 ? 'inf' : '-inf';
  const [inFull, scientific] = [String(value), value.toExponential()].map((text) => text.replace('e+', 'e'));
  return scientific.length + 2 < inFull.length ? scientific : inFull;
}

export type Pair = [number | string, number | string];

/** An entry that equals its default is shown blank, with the default as the placeholder. */
export function pairTexts(value: TomlValue | undefined, defaults?: Pair): string[] {
  const entries = Array.isArray(value) ? value : [];
  return [0, 1].map((i) => (entries.at(i) === defaults?.[i] ? '' : textOf(entries.at(i))));
}

/** A pair after one of its entries is typed; nothing if both are then their defaults. */
export function withEntry(
  value: TomlValue | undefined,
  at: number,
  typed: string,
  defaults?: Pair,
): TomlValue[] | undefined {
  const entries = Array.isArray(value) ? value : [];
  const pair = [0, 1].map((i) => (i === at ? valueOf(typed) : entries.at(i)) ?? defaults?.[i] ?? '');
  return pair.every((entry, i) => entry === defaults?.[i]) ? undefined : pair;
}

/** Of a key that takes a list, or one value that serves for every entry. */
export const entriesOf = (value: TomlValue | undefined, count: number): (TomlValue | undefined)[] =>
  Array.from({ length: count }, (_, i) => (Array.isArray(value) ? value.at(i) : value));

/** A table's points, a row to a line. */
export function pointsText(points: TomlValue | undefined): string {
  const rowText = (row: TomlValue): string => {
    const cells = Array.isArray(row) ? row.map(textOf) : [textOf(row)];
    return cells.join(cells.some((cell) => cell.includes(',')) ? '; ' : ', ');
  };
  return Array.isArray(points) ? points.map(rowText).join('\n') : '';
}

/** Rows as typed or pasted from a spreadsheet. A comma parts cells only where nothing else does: "0,5 1,2" is two cells. */
export function pointsOf(typed: string): TomlValue[] {
  return typed
    .split('\n')
    .map((line) => line.trim())
    .filter(Boolean)
    .map((line) => {
      const separator = [/[\t;]/, /\s,|,(?:\s|$)/, /\s+/].find((each) => each.test(line)) ?? ',';
      return line.split(separator).map((cell) => valueOf(cell) ?? '');
    });
}
