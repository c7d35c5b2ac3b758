// What the pool and each of its solver's processes, its hands, say to each other.
import type { PointJson } from '../../solver/sweep/json.ts';
import type { SweepDefinition } from '../../solver/sweep/plan.ts';
import type { PointSummary } from '../../solver/sweep/point.ts';
import type { AnyResult } from '../../solver/vector/result.ts';

/** What to send back of each point besides its summary. A whole result is fifty times the size of its JSON. */
export interface Wanted {
  result: boolean;
  json: boolean;
}

export interface Briefing extends SweepDefinition {
  wanted: Wanted;
  /** For a plate. */
  threads: number;
}

export type DonePoint =
  | { position: number; summary: PointSummary; result?: AnyResult; json?: PointJson }
  | { position: number; error: string };

export type ToHand = { kind: 'brief'; briefing: Briefing } | { kind: 'points'; positions: number[] };

export type FromHand =
  /** In the order given. */
  | { kind: 'point'; point: DonePoint; milliseconds: number }
  /** The point in hand is taking long, so those that were waiting behind it are `returned` for other hands. */
  | { kind: 'busy'; cells: number; returned: number[] };
