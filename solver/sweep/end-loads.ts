// The stress that a problem prescribes at its right end. Read off the cells, it would carry the grid's error.
import { constant, substitute } from '../formula/expression.ts';
import { tabulate } from '../formula/tape.ts';
import { documentOrEmpty, valueAt } from '../problem/document.ts';
import { ProblemError } from '../problem/problem-error.ts';
import type { ProblemSource } from '../problem/problem.ts';
import { readStatement, type Statement } from '../problem/statement.ts';

/** Whether u is given at the right end. That is quick to tell, and is the same at every point of a sweep. */
export function isHeld(text: string): boolean {
  const { boundary } = documentOrEmpty(text);
  const right = valueAt(boundary, ['right']) ?? valueAt(boundary, ['all']);
  return typeof right === 'number' || (typeof right === 'string' && right.trim() !== 'natural');
}

function loadsIn({ sides, axes }: Statement): (number | null)[] {
  const { from, to, cells } = axes.at(1) ?? { from: 0, to: 0, cells: 1 };
  const middles = Float64Array.from({ length: cells }, (_, j) => from + ((to - from) * (j + 0.5)) / cells);
  return sides[1].map((condition) => {
    if (condition.kind !== 'loaded') return condition.kind === 'natural' ? 0 : null;
    const along = substitute(condition.formula.expression, 'x', constant(axes[0].to));
    return along.op === 'number' ? along.value : tabulate(along, 'y', middles).reduce((a, b) => a + b) / cells;
  });
}

/** For each field, null or nothing where it is held. For a plate, the mean over the right side. */
export function endLoadsOf({ text, files }: ProblemSource): (number | null)[] {
  try {
    return isHeld(text) ? [] : loadsIn(readStatement(text, files));
  } catch (error) {
    // An imported run may come from a version that reads more than this one.
    if (error instanceof ProblemError) return [];
    throw error;
  }
}
