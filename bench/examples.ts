import { readFileSync } from 'node:fs';
import { constant } from '../solver/formula/expression.ts';
import type { Problem, Settings } from '../solver/problem/problem.ts';
import { readProblem } from '../solver/problem/read.ts';

/** The paper's examples, each with the constant u from which it starts. */
export const STARTS = new Map([
  [1, 0],
  [2, 1],
  [3, 1],
  [4, 0],
  [5, 0.5],
]);

export function example(number: number, cells = 1024, settings: Partial<Settings> = {}): Problem {
  const text = readFileSync(new URL(`../examples/example-${number}.toml`, import.meta.url), 'utf8');
  const problem = readProblem({ text, files: {} });
  return {
    ...problem,
    domain: { ...problem.domain, cells },
    settings: { method: 'auto', initial: constant(STARTS.get(number) ?? 0), ...settings },
  };
}
