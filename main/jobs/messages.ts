// What a host and the solver's process say to each other. The process has one job at a time, or else one sweep.
import type { Progress, Sketch } from '../../solver/result.ts';
import type { AnyResult } from '../../solver/vector/result.ts';
import type { SolveOutcome, SolveRequest } from '../api.ts';
import type { FromHand, ToHand } from '../sweeps/messages.ts';

export type Task = Pick<SolveRequest, 'source' | 'refine' | 'threads'>;

export type OnProgress = (progress: Omit<Progress, 'sketch'>, sketch?: Sketch) => void;

export type JobOutcome =
  { kind: 'solved'; name: string; result: AnyResult } | Exclude<SolveOutcome, { kind: 'solved' }>;

export type ToSolver = { kind: 'solve'; task: Task } | { kind: 'stop' } | ToHand;

export type FromSolver =
  | { kind: 'ready' }
  /** The problem has been read, and its result will have so many cells. */
  | { kind: 'begun'; cells: number }
  | { kind: 'progress'; progress: Omit<Progress, 'sketch'>; sketch?: Sketch }
  /** The stop was heard, and the result is being put together. */
  | { kind: 'stopping' }
  | { kind: 'done'; outcome: JobOutcome }
  | FromHand;
