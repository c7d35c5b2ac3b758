// What a host and the solver's process say to each other. The process has one job at a time.
import type { Progress, Result } from '../../solver/result.ts';
import type { SolveOutcome, SolveRequest } from '../api.ts';

export type Task = Pick<SolveRequest, 'source' | 'refine'>;

export type JobOutcome = { kind: 'solved'; name: string; result: Result } | Exclude<SolveOutcome, { kind: 'solved' }>;

export type ToSolver = { kind: 'solve'; task: Task } | { kind: 'stop' };

export type FromSolver =
  | { kind: 'ready' }
  | { kind: 'progress'; progress: Progress }
  /** The stop was heard, and the result is being put together. */
  | { kind: 'stopping' }
  | { kind: 'done'; outcome: JobOutcome };
