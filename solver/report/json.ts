// The JSON of the command line. These fields are public: add to them, but never rename one.
import type { Check, Microstructure, Minimum, Refinement, Search } from '../assurance.ts';
import type { Method } from '../problem/problem.ts';
import type { EnvelopeReport, Interval, Residuals, Result, Status } from '../result.ts';
import type { AnyResult, MixedPart, PlateResult, Region, RodResult } from '../vector/result.ts';
import { cellsOf, gridOf } from './extent.ts';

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

interface CommonJson {
  status: Status;
  energy: JsonNumber;
  iterations: number;
  seconds: number;
  mixedFraction: number;
  lowerBound: JsonNumber;
  warnings: string[];
  method: Method;
  /** In all. */
  cells: number;
  residuals: Record<keyof Residuals, JsonNumber>;
  /** The energy less the lower bound. */
  gap: JsonNumber;
  checks: (Pick<Check, 'name' | 'passed'> & { value: JsonNumber; limit: JsonNumber })[];
  minima: Omit<Minimum, 'u'>[];
}

export interface ResultJson extends CommonJson {
  intervals: IntervalJson[];
  search: Search | null;
  microstructure: (Omit<Microstructure, 'twins'> & { twins: Record<string, JsonNumber> | null }) | null;
  /** By the method `pontryagin` only. */
  switches?: number[];
  hamiltonian?: number;
}

type PartJson<Part extends MixedPart> = Omit<Part, 'phases'> & { phases: JsonNumber[][] };

interface VectorJson extends CommonJson {
  /** `error` is how far the envelope may be too high, in units of W. */
  envelope: { isotropic: boolean; error: JsonNumber };
}

export interface PlateJson extends VectorJson {
  kind: 'plate';
  regions: PartJson<Region>[];
  /** [nx, ny] */
  grid: number[];
}

export interface RodJson extends VectorJson {
  kind: 'rod';
  fields: string[];
  intervals: PartJson<RodResult['intervals'][number]>[];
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

/** `parts` says where there is microstructure, and stands among the leading fields. */
function commonJson<Parts>(result: AnyResult, parts: Parts): CommonJson & Parts {
  const { lowerBound } = result;
  return {
    status: result.status,
    energy: finite(result.energy),
    iterations: result.iterations,
    seconds: result.seconds,
    mixedFraction: result.mixedFraction,
    ...parts,
    lowerBound: finite(lowerBound),
    warnings: result.warnings.map(({ text }) => text),
    method: result.method,
    cells: cellsOf(result),
    residuals: { constraint: finite(result.residuals.constraint), stationarity: finite(result.residuals.stationarity) },
    gap: lowerBound === null ? null : finite(result.energy - lowerBound),
    checks: result.checks.map((check) => ({ ...check, value: finite(check.value), limit: finite(check.limit) })),
    minima: result.minima.map(({ rank, energy, cells, lowest, shown }) => ({ rank, energy, cells, lowest, shown })),
  };
}

function lineJson(result: Result): ResultJson {
  const { microstructure, extremal } = result;
  const twins =
    microstructure?.twins && Object.entries(microstructure.twins).map(([key, value]) => [key, finite(value)] as const);
  return {
    ...commonJson(result, { intervals: result.intervals.map(intervalJson) }),
    search: result.search,
    microstructure: microstructure && { ...microstructure, twins: twins ? Object.fromEntries(twins) : null },
    ...(extremal && { switches: extremal.switches, hamiltonian: extremal.hamiltonian }),
  };
}

const mixtureJson = ({ phases, fractions, uniform, unique }: MixedPart): PartJson<MixedPart> => ({
  phases: phases.map((phase) => phase.map(finite)),
  fractions,
  uniform,
  unique,
});

function vectorJson(result: PlateResult | RodResult): PlateJson | RodJson {
  const envelope = { isotropic: result.envelope.isotropic, error: finite(result.envelope.error) };
  if (result.kind === 'rod') {
    const intervals = result.intervals.map((part) => ({ from: part.from, to: part.to, ...mixtureJson(part) }));
    return { ...commonJson(result, { intervals }), kind: 'rod', fields: result.names, envelope };
  }
  const regions = result.regions.map((part) => ({
    area: part.area,
    centre: part.centre,
    ...mixtureJson(part),
    normal: part.normal,
  }));
  return { ...commonJson(result, { regions }), kind: 'plate', grid: gridOf(result), envelope };
}

/** A plain object, ready for `JSON.stringify`. */
export const resultJson = (result: AnyResult): ResultJson | PlateJson | RodJson =>
  result.kind ? vectorJson(result) : lineJson(result);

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
