// How the semi-analytic method declines a problem.
import { ProblemError } from '../problem/problem-error.ts';

/** `reason` is a clause with no full stop. */
export const refusal = (reason: string): ProblemError =>
  new ProblemError('solver.method', `The method "pontryagin" does not apply: ${reason}. Use "auto".`);

export const TOO_MANY_TURNS = 'V turns too often to be followed over all the values of u that matter';
