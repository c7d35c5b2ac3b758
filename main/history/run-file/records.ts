// What a run file holds. Its format is public, and docs/archive.md describes it. Nothing here needs SQLite.
import type { Labels } from '../../../db/history/entry.ts';
import type { ProblemSource } from '../../../solver/problem/problem.ts';
import type { SweepAxis } from '../../../solver/sweep/axes.ts';
import type { AnyResult } from '../../../solver/vector/result.ts';

export const RUN_FILE_EXTENSION = 'twinwell';
export const RUN_FILE_VERSION = 1;

/** The first line is this and the version. */
export const SIGNATURE = 'Twinwell runs ';

/** Each record ends with this much of its SHA-256. */
export const DIGEST_BYTES = 16;

export interface Portable {
  uuid: string;
  createdAt: string;
  name: string;
  appVersion: string;
  source: ProblemSource;
  labels?: Labels;
}

export type PortableRun = Portable & { result: AnyResult };

/** A point belongs to the last sweep before it. A file need not have all of a sweep's points. */
export type RunFileRecord =
  | ({ type: 'run' } & PortableRun)
  | ({ type: 'sweep'; axes: SweepAxis[] } & Portable)
  | ({ type: 'point'; position: number } & ({ run: PortableRun } | { error: string }));
