// A sweep, solved in this process.
import { ProblemError } from '../../../solver/problem/problem-error.ts';
import { readAnyProblem } from '../../../solver/problem/read.ts';
import { solveAny } from '../../../solver/solve.ts';
import { countOf } from '../../../solver/sweep/axes.ts';
import { endLoadsOf } from '../../../solver/sweep/end-loads.ts';
import { readAxis, textsOf } from '../../../solver/sweep/plan.ts';
import { summarise } from '../../../solver/sweep/summarise.ts';

/** `varied` has each parameter's values as `--vary` takes them. */
export function swept(text: string, varied: Record<string, string>) {
  const axes = Object.entries(varied).map(([name, values]) => readAxis({ name, values }));
  const [textAt, envelopes] = [textsOf(text, axes), new Map()];
  const points = Array.from({ length: countOf(axes) }, (_, position) => {
    try {
      const source = { text: textAt(position), files: {} };
      const result = solveAny(readAnyProblem(source), { envelopes, drawn: false });
      return { position, run: null, summary: summarise(result, endLoadsOf(source)), error: null };
    } catch (error) {
      if (!(error instanceof ProblemError)) throw error;
      return { position, run: null, summary: null, error: error.message };
    }
  });
  return { source: { text, files: {} }, axes, points };
}

/** Over b = 0, 1, 2 and 3: a point that is sound, one that may be local, one that does not converge, and one that fails. */
export const DOUBTFUL = `[parameters]
b = 0
[domain]
x = [0, "3 - b"]
cells = 32
[energy]
W = "ux^2"
V = "b == 1 ? (u^2 - 1)^2 : cosh(3*u - sin(9*x))"
[boundary]
all = 1
[solver]
search = false
max_iterations = "b == 2 ? 1 : 1000"
`;
