// The grid of a sweep: which parameters vary, over which values, and in what order its points stand.
import { ProblemError } from '../problem/problem-error.ts';
import { count as grouped, quote } from '../problem/wording.ts';

export interface SweepAxis {
  /** As the problem spells it. */
  name: string;
  values: number[];
}

export const MOST_AXES = 2;
export const MOST_POINTS = 10_000;

const DECIMAL = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;
const FORMS = 'Write FROM:TO:COUNT, as in 280:340:13, or a list, as in 280,300,340.';

export const tooMany = (count: number): string =>
  `That is ${grouped(count)} runs, and the limit of a sweep is ${grouped(MOST_POINTS)}.`;

/** A number as `digits` × 10^`power`, exactly as it is written. */
function decimalOf(value: number): { digits: bigint; power: number } {
  const [mantissa, exponent] = value.toExponential().split('e');
  const places = mantissa.split('.').at(1)?.length ?? 0;
  return { digits: BigInt(mantissa.replace('.', '')), power: Number(exponent) - places };
}

/** Far more digits than a number holds. */
const GUARD_DIGITS = 30;

/** In decimal arithmetic, so that the third of 0.1, 0.2, … is 0.3, a zero is 0, and the ends are those given. */
function evenlySpaced(from: number, to: number, count: number): number[] {
  if (count === 1) return [from];
  const ends = [from, to].map(decimalOf);
  const power = Math.min(...ends.map((end) => end.power)) - GUARD_DIGITS;
  const [first, last] = ends.map((end) => end.digits * 10n ** BigInt(end.power - power));
  const gaps = BigInt(count - 1);
  return Array.from({ length: count }, (_, k) => Number(`${first + ((last - first) * BigInt(k)) / gaps}e${power}`));
}

/** The values that `FROM:TO:COUNT` or `A,B,C` stands for. Throws ProblemError at `place`. */
export function readValues(place: string, text: string): number[] {
  const refuse = (cause: string): never => {
    throw new ProblemError(place, cause);
  };
  const number = (part: string): number => {
    const typed = part.trim().replaceAll('−', '-');
    if (typed === '') refuse(`A number is missing. ${FORMS}`);
    if (!DECIMAL.test(typed)) refuse(`${quote(typed)} is not a number. ${FORMS}`);
    if (!Number.isFinite(Number(typed))) refuse(`${quote(typed)} is too large a number.`);
    return Number(typed) + 0;
  };
  if (!text.includes(':')) return text.split(',').map(number);
  const parts = text.split(':');
  if (parts.length !== 3) refuse(`A range has three parts. ${FORMS}`);
  const [from, to, count] = parts.map(number);
  if (!Number.isInteger(count) || count < 1) {
    refuse(`The count, ${quote(parts[2].trim())}, must be a whole number from 1 up: it is not a step.`);
  }
  if (count > MOST_POINTS) refuse(tooMany(count));
  if (count === 1 && from !== to)
    refuse('One value cannot reach from one end to the other. Give a count of 2 or more.');
  if (count > 1 && from === to) refuse('The range has no length. Give two different ends.');
  return evenlySpaced(from, to, count);
}

/** The shortest text that `readValues` reads back as these values. */
export function valuesText(values: number[]): string {
  const [from, to] = [values[0], values[values.length - 1]];
  const isEven = values.length > 3 && evenlySpaced(from, to, values.length).every((value, k) => value === values[k]);
  return isEven ? `${from}:${to}:${values.length}` : values.join(', ');
}

export const countOf = (axes: SweepAxis[]): number => axes.reduce((count, { values }) => count * values.length, 1);

/** A point's place along each axis. Positions count from 0, and the last axis runs fastest. */
export function indicesAt(axes: SweepAxis[], position: number): number[] {
  return axes.map(({ values }, k) => Math.floor(position / countOf(axes.slice(k + 1))) % values.length);
}

export const positionOf = (axes: SweepAxis[], indices: number[]): number =>
  axes.reduce((position, { values }, k) => position * values.length + indices[k], 0);

export const valuesAt = (axes: SweepAxis[], position: number): number[] =>
  indicesAt(axes, position).map((index, k) => axes[k].values[index]);

export const parametersAt = (axes: SweepAxis[], position: number): Record<string, number> =>
  Object.fromEntries(valuesAt(axes, position).map((value, k) => [axes[k].name, value]));
