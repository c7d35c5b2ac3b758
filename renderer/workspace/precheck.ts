// What the window can tell about a problem by itself, before it troubles the solver.
import { ProblemError, type Fault } from '../../solver/problem/problem-error.ts';
import type { ProblemSource } from '../../solver/problem/problem.ts';
import { readAnyProblem } from '../../solver/problem/read.ts';

/** A `lengthy` problem is solved as it is edited, but may take seconds. */
export type Precheck = { kind: 'cheap' | 'lengthy' | 'large' } | { kind: 'bad'; fault: Fault };

/** Reading more characters than this at each keystroke would be felt. */
const MOST_CHARACTERS = 1_000_000;
const MOST_LIVE_CELLS = 131_072;
/** For a plate, and for all the fields of a rod together. */
const MOST_LIVE_VECTOR_CELLS = 65_536;

function isBulky({ text, files }: ProblemSource): boolean {
  return Object.values(files).reduce((sum, table) => sum + table.length, text.length) > MOST_CHARACTERS;
}

export function precheck(source: ProblemSource): Precheck {
  if (isBulky(source)) return { kind: 'large' };
  try {
    const problem = readAnyProblem(source);
    if (!problem.kind) return { kind: problem.domain.cells > MOST_LIVE_CELLS ? 'large' : 'cheap' };
    const cells =
      problem.kind === 'plate' ? problem.x.cells * problem.y.cells : problem.domain.cells * problem.fields.length;
    return { kind: cells > MOST_LIVE_VECTOR_CELLS ? 'large' : 'lengthy' };
  } catch (error) {
    if (error instanceof ProblemError) return { kind: 'bad', fault: error.fault };
    throw error;
  }
}
