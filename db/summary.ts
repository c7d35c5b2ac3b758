// Types only, and none of SQLite's: the window knows this through main/api.ts.
import type { Method } from '../solver/problem/problem.ts';
import type { Status } from '../solver/result.ts';

export interface RunSummary {
  /** Within its archive. */
  id: number;
  /** The same in any archive. */
  uuid: string;
  /** ISO 8601, UTC. */
  createdAt: string;
  name: string;
  appVersion: string;
  kind: 'line' | 'plate' | 'rod';
  method: Method;
  /** In all. */
  cells: number;
  /** The cells along x, and along y for a plate. */
  grid: number[];
  status: Status;
  energy: number;
  mixedFraction: number;
  /** For a plate, its regions. */
  intervalCount: number;
}
