// The history's rows and queries. Types only, and none of SQLite's: the window knows them through main/api.ts.
import type { Status, Warning } from '../../solver/result.ts';
import type { RunSummary } from '../summary.ts';

/** Runs and sweeps are numbered apart. */
export interface EntryRef {
  type: 'run' | 'sweep';
  id: number;
}

/** What the user has said of a run or a sweep. */
export interface Labels {
  starred: boolean;
  annotation: string;
  /** In alphabetical order. Two spellings that differ only in case are one tag. */
  tags: string[];
}

interface Labelled extends Labels {
  /** ISO 8601, UTC. Null unless it is among the deleted. */
  deletedAt: string | null;
}

export interface RunEntry extends RunSummary, Labelled {
  type: 'run';
  /** The problem's parameters that are numbers, in the problem's order. */
  parameters: Record<string, number>;
  /** The kinds of its warnings. */
  warnings: Warning['kind'][];
  /** Its refinement study. `error` is null if that has no estimate. */
  study: { energy: number; error: number | null; doubts: boolean } | null;
  /** Its place, if it is a point of a sweep. */
  point: { sweep: number; position: number } | null;
}

/** `converged` if every point did. Otherwise the first that applies. */
export type SweepStatus = 'converged' | 'incomplete' | 'failed' | 'not-converged';

export interface SweepEntry extends Labelled {
  type: 'sweep';
  id: number;
  uuid: string;
  createdAt: string;
  name: string;
  appVersion: string;
  status: SweepStatus;
  /** The parameters that vary, each with its first and last value. */
  axes: { name: string; from: number; to: number; count: number }[];
  /** Those that do not. */
  parameters: Record<string, number>;
  pointCount: number;
  /** The points that have a run or an error. */
  done: number;
  converged: number;
  failed: number;
  /** The lowest and the highest. Null until a point has one. */
  energies: [number, number] | null;
}

export type HistoryEntry = RunEntry | SweepEntry;

export interface PointEntry {
  /** From 0. */
  position: number;
  /** The values of the sweep's axes. */
  parameters: Record<string, number>;
  /** One of these two is null. */
  run: RunEntry | null;
  error: string | null;
}

/** Both ends count. For one value, give it as both: an end is met to within rounding, so 0.3 finds 0.1 + 0.2. */
export interface Range {
  min?: number;
  max?: number;
}

/** All that is given must hold. A sweep matches if one of its points does. */
export interface HistoryFilter {
  /** Each word must be part of the name, a tag, the annotation or the problem's notes. Case and accents do not count. */
  text?: string;
  /** As `text`, in the name alone. */
  name?: string;
  /** It has all of these. */
  tags?: string[];
  starred?: boolean;
  /** It has one of these. Only a sweep's point can be `failed`. */
  statuses?: (Status | 'failed')[];
  /** ISO 8601 instants: made at `since` or later, and before `before`. */
  since?: string;
  before?: string;
  /** With no ends, it need only have the parameter. */
  parameters?: (Range & { name: string })[];
  energy?: Range;
  /** True for the deleted, in place of the rest. */
  deleted?: boolean;
}

/** What lacks the key comes last either way. `tag` goes by the first tag, and a sweep by its lowest value. */
export type HistorySort = { descending: boolean } & (
  { by: 'date' | 'name' | 'tag' | 'status' | 'energy' } | { by: 'parameter'; name: string }
);

interface PageRequest {
  filter?: HistoryFilter;
  /** The `next` of the page before, which had the same filter and sort. */
  after?: string | null;
  /** 50 by default, and 1,000 at most. */
  limit?: number;
}

export interface HistoryQuery extends PageRequest {
  /** Newest first by default. */
  sort?: HistorySort;
}

export interface PointQuery extends PageRequest {
  sweep: number;
}

export interface Page<Entry> {
  entries: Entry[];
  /** Null on the last page. There is no total, which would cost a pass over the whole archive. */
  next: string | null;
}

/** What there is to filter by, in alphabetical order. */
export interface Facets {
  tags: string[];
  parameters: string[];
}

/** What is left out stays as it is. */
export interface LabelChange {
  name?: string;
  starred?: boolean;
  annotation?: string;
  addTags?: string[];
  removeTags?: string[];
}
