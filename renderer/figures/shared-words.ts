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

/** "(a–c, f)" */
function lettersOf(panels: number[]): string {
  const runs: number[][] = [];
  for (const k of panels) {
    if (runs.at(-1)?.at(-1) === k - 1) runs[runs.length - 1].push(k);
    else runs.push([k]);
  }
  const texts = runs
    .map((run) => run.map(letterOf))
    .map((run) => (run.length > 2 ? `${run[0]}–${run[run.length - 1]}` : run.join(', ')));
  return `(${texts.join(', ')})`;
}

/**
 * `drawn` has a key for all that each panel draws. Where a shared look means something else on a panel, `mark` names the
 * panels that the common keys are for; and if it is one of those, that key stays where it was.
 */
export function sharedKeys(keys: Key[][], drawn: Key[][]): Shared<Key> & { mark: string } {
  const isLike = (key: Key) => (other: Key) => other.label === key.label && lookOf(other) === lookOf(key);
  const has = (k: number, key: Key): boolean => keys[k].some(isLike(key));
  const clashes = (k: number, key: Key): boolean => !has(k, key) && drawn[k].some((own) => lookOf(own) === lookOf(key));
  const panels = keys.map((_, k) => k);
  const usersOf = (some: Key[]): number[] => panels.filter((k) => some.some((key) => has(k, key)));
  const repeated = keys
    .flat()
    .filter((key, i, all) => all.findIndex(isLike(key)) === i && usersOf([key]).length >= LEAST_SHARERS);
  const common = repeated.filter((key) => !usersOf(repeated).some((k) => clashes(k, key)));
  return {
    each: keys.map((own) => own.filter((key) => !common.some(isLike(key)))),
    common,
    mark: panels.some((k) => common.some((key) => clashes(k, key))) ? lettersOf(usersOf(common)) : '',
  };
}

/** A remark that is on some of the panels, but not all, names them. */
export function sharedRemarks(remarks: string[][]): Shared<string> {
  const panelsOf = (text: string): number[] => remarks.flatMap((own, k) => (own.includes(text) ? k : []));
  const repeated = [...new Set(remarks.flat())].filter((text) => panelsOf(text).length > 1);
  return {
    each: remarks.map((own) => own.filter((text) => !repeated.includes(text))),
    common: repeated.map((text) =>
      panelsOf(text).length === remarks.length ? text : `${lettersOf(panelsOf(text))} ${text}`,
    ),
  };
}
