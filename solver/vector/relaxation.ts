// W̄ where the slope is a vector: the gradient (ux, uy) of a plate, or the slopes of a rod's several fields.
// A batch of vectors is one array for each component. Everything is less W's affine part, offset + tilt · slope.

export type Vectors = readonly Float64Array[];

/** The Young measure at one slope: two or three phases, and their shares. */
export interface Mixture {
  phases: number[][];
  fractions: number[];
  /** False when W touches the supporting plane at further slopes, so that other mixtures do as well. */
  unique: boolean;
}

export interface Relaxation {
  readonly dimension: number;
  readonly offset: number;
  readonly tilt: number[];
  /** The slope about which W's features lie. It is zero unless they are close together and far from zero. */
  readonly centre: number[];
  /** A distance from there at which W has features, or 0 if it has none, as |s|² has none. */
  readonly feature: number;
  /** W itself. */
  W(slope: number[]): number;
  /** Writes W̄ at each slope into `values`. */
  values(slopes: Vectors, values: Float64Array): void;
  /** Σ W̄*(p), which is +∞ if W̄ cannot carry one of the stresses. */
  conjugateSum(stresses: Vectors): number;
  /** Null where the slope is one pure phase. */
  mixtureAt(slope: number[]): Mixture | null;
  /**
   * Makes W̄ good to `tolerance`, in units of W, around these slopes. Gives whether it changed, after which all that
   * was taken from it is out of date.
   */
  refine(slopes: Vectors, tolerance: number): boolean;
  /** How far W̄ may be too high around the slopes last refined for; 0 if it is exact. */
  readonly error: number;
  /** Plain data from which any thread can shrink with this γ. */
  shrinker(gamma: number): Shrinker;
}

/** An isotropic W̄'s graph from |slope| to |stress|, as a broken line. */
export interface RadialShrinker {
  kind: 'radial';
  gamma: number;
  table: Float64Array;
}

/** The lower hull of samples of W, as a triangulation of the plane of slopes. */
export interface PlanarShrinker {
  kind: 'planar';
  gamma: number;
  mesh: Record<string, Float64Array | Int32Array>;
}

export type Shrinker = RadialShrinker | PlanarShrinker;
