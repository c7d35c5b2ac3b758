// The JSON of the command line. These fields are public: add to them, but never rename one.
import type { Method } from '../problem/problem.ts';
import type { EnvelopeReport, Residuals, Result, Status } from '../result.ts';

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
}

export interface EnvelopeJson {
  /** How many points a table has; null for a formula. */
  points: number | null;
  gaps: { from: JsonNumber; to: JsonNumber; stress: number; unique: boolean }[];
}

const finite = (value: number | null): JsonNumber => (Number.isFinite(value) ? value : null);

/** A plain object, ready for `JSON.stringify`. */
export function resultJson(result: Result): ResultJson {
  return {
    status: result.status,
    energy: finite(result.energy),
    iterations: result.iterations,
    seconds: result.seconds,
    mixedFraction: result.mixedFraction,
    intervals: result.intervals.map(({ from, to, phases, fractions, unique, stress }) => ({
      from,
      to,
      phases: phases.map(finite),
      fractions,
      unique,
      stress,
    })),
    lowerBound: finite(result.lowerBound),
    warnings: result.warnings.map(({ text }) => text),
    method: result.method,
    cells: result.fields.slope.length,
    residuals: { constraint: finite(result.residuals.constraint), stationarity: finite(result.residuals.stationarity) },
  };
}

export function envelopeJson({ points, gaps }: EnvelopeReport): EnvelopeJson {
  return {
    points,
    gaps: gaps.map(({ from, to, stress, unique }) => ({ from: finite(from), to: finite(to), stress, unique })),
  };
}
