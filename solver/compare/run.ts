import type { ProblemSource } from '../problem/problem.ts';
import type { AnyResult } from '../vector/result.ts';

/** A run to compare. */
export interface ComparedRun {
  /** Short, and its own among those compared: "Run 12". */
  handle: string;
  name: string;
  appVersion: string;
  source: ProblemSource;
  result: AnyResult;
}
