// A sweep that is checked and ready to be solved, by any host or by a Slurm task.
import { newIdentity } from '../../db/identity.ts';
import type { NewPoint } from '../../db/sweep-store.ts';
import type { ProblemSource } from '../../solver/problem/problem.ts';
import { countOf, type SweepAxis } from '../../solver/sweep/axes.ts';
import {
  checkAxes,
  sampleProblem,
  settingText,
  textsOf,
  withoutSettings,
  type SweepDefinition,
} from '../../solver/sweep/plan.ts';
import type { AnyProblem } from '../../solver/problem/vector-problem.ts';
import type { SweepPoint } from '../../solver/sweep/point.ts';
import type { RunFileRecord } from '../history/run-file/records.ts';
import { VERSION } from '../version.ts';
import { crewFor } from './crew.ts';
import type { DonePoint, Wanted } from './messages.ts';
import type { Pool } from './pool.ts';

/** A stored point that failed is tried again when its sweep is resumed, as the cause may have passed. */
export const solvedIn = (points: SweepPoint[]): number[] =>
  points.flatMap(({ position, run }) => (run === null ? [] : position));

/** For a run file. */
export const pointRecord = (point: NewPoint): RunFileRecord =>
  'error' in point
    ? { type: 'point', ...point }
    : { type: 'point', position: point.position, run: { ...point.run, ...newIdentity() } };

export class Sweep implements SweepDefinition {
  readonly source: ProblemSource;
  readonly axes: SweepAxis[];
  readonly count: number;
  readonly #name: string;
  readonly #sample: AnyProblem;
  readonly #textAt: (position: number) => string;

  /** Throws ProblemError. */
  constructor({ source, axes }: SweepDefinition) {
    this.source = source;
    this.axes = checkAxes(source.text, axes);
    this.count = countOf(this.axes);
    this.#sample = sampleProblem(this);
    this.#name = withoutSettings(
      this.#sample.name,
      this.axes.map(({ name }) => name),
    );
    this.#textAt = textsOf(source.text, this.axes);
  }

  /** As the archive and a run file hold it. */
  get record(): SweepDefinition & { name: string; appVersion: string } {
    return { name: this.#name, appVersion: VERSION, source: this.source, axes: this.axes };
  }

  positionsBut(done: Iterable<number>): number[] {
    const skipped = new Set(done);
    return Array.from({ length: this.count }, (_, position) => position).filter((position) => !skipped.has(position));
  }

  /** A point as it is stored. Its run's text has the point's values written in, so that it can be solved by itself. */
  stored(point: DonePoint): NewPoint {
    if ('error' in point) return point;
    const { position, summary, result } = point;
    if (!result) throw new Error('The result of a point was not asked for.');
    const [name, setting] = [this.#name, settingText(this.axes, position)];
    const source = { ...this.source, text: this.#textAt(position) };
    return {
      position,
      summary,
      run: { name: name ? `${name} (${setting})` : setting, appVersion: VERSION, source, result },
    };
  }

  /** Settles when the points are done, or the pool is closed. */
  solve(
    pool: Pool,
    { positions, wanted, cores }: { positions: number[]; wanted: Wanted; cores?: number },
    onPoint: (point: DonePoint) => void,
  ): Promise<void> {
    const { hands, threads } = crewFor(this.#sample, positions.length, cores);
    return pool.run({ source: this.source, axes: this.axes, wanted, threads }, positions, hands, onPoint);
  }
}
