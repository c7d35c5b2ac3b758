// The grid and the mixed parts of a result of any kind.
import type { Interval } from '../result.ts';
import type { AnyResult, MixedPart, PlateResult, RodResult } from '../vector/result.ts';

/** The cells along x, and along y for a plate. */
export const gridOf = (result: AnyResult): number[] =>
  (result.kind === 'plate' ? [result.fields.x, result.fields.y] : [result.fields.x]).map((nodes) => nodes.length - 1);

export const cellsOf = (result: AnyResult): number => gridOf(result).reduce((product, cells) => product * cells);

/** Where there is microstructure: a plate's regions, or else the intervals. */
export function partsOf(result: PlateResult | RodResult): MixedPart[];
export function partsOf(result: AnyResult): (Interval | MixedPart)[];
export function partsOf(result: AnyResult): (Interval | MixedPart)[] {
  return result.kind === 'plate' ? result.regions : result.intervals;
}
