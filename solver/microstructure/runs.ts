// The runs of mixed cells in which teeth are cut.
import { RESOLVED_CELLS } from '../measure/intervals.ts';
import type { Fields } from '../result.ts';

/** Cells from `first` up to but not including `end`, which all mix the same two phases. */
export interface Run {
  first: number;
  end: number;
  phases: [number, number];
  /** The slope only jumps from one phase to the other here: +1 upward and −1 downward. 0 for a true mixture. */
  jump: number;
}

export function mixedRuns({ slope, phaseLow, phaseHigh, fractionHigh }: Fields): Run[] {
  const runs: Run[] = [];
  for (let first = 0, end = 1; first < slope.length; first = end++) {
    if (fractionHigh[first] === 0) continue;
    while (end < slope.length && fractionHigh[end] > 0 && phaseLow[end] === phaseLow[first]) end++;
    const [before, after] = [Math.sign(slope[first] - slope[first - 1]), Math.sign(slope[end] - slope[end - 1])];
    const jump =
      end - first < RESOLVED_CELLS && before === after ? after : end - first === 1 ? before || after || 0 : 0;
    runs.push({ first, end, phases: [phaseLow[first], phaseHigh[first]], jump });
  }
  return runs;
}
