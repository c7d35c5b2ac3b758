// What several panels of a figure would each say is said once.
import type { Key } from '../plots/legend.ts';

/** A key on fewer panels stays with them, where it is easier to find. */
const LEAST_SHARERS = 3;

/** a to z, then aa. */
export const letterOf = (k: number): string =>
  (k < 26 ? '' : letterOf(Math.floor(k / 26) - 1)) + String.fromCharCode(97 + (k % 26));

export interface Shared<T> {
  /** What is left to each panel. */
  each: T[][];
  common: T[];
}

const lookOf = ({ colour, shape, dash }: Key): string => [colour, shape, dash?.join()].join(' ');

/** `drawn` has a key for all that any panel draws. A look that means something else anywhere cannot head them all. */
export function sharedKeys(keys: Key[][], drawn: Key[]): Shared<Key> {
  const isLike = (key: Key) => (other: Key) => other.label === key.label && lookOf(other) === lookOf(key);
  const isShared = (key: Key): boolean =>
    keys.filter((own) => own.some(isLike(key))).length >= LEAST_SHARERS &&
    drawn.every((other) => lookOf(other) !== lookOf(key) || other.label === key.label);
  const common = keys.flat().filter((key, i, all) => all.findIndex(isLike(key)) === i && isShared(key));
  return { each: keys.map((own) => own.filter((key) => !common.some(isLike(key)))), common };
}

/** A remark that is on some of the panels, but not all, names them. */
export function sharedRemarks(remarks: string[][]): Shared<string> {
  const panelsOf = (text: string): number[] => remarks.flatMap((own, k) => (own.includes(text) ? k : []));
  const repeated = [...new Set(remarks.flat())].filter((text) => panelsOf(text).length > 1);
  return {
    each: remarks.map((own) => own.filter((text) => !repeated.includes(text))),
    common: repeated.map((text) =>
      panelsOf(text).length === remarks.length ? text : `(${panelsOf(text).map(letterOf).join(', ')}) ${text}`,
    ),
  };
}
