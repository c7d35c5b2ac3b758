// A thread's work on a task, in bands of rows. No band reads what another writes in the same task.
import { Cycle } from './cycle.ts';
import type { Kernels } from './kernels.ts';
import { CACHE_LINE, MOST_BANDS, SCRATCH_ROWS, type Plan } from './plan.ts';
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

/** A band has at least this many rows where it can, as a multigrid task does a few rows twice at its edges. */
const LEAST_ROWS = 16;

/** How many bands a shared level has. It does not depend on who takes which, and so neither does the rounding. */
export const bandsOf = (rows: number, threads: number): number =>
  threads * Math.max(1, Math.min(MOST_BANDS, Math.floor(rows / (threads * LEAST_ROWS))));

/** The first of `count` rows that belongs to a band. */
export const firstRowOf = (count: number, band: number, bands: number): number => Math.floor((count * band) / bands);

export class Band {
  private readonly plan: Plan;
  private readonly thread: number;
  private readonly sweep: Sweep;
  private readonly cycle: Cycle;
  private readonly claims: Int32Array;

  constructor(heap: Float64Array, kernels: Kernels, plan: Plan, thread: number) {
    const scratch = (row: number): number => plan.scratch + (thread * SCRATCH_ROWS + row) * plan.levels[0].stride;
    const bench = { heap, kernels, plan, scratch };
    this.plan = plan;
    this.thread = thread;
    this.sweep = new Sweep(bench);
    this.cycle = new Cycle(bench);
    this.claims = new Int32Array(heap.buffer, heap.byteOffset + 8 * plan.claims, 2 * CACHE_LINE * plan.threads);
  }

  /** One thread calls this before the threads `share` a task. */
  freeAll(): void {
    this.claims.fill(0);
  }

  /** Does this thread's own bands, and then any that a slower thread has not begun: cores are seldom equally fast. */
  share(task: number, level: number): void {
    const { threads, levels } = this.plan;
    const bands = bandsOf(levels[level].ny, threads);
    const each = bands / threads;
    for (let turn = 0; turn < threads; turn++) {
      const owner = (this.thread + turn) % threads;
      const claim = (): number => Atomics.add(this.claims, 2 * CACHE_LINE * owner, 1);
      for (let k = claim(); k < each; k = claim()) this.run(task, level, owner * each + k, bands);
    }
  }

  /** Does one band, or else all rows. `level` is the finer of the two that a multigrid task joins. */
  run(task: number, level: number, band = 0, bands = 1): void {
    const { plan, sweep, cycle } = this;
    const rows = (count: number): [number, number] => [
      firstRowOf(count, band, bands),
      firstRowOf(count, band + 1, bands),
    ];
    const { ny, stride } = plan.levels[level];
    if (task === TASKS.sweep) sweep.step(...rows(ny), plan.carries + band * stride);
    else if (task === TASKS.inspect) sweep.inspect(...rows(ny));
    else if (task === TASKS.descend) cycle.descend(level, ...rows(plan.levels[level + 1].ny + 1));
    else cycle.ascend(level, ...rows(ny + 1), task === TASKS.advance);
  }
}
