// What a solve gives, as plain data in the user's units.
import type { Check, Extremal, Microstructure, Minimum, Refinement, Search } from './assurance.ts';
import type { Method } from './problem/problem.ts';

export type Status =
  /** Both residuals are within the tolerance, and no small change lowers the energy. */
  | 'converged'
  /** The user stopped it. */
  | 'stopped'
  | 'iteration-limit'
  | 'time-limit'
  /** No step makes progress, yet the residuals are above the tolerance. */
  | 'stalled';

/** A stretch of x with microstructure. */
export interface Interval {
  from: number;
  to: number;
  /** The two slopes that mix, lower first. */
  phases: [number, number];
  /** Their shares, as means over the interval. */
  fractions: [number, number];
  /** The Maxwell stress at which they coexist. */
  stress: number;
  /** False when W touches the common tangent at further slopes, so that other mixtures do as well. */
  unique: boolean;
}

/** A common tangent of W. `from` or `to` is infinite where W grows too slowly to meet the tangent again. */
export interface Gap {
  from: number;
  to: number;
  stress: number;
  unique: boolean;
}

/** W and its convex envelope, sampled for drawing over the slopes that matter. Tangent points are among the samples. */
export interface EnvelopeReport {
  gaps: Gap[];
  /** How many points the table has; null for a formula. */
  points: number | null;
  /** A smooth table's own points, evenly thinned if there are thousands. */
  data?: { slope: Float64Array; W: Float64Array };
  slope: Float64Array;
  /** +∞ at a pole. */
  W: Float64Array;
  envelope: Float64Array;
}

/** `x` and `u` have a value at each node, the rest one in each cell between two nodes. */
export interface Fields {
  x: Float64Array;
  u: Float64Array;
  slope: Float64Array;
  stress: Float64Array;
  /** The Young measure is (1 − f) δ(phaseLow) + f δ(phaseHigh), with f = fractionHigh. A pure cell has both phases equal to its slope, and f = 0. */
  phaseLow: Float64Array;
  phaseHigh: Float64Array;
  fractionHigh: Float64Array;
}

/** Both are relative to the problem's own scale. */
export interface Residuals {
  /** How far the split variable d is from u′. */
  constraint: number;
  /** How far the stress is from balancing the forces. */
  stationarity: number;
}

export interface Progress extends Residuals {
  iteration: number;
  /** The grid of this iteration: `auto` works from coarse to fine. */
  cells: number;
  energy: number;
  /** For a plate, a small picture of u as it stands. Call it before the next step. */
  sketch?: () => Sketch;
}

/** u on a small grid, by rows from the bottom. */
export interface Sketch {
  columns: number;
  rows: number;
  u: Float64Array;
}

/** One entry an iteration; a very long run keeps an evenly thinned share, and always the last. */
export type History = Record<Exclude<keyof Progress, 'sketch'>, Float64Array>;

export interface Warning {
  /** `resolution` is of the grid, and `envelope` of a W̄ that is numerical. */
  kind: 'not-converged' | 'local' | 'lower' | 'not-unique' | 'saddle' | 'breaks' | 'resolution' | 'envelope' | 'input';
  /** One or two plain sentences. */
  text: string;
}

export interface Result {
  /** One field on a line is the kind that has no name. */
  kind?: undefined;
  status: Status;
  method: Method;
  /** The settings that the run used, defaults filled in, by their keys in the problem file's [solver]. */
  settings: Record<string, number>;
  /** The relaxed energy, less the work of any end loads. */
  energy: number;
  iterations: number;
  seconds: number;
  /** The share of the domain with microstructure. */
  mixedFraction: number;
  intervals: Interval[];
  /** No u on this grid has less energy. Null unless V is convex in u. */
  lowerBound: number | null;
  residuals: Residuals;
  warnings: Warning[];
  fields: Fields;
  history: History;
  envelope: EnvelopeReport;
  checks: Check[];
  /** The distinct minima found, lowest first. Empty where there was no search. */
  minima: Minimum[];
  search: Search | null;
  microstructure: Microstructure | null;
  extremal: Extremal | null;
  refinement: Refinement | null;
}
