// How the solver's thread and a worker talk while a plate is solved: through whole numbers in shared memory.
import type { MessagePort } from 'node:worker_threads';
import type { Plan } from '../../solver/plate/plan.ts';
import type { Memory, Module } from './memory.ts';

/** The worker acts when `ordered` goes up, and copies it to `done` when it has finished. They are a cache line apart. */
export const SIGNALS = { ordered: 0, task: 1, level: 2, done: 16, length: 32 };
/** A task that has the worker read a briefing from its port, one that has it let go of the heap, and `done` after a fault. */
export const [BRIEF, RELEASE, FAILED] = [-1, -2, -1];

export interface WorkerData {
  signals: Int32Array;
  port: MessagePort;
  thread: number;
  module: Module | null;
}

export interface Briefing {
  memory: Memory;
  plan: Plan;
}

/** Tasks follow each other faster than a thread wakes, so a wait spins for some tens of microseconds before it sleeps. */
const SPINS = 20_000;

/** Gives false if the signal still has that value after so many milliseconds. */
export function awaitChange(signals: Int32Array, index: number, value: number, patience = Infinity): boolean {
  for (let spin = 0; spin < SPINS; spin++) if (Atomics.load(signals, index) !== value) return true;
  while (Atomics.load(signals, index) === value)
    if (Atomics.wait(signals, index, value, patience) === 'timed-out') return false;
  return true;
}

export function signal(signals: Int32Array, index: number, value: number): void {
  Atomics.store(signals, index, value);
  Atomics.notify(signals, index);
}
