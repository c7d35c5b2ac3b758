// What a plate is solved on. The solver itself knows no threads and no WebAssembly: a host may supply both.
import { Band } from './band.ts';
import { plainKernels } from './kernels.ts';
import type { Plan } from './plan.ts';

/** A heap, and the threads that work on it. */
export interface Workshop {
  readonly heap: Float64Array;
  /** Tells every thread of a new layout. */
  brief(plan: Plan): void;
  /** Returns when the task is done, by this thread alone or by all of the plan's. */
  run(task: number, level: number, together: boolean): void;
  close(): void;
}

export interface Engine {
  readonly threads: number;
  /** `size` is the heap's length, and `threads` as many of the engine's as the plate has work for. */
  open(size: number, threads: number): Workshop;
}

/** This thread alone, in TypeScript. */
export const plainEngine: Engine = {
  threads: 1,
  open(size) {
    const heap = new Float64Array(size);
    const kernels = plainKernels(heap);
    let band: Band | undefined;
    return {
      heap,
      brief: (plan) => void (band = new Band(heap, kernels, plan, 0)),
      run: (task, level) => band?.run(task, level),
      close: () => (band = undefined),
    };
  },
};
