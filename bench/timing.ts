import { Bench } from 'tinybench';
import type { Problem } from '../solver/problem/problem.ts';
import { solve } from '../solver/solve.ts';

/** The median seconds of a warm call. */
export function timeCall(call: () => unknown): number {
  const bench = new Bench({ time: 500, iterations: 3, warmupTime: 500, warmupIterations: 1, throws: true });
  const [{ result }] = bench.add('call', call).runSync();
  if (result.state !== 'completed') throw new Error('A call could not be timed.');
  return result.latency.p50 / 1000;
}

/** From the checked problem to the measure. It must converge. */
export const timeSolve = (problem: Problem): number =>
  timeCall(() => {
    const { status } = solve(problem);
    if (status !== 'converged') throw new Error(`${problem.name} ended ${status}.`);
  });

export const median = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1];

export const geometricMean = (values: number[]): number =>
  Math.exp(values.reduce((total, value) => total + Math.log(value), 0) / values.length);

export const milliseconds = (seconds: number): string => `${Number((1000 * seconds).toPrecision(3))} ms`;

/** Prints a figure beside its target, and makes the run fail if it misses. */
export function judge(what: string, figure: number, bound: 'at least' | 'at most', target: number): void {
  const met = bound === 'at least' ? figure >= target : figure <= target;
  console.log(`${what}: ${Number(figure.toPrecision(3))} (${bound} ${target}: ${met ? 'met' : 'MISSED'})`);
  if (!met) process.exitCode = 1;
}
