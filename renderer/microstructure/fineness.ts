// The stops of the fineness slider, and what is wrong with a typed fineness.
import { setValue, type TomlValue } from '../../solver/problem/edit.ts';
import { ProblemError } from '../../solver/problem/problem-error.ts';
import { readFineness } from './member.ts';

/** About evenly spaced in the logarithm. More can be typed. */
export const STOPS = [1, ...Array.from({ length: 11 }, (_, k) => [2 * 2 ** k, 3 * 2 ** k]).flat(), 4096];

export function nearestStop(teeth: number): number {
  const distances = STOPS.map((stop) => Math.abs(Math.log(stop / Math.max(1, teeth))));
  return distances.indexOf(Math.min(...distances));
}

/** Null if the value will do, or if it is something else in the problem that is wrong. */
export function objectionTo(text: string, key: 'teeth' | 'epsilon', value: TomlValue | undefined): string | null {
  try {
    readFineness(setValue(text, ['microstructure', key], value));
  } catch (error) {
    if (!(error instanceof ProblemError)) throw error;
    if (error.fault.place === `microstructure.${key}`) return error.fault.cause;
  }
  return null;
}
