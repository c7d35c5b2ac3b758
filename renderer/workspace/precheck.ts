// What the window can tell about a problem by itself, before it troubles the solver.
import { ProblemError, type Fault } from '../../solver/problem/problem-error.ts';
import type { ProblemSource } from '../../solver/problem/problem.ts';
import { readProblem } from '../../solver/problem/read.ts';

export type Precheck = { kind: 'cheap' } | { kind: 'large' } | { kind: 'bad'; fault: Fault };

/** Reading more characters than this at each keystroke would be felt. */
const MOST_CHARACTERS = 1_000_000;
const MOST_LIVE_CELLS = 131_072;

export function isBulky({ text, files }: ProblemSource): boolean {
  return Object.values(files).reduce((sum, table) => sum + table.length, text.length) > MOST_CHARACTERS;
}

export function precheck(source: ProblemSource): Precheck {
  if (isBulky(source)) return { kind: 'large' };
  try {
    return { kind: readProblem(source).domain.cells > MOST_LIVE_CELLS ? 'large' : 'cheap' };
  } catch (error) {
    if (error instanceof ProblemError) return { kind: 'bad', fault: error.fault };
    throw error;
  }
}
