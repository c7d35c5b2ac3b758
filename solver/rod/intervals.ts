// The stretches of a rod with microstructure.
import { describePart, type CellMeasure } from '../vector/measure.ts';
import type { RodResult } from '../vector/result.ts';

/** Fills in the measure's `part`. */
export function findIntervals(x: Float64Array, measure: CellMeasure): RodResult['intervals'] {
  const { cell, part } = measure;
  const cells = x.length - 1;
  const intervals: RodResult['intervals'] = [];
  for (let first = 0, end = 1; first < cell.length; first = end++) {
    while (end < cell.length && cell[end] === cell[end - 1] + 1) end++;
    // Where the slope jumps from one phase to another, the cell or two that hold the jump take values in between.
    const inner = cell[first] > 0 && cell[end - 1] < cells - 1;
    if (end - first <= (inner ? 2 : 1) && cells > 1) continue;
    part.fill(intervals.length, first, end);
    const entries = Int32Array.from({ length: end - first }, (_, k) => first + k);
    intervals.push({ from: x[cell[first]], to: x[cell[end - 1] + 1], ...describePart(measure, entries) });
  }
  return intervals;
}
