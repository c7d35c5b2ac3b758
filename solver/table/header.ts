// The names and units of a table's columns.
import { cellsOf, type Separator } from './cells.ts';
import type { Line } from './lines.ts';

export interface Heading {
  name: string;
  unit: string;
}

const ATOM = String.raw`(?:[kMGTmµμunpc]?(?:eV|Ry|Ha|J|Pa|N|m|mol|K|C|V|g|bar|cal|s)|[ÅÅA]|[Aa]ng(?:strom)?|[Bb]ohr|[Hh]artree|atoms?|cell|f\.?u\.?|a\.?u\.?|at\.? ?%|wt\.? ?%|%|°C?|deg|rad|psi|1|[-–—])`;
const POWER = String.raw`(?:(?:\^|\*\*)?-?\d|[⁻²³¹]+)?`;
const UNIT = new RegExp(`^${ATOM}${POWER}(?:[ /·*.]${ATOM}${POWER}){0,3}$`);
const IN_BRACKETS = /^(.*?)\s*(?:\(([^()]*)\)|\[([^[\]]*)\])$/;
const AFTER_JOINT = /^(.+?)(?:\s+\/\s*|\s+in\s+|,\s*|_)(.+)$/;
const LONGEST_NAME = 200;

/** The ways in which a line above the table may be split into one name for each of `width` columns. */
export function headersOf(line: Line, separator: Separator, width: number): string[][] {
  if (separator !== ' ') return [cellsOf(line.text, separator)].filter(({ length }) => length > 1);
  // Between blanks, a name may itself hold one: "cell volume   energy", or "strain energy (eV)".
  const text = line.text.trim();
  const splits = [cellsOf(text, ' '), text.split(/\s{2,}|\t/), text.split(/(?<!\s)\s+(?![([\s])/), cellsOf(text, ',')];
  return splits.filter(({ length }) => length === width);
}

const isUnit = (cell: string): boolean =>
  cell.length < LONGEST_NAME && (UNIT.test(cell) || IN_BRACKETS.exec(cell)?.[1] === '');

/** Whether the cells are the units of the names above them. */
export const areUnits = (cells: string[]): boolean =>
  cells.some((cell) => /[\p{L}%]/u.test(cell)) && cells.every((cell) => cell === '' || isUnit(cell));

/** A pure number's unit is left blank. */
const tidyUnit = (unit: string): string =>
  unit
    .replace(/^[([](.*)[)\]]$/, '$1')
    .trim()
    .replace(/^[-–—1]$/, '');

/** From "Energy (eV)", "E [eV]", "E / eV" or "energy in eV". The brackets of "W(x)" hold no unit. */
export function headingOf(cell: string, unitBelow = ''): Heading {
  const text = cell.slice(0, LONGEST_NAME);
  if (unitBelow) return { name: text, unit: tidyUnit(unitBelow) };
  const [, before, round, square] = IN_BRACKETS.exec(text) ?? [];
  const isArgument = round !== undefined && /\S\(\p{L}['′]?\)$/u.test(text) && !UNIT.test(round);
  if (before !== undefined && !isArgument) return { name: before, unit: tidyUnit(round ?? square) };
  const [, name, unit] = AFTER_JOINT.exec(text) ?? [];
  // The m of "E_m" is a subscript.
  const isSubscript = text.includes('_') && unit?.length === 1;
  return unit && UNIT.test(unit) && !isSubscript ? { name, unit: tidyUnit(unit) } : { name: text, unit: '' };
}
