// What a sweep keeps of each run, so that it can be plotted without loading any. The archive stores it as JSON.
import type { Status, Warning } from '../result.ts';

/** JSON has no infinity or NaN. */
export type Finite = number | null;

/** An interval, or a plate's region. */
export interface PartSummary {
  /** Null on a plate. */
  from: Finite;
  to: Finite;
  /** For each phase, the components of its slope. Empty if the phases turn from place to place. */
  phases: Finite[][];
  fractions: Finite[];
}

export interface PointSummary {
  status: Status;
  energy: Finite;
  mixedFraction: Finite;
  /** At the right end, for each field. For a plate, the mean over its right side. */
  endStress: Finite[];
  /** The greatest magnitude of any component, anywhere. */
  peakStress: Finite;
  /** Along x, for each field. */
  meanSlope: Finite[];
  /** The first few. */
  parts: PartSummary[];
  partCount: number;
  /** The common tangents of W, or the few nearest to the mean slope. */
  gaps: { from: Finite; to: Finite; stress: Finite }[];
  /** The kinds of its warnings. */
  warnings: Warning['kind'][];
}

/** It has a summary or an error. */
export interface SweepPoint {
  position: number;
  /** Its run in the archive, if it has one. */
  run: number | null;
  summary: PointSummary | null;
  error: string | null;
}
