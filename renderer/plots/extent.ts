import type { Range } from './plot.ts';

/** The least and the greatest of the finite values. */
export function extent(values: ArrayLike<number>): Range {
  let low = Infinity;
  let high = -Infinity;
  for (let i = 0; i < values.length; i++) {
    if (!Number.isFinite(values[i])) continue;
    low = Math.min(low, values[i]);
    high = Math.max(high, values[i]);
  }
  return [low, high];
}

/** Of values in order. */
export const ends = (values: Float64Array): Range => [values[0], values[values.length - 1]];
