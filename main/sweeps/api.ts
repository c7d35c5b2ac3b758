// The sweeps' part of the API. Types only: the renderer imports this file.
import type { Fault } from '../../solver/problem/problem-error.ts';
import type { ProblemSource } from '../../solver/problem/problem.ts';
import type { SweepAxis } from '../../solver/sweep/axes.ts';
import type { SweepPoint } from '../../solver/sweep/point.ts';

export interface SweepState {
  /** In the archive. Null if the sweep could not be stored. */
  id: number | null;
  name: string;
  source: ProblemSource;
  axes: SweepAxis[];
  /** Those that are done. */
  points: SweepPoint[];
}

export interface SweepRequest {
  /** Chosen by the caller, to match events and to stop the sweep. */
  job: number;
  /** A stored sweep to resume, or a new one. `done` has the positions to leave out of one that could not be stored. */
  sweep: number | { source: ProblemSource; axes: SweepAxis[]; done?: number[] };
}

export type SweepOutcome =
  /**
   * It repeats all that the events have said, as it may overtake the last of them. A sweep that the archive cannot take
   * still runs, and `saveError` says why.
   */
  | { kind: 'ended'; id: number | null; points: SweepPoint[]; stopped: boolean; saveError: string | null }
  | { kind: 'bad-input'; fault: Fault };

/** The first comes at once, with no points. A point comes once, after it has been stored. */
export interface SweepEvent {
  kind: 'sweep';
  job: number;
  id: number | null;
  points: SweepPoint[];
  /** Why points are not being stored just now. They come again at the end if they have been since. */
  saveError?: string;
}

export interface SweepApi {
  /** Solves the points that are missing, in processes of its own, and settles when it ends or is stopped. */
  runSweep(request: SweepRequest): Promise<SweepOutcome>;
  stopSweep(job: number): Promise<void>;
  loadSweep(id: number): Promise<SweepState>;
}
