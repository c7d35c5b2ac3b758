// What a solve gives when the slope is a vector, as plain data in the user's units.
import type { Minimum } from '../assurance.ts';
import type { Result, Sketch } from '../result.ts';

/** What every kind of result has. */
type Common = Pick<
  Result,
  | 'status'
  | 'method'
  | 'settings'
  | 'energy'
  | 'iterations'
  | 'seconds'
  | 'mixedFraction'
  | 'lowerBound'
  | 'residuals'
  | 'warnings'
  | 'history'
  | 'checks'
>;

/** The Young measure of the mixed cells only, in rising order of cell. Any other cell is pure. */
export interface VectorMeasure {
  cell: Float64Array;
  /** `phases[m][k]` is component k of phase m, for three phases. A cell with two has NaN, and a fraction of 0, for the third. */
  phases: Float64Array[][];
  fractions: Float64Array[];
  /** The index of the cell's region or interval, or −1 where the slope only jumps: an interface, not a mixture. */
  part: Float64Array;
}

/** Where there is microstructure. Phases and fractions are means over it, and phases keep one order throughout. */
export interface MixedPart {
  phases: number[][];
  fractions: number[];
  /** Whether the phases are the same all over it, rather than turning with the slope as an isotropic W's do. */
  uniform: boolean;
  unique: boolean;
}

/** A connected part of a plate. */
export interface Region extends MixedPart {
  area: number;
  centre: [number, number];
  /** The unit normal of the layers: the direction from the first phase to the second. Null if it varies. */
  normal: [number, number] | null;
}

/** W and W̄ for drawing, on a grid of the first two components of the slope, by rows of the second. */
export interface PlanarReport {
  isotropic: boolean;
  /** How far W̄ may be too high at the solution's slopes, in units of W; 0 if it is exact. */
  error: number;
  first: Float64Array;
  second: Float64Array;
  W: Float64Array;
  envelope: Float64Array;
}

/** Arrays run along x, in rows from the bottom. `u` has a value at each node, and `slope` and `stress` in each cell. */
export interface PlateResult extends Common {
  kind: 'plate';
  regions: Region[];
  fields: { x: Float64Array; y: Float64Array; u: Float64Array; slope: Float64Array[]; stress: Float64Array[] };
  measure: VectorMeasure;
  envelope: PlanarReport;
  /** The distinct minima that several starts led to, lowest first. Empty if V is convex. */
  minima: (Omit<Minimum, 'u'> & Sketch)[];
}

/** `u`, `slope` and `stress` have an array for each field. */
export interface RodResult extends Common {
  kind: 'rod';
  names: string[];
  intervals: (MixedPart & { from: number; to: number })[];
  fields: { x: Float64Array; u: Float64Array[]; slope: Float64Array[]; stress: Float64Array[] };
  measure: VectorMeasure;
  envelope: PlanarReport;
  minima: (Omit<Minimum, 'u'> & { u: Float64Array[] })[];
}

export type AnyResult = Result | PlateResult | RodResult;
