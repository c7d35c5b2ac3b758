// The JSON of the command line. These fields are public: add to them, but never rename one.
import type { Check, Microstructure, Minimum, Refinement, Search } from '../assurance.ts';
import type { Method } from '../problem/problem.ts';
import type { EnvelopeReport, Interval, Residuals, Result, Status } from '../result.ts';

/** JSON has no infinity, so a number that is not finite is null. */
type JsonNumber = number | null;

export interface IntervalJson {
  from: number;
  to: number;
  phases: JsonNumber[];
  fractions: number[];
  unique: boolean;
  stress: number;
}

export interface ResultJson {
  status: Status;
  energy: JsonNumber;
  iterations: number;
  seconds: number;
  mixedFraction: number;
  intervals: IntervalJson[];
  lowerBound: JsonNumber;
  warnings: string[];
  method: Method;
  cells: number;
  residuals: Record<keyof Residuals, JsonNumber>;
  /** The energy less the lower bound. */
  gap: JsonNumber;
  checks: (Pick<Check, 'name' | 'passed'> & { value: JsonNumber; limit: JsonNumber })[];
  minima: Omit<Minimum, 'u'>[];
  search: Search | null;
  microstructure: (Omit<Microstructure, 'twins'> & { twins: Record<string, JsonNumber> | null }) | null;
  /** By the method `pontryagin` only. */
  switches?: number[];
  hamiltonian?: number;
}

export interface RefinementJson {
  energy: JsonNumber;
  error: JsonNumber;
  order: JsonNumber;
  intervals: (IntervalJson & { error: JsonNumber })[];
  grids: { cells: number; status: Status; energy: JsonNumber; intervals: IntervalJson[] }[];
  doubts: string[];
}

export interface EnvelopeJson {
  /** How many points a table has; null for a formula. */
  points: number | null;
  gaps: { from: JsonNumber; to: JsonNumber; stress: number; unique: boolean }[];
}

const finite = (value: number | null): JsonNumber => (Number.isFinite(value) ? value : null);

const intervalJson = ({ from, to, phases, fractions, unique, stress }: Interval): IntervalJson => ({
  from,
  to,
  phases: phases.map(finite),
  fractions,
  unique,
  stress,
});

/** A plain object, ready for `JSON.stringify`. */
export function resultJson(result: Result): ResultJson {
  const { lowerBound, microstructure, extremal } = result;
  const twins =
    microstructure?.twins && Object.entries(microstructure.twins).map(([key, value]) => [key, finite(value)] as const);
  return {
    status: result.status,
    energy: finite(result.energy),
    iterations: result.iterations,
    seconds: result.seconds,
    mixedFraction: result.mixedFraction,
    intervals: result.intervals.map(intervalJson),
    lowerBound: finite(result.lowerBound),
    warnings: result.warnings.map(({ text }) => text),
    method: result.method,
    cells: result.fields.slope.length,
    residuals: { constraint: finite(result.residuals.constraint), stationarity: finite(result.residuals.stationarity) },
    gap: lowerBound === null ? null : finite(result.energy - lowerBound),
    checks: result.checks.map((check) => ({ ...check, value: finite(check.value), limit: finite(check.limit) })),
    minima: result.minima.map(({ rank, energy, cells, lowest, shown }) => ({ rank, energy, cells, lowest, shown })),
    search: result.search,
    microstructure: microstructure && { ...microstructure, twins: twins ? Object.fromEntries(twins) : null },
    ...(extremal && { switches: extremal.switches, hamiltonian: extremal.hamiltonian }),
  };
}

export function refinementJson({ energy, error, order, intervals, grids, doubts }: Refinement): RefinementJson {
  return {
    energy: finite(energy),
    error: finite(error),
    order,
    intervals: intervals.map((interval) => ({ ...intervalJson(interval), error: finite(interval.error) })),
    grids: grids.map((grid) => ({ ...grid, energy: finite(grid.energy), intervals: grid.intervals.map(intervalJson) })),
    doubts,
  };
}

export function envelopeJson({ points, gaps }: EnvelopeReport): EnvelopeJson {
  return {
    points,
    gaps: gaps.map(({ from, to, stress, unique }) => ({ from: finite(from), to: finite(to), stress, unique })),
  };
}
