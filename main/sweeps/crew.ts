// How many processes a sweep gets, and how many threads each.
import { availableParallelism } from 'node:os';
import type { AnyProblem } from '../../solver/problem/vector-problem.ts';
import { MEMORY, MOST_THREADS } from '../machine.ts';

/** Generous figures for a solver's process, and for what a cell takes in it and in the host. */
const PROCESS_BYTES = 150e6;
const CELL_BYTES = 600;

function cellsOf(problem: AnyProblem): number {
  if (problem.kind === 'plate') return problem.x.cells * problem.y.cells;
  return problem.domain.cells * (problem.kind === 'rod' ? problem.fields.length : 1);
}

/** A process for each core, within half the memory. Plates share out any cores that are left as threads. */
export function crewFor(
  problem: AnyProblem,
  points: number,
  cores = availableParallelism(),
  memory = MEMORY,
): { hands: number; threads: number } {
  const affordable = Math.floor(memory / 2 / (PROCESS_BYTES + CELL_BYTES * cellsOf(problem)));
  const hands = Math.max(1, Math.min(cores, points, affordable));
  return { hands, threads: Math.min(MOST_THREADS, Math.floor(cores / hands)) };
}
