// The library, as `import … from 'twinwell'` gives it. These names are public: add to them, but never rename one.
export type { Fault } from './problem/problem-error.ts';
export { ProblemError } from './problem/problem-error.ts';
export { setParameter } from './problem/parameters.ts';
export type { Problem, ProblemSource } from './problem/problem.ts';
export { readAnyProblem, readProblem, tableFilesOf } from './problem/read.ts';
export type { AnyProblem, PlateProblem, RodProblem } from './problem/vector-problem.ts';
export { historyCsv, intervalsCsv, nodesCsv, solutionCsv } from './report/csv.ts';
export { resultJson } from './report/json.ts';
export { summarise } from './report/sentence.ts';
export type { Progress, Result, Warning } from './result.ts';
export { describeEnvelope, solve, solveAny, solveAnyInSteps, solveInSteps, type SolveOptions } from './solve.ts';
export type { AnyResult, PlateResult, RodResult } from './vector/result.ts';
