// What is known of an answer beyond the answer itself, as plain data in the user's units.
import type { Interval, Status } from './result.ts';

/** How fine the search for the lowest minimum was: a lattice of `stages` steps in x and `levels` values of u. */
export interface Search {
  stages: number;
  levels: number;
  /** The range of u. */
  from: number;
  to: number;
}

export interface Minimum {
  /** The value of `solver.minimum` that gives it, 1 for the lowest. Null if only the user's start led to it. */
  rank: number | null;
  energy: number;
  /** The grid on which it was compared with the others. */
  cells: number;
  /** Whether it is as low as the lowest, as a mirror image is. */
  lowest: boolean;
  /** Whether it is the result's own. */
  shown: boolean;
  /** At equally spaced x from end to end, a few hundred at most. */
  u: Float64Array;
}

/** A test of the answer. `value` and `limit` are shares of the problem's own scale. */
export interface Check {
  /**
   * `constraint`, `stationarity`: the method's residuals. `hamiltonian`: how far H varies, when V has no x.
   * `costate`: how far p′ is from ∂V/∂u. `gap`: the energy less the lower bound, when V is convex.
   */
  name: 'constraint' | 'stationarity' | 'hamiltonian' | 'costate' | 'gap';
  value: number;
  limit: number;
  passed: boolean;
}

export interface RefinedGrid {
  cells: number;
  status: Status;
  energy: number;
  intervals: Interval[];
}

/** The same minimum on ever finer grids. */
export interface Refinement {
  /** Coarse to fine. */
  grids: RefinedGrid[];
  /** The limit for infinitely many cells, and an estimate of how far off it may be, which is infinite if there is none. */
  energy: number;
  error: number;
  /** The error falls as Δx to this power. Null if the energy does not change beyond rounding. */
  order: number | null;
  /** The finest grid's, each with an estimate of the error of its ends. */
  intervals: (Interval & { error: number })[];
  /** Why the study is not to be trusted as it stands, in plain sentences. */
  doubts: string[];
}

/** A member of the minimising sequence, by its number of teeth in all, and its energy with W unrelaxed. */
export interface Member {
  teeth: number;
  energy: number;
}

export interface Microstructure {
  /** Ever finer, so that the energy falls to the relaxed one. */
  sequence: Member[];
  /** The member that the problem's [microstructure] asks for. */
  chosen: Member;
  /** If it gives ε: a leading-order estimate of the twins' period, which is infinite where V″ is not positive. */
  twins: { epsilon: number; leastPeriod: number; greatestPeriod: number; interfaceEnergy: number } | null;
  /** Why that estimate is not to be trusted, if it is not. */
  remark: string | null;
}

/** The solution of the `pontryagin` method, which is exact but for quadrature. */
export interface Extremal {
  /** The constant value of H = p u′ − W̄(u′) − V(u). */
  hamiltonian: number;
  /** From end to end. On a plateau u rests at a critical point of V. */
  pieces: { kind: 'arc' | 'plateau'; from: number; to: number }[];
  /** The x at which pieces meet. */
  switches: number[];
  /** How many extremals were found. This is the lowest. */
  found: number;
  /** Curves in the plane of u and the stress p. NaN lifts the pen. */
  portrait: {
    path: { u: Float64Array; stress: Float64Array };
    levels: { hamiltonian: number; u: Float64Array; stress: Float64Array }[];
  };
  /** What `auto` finds on the same grid, for comparison only. Null if it did not converge. */
  numerical: { energy: number; u: Float64Array; slope: Float64Array; stress: Float64Array } | null;
}
