// One thread's share of each task: a band of rows. No task reads what another band writes in the same task.
import { Cycle } from './cycle.ts';
import type { Kernels } from './kernels.ts';
import { SCRATCH_ROWS, type Plan } from './plan.ts';
import { Sweep } from './sweep.ts';

/** `advance` is `ascend` to the finest level, added to u. */
export const TASKS = { sweep: 0, inspect: 1, descend: 2, ascend: 3, advance: 4 };

/** What a thread works with. */
export interface Bench {
  heap: Float64Array;
  kernels: Kernels;
  plan: Plan;
  /** Its scratch row of this number. */
  scratch(row: number): number;
}

export const scratchOf = (plan: Plan, thread: number, row: number): number =>
  plan.scratch + (thread * SCRATCH_ROWS + row) * plan.levels[0].stride;

/** The rows from `first` up to but not including `end`, out of `count`. */
export const shareOf = (count: number, thread: number, threads: number): [number, number] => [
  Math.floor((count * thread) / threads),
  Math.floor((count * (thread + 1)) / threads),
];

export class Band {
  private readonly plan: Plan;
  private readonly thread: number;
  private readonly sweep: Sweep;
  private readonly cycle: Cycle;

  constructor(heap: Float64Array, kernels: Kernels, plan: Plan, thread: number) {
    const bench = { heap, kernels, plan, scratch: (row: number) => scratchOf(plan, thread, row) };
    this.plan = plan;
    this.thread = thread;
    this.sweep = new Sweep(bench);
    this.cycle = new Cycle(bench);
  }

  /** Does this thread's share, as one of `threads`. `level` is the finer of the two that a multigrid task joins. */
  run(task: number, level: number, threads: number): void {
    const { plan, thread, sweep, cycle } = this;
    const share = (count: number): [number, number] => shareOf(count, thread, threads);
    const { ny } = plan.levels[level];
    if (task === TASKS.sweep) sweep.step(...share(ny));
    else if (task === TASKS.inspect) sweep.inspect(...share(ny));
    else if (task === TASKS.descend) cycle.descend(level, ...share(plan.levels[level + 1].ny + 1));
    else cycle.ascend(level, ...share(ny + 1), task === TASKS.advance);
  }
}
