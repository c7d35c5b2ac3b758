// How far a plate is from its minimum, for either method.
import type { Observed } from '../driver.ts';
import type { Residuals } from '../result.ts';
import type { Grid } from './plan.ts';
import type { Snapshot } from './snapshot.ts';

/** The sizes of slope and stress that a start suggests. They stand in where the solution has none of its own. */
export interface Sizes {
  slope: number;
  stress: number;
  /** Below this share of them, a size counts as none. */
  least: number;
}

/** Means over the plate, of energies per area and of squares. */
export interface Reading {
  /** W̄(∇u), and the same continued along its tangent from d. */
  relaxed: number;
  lagrangian: number;
  /** V less the loads' work. */
  potential: number;
  /** |∇u − d|², |stress|² and |∇u|². */
  gaps: number;
  stresses: number;
  slopes: number;
  /** The square of the stress that would be needed to balance the forces left over. */
  imbalance: number;
}

export interface Gauge extends Residuals, Omit<Sizes, 'least'> {
  /** Per area, less the part that no u changes. */
  energy: number;
  scale: number;
}

const REMAINING_MOVE = 1e-2;

/**
 * Both residuals estimate shares of the energy's scale: `constraint` is what it costs that d is not ∇u, and `stationarity`
 * the work that the forces left over could do, were the slopes still to move by a hundredth.
 */
export function gaugeOf(
  { relaxed, lagrangian, potential, gaps, stresses, slopes, imbalance }: Reading,
  sizes: Sizes,
): Gauge {
  const slope = Math.max(Math.sqrt(slopes), sizes.least * sizes.slope);
  const stress = Math.max(Math.sqrt(stresses), sizes.least * sizes.stress);
  const scale = slope * stress;
  return {
    energy: relaxed + potential,
    scale,
    slope,
    stress,
    constraint: Math.abs(relaxed - lagrangian) / scale + gaps / (slope * slope),
    stationarity: (REMAINING_MOVE * Math.sqrt(imbalance)) / stress,
  };
}

/** What both methods keep of a plate on one grid. */
export interface PlateState extends Observed {
  readonly grid: Grid;
  readonly gauge: Gauge;
  /** The energy that no u changes. */
  readonly constant: number;
  snapshot(): Required<Snapshot>;
}
