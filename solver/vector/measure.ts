// The Young measure in each cell when the slope is a vector, and its summary over a part of the body.
import type { Relaxation, Vectors } from './relaxation.ts';
import type { MixedPart, VectorMeasure } from './result.ts';

const MOST_PHASES = 3;
/** Phases that vary over a part by less than this share of the distance between them are the same throughout. */
const UNIFORM = 0.05;
/** What holds in this share of a part's cells, as judged from so many of them, holds of the part. */
const MOST = 0.9;
const SAMPLED_CELLS = 4999;
/** A trace of a second phase, too small to count as one, saves less than this share of W's size. */
const BROKEN = 5e-3;

/** `unique` is 1 or 0 for each mixed cell. `part` is −1 throughout, for the caller to fill in. */
export type CellMeasure = VectorMeasure & { unique: Uint8Array };

export function measureOf(relaxation: Relaxation, slopes: Vectors): CellMeasure {
  const count = slopes[0].length;
  // Pages that are never written cost nothing, and the arrays are cut to size below.
  const column = (): Float64Array => new Float64Array(count);
  const cell = column();
  const phases = Array.from({ length: MOST_PHASES }, () => slopes.map(column));
  const fractions = Array.from({ length: MOST_PHASES }, column);
  const unique = new Uint8Array(count);
  const slope = slopes.map(() => 0);
  let mixed = 0;
  for (let i = 0; i < count; i++) {
    for (let k = 0; k < slope.length; k++) slope[k] = slopes[k][i];
    const mixture = relaxation.mixtureAt(slope);
    if (!mixture) continue;
    for (let m = 0; m < MOST_PHASES; m++) {
      const phase = mixture.phases.at(m);
      fractions[m][mixed] = phase ? mixture.fractions[m] : 0;
      for (let k = 0; k < slope.length; k++) phases[m][k][mixed] = phase ? phase[k] : NaN;
    }
    unique[mixed] = Number(mixture.unique);
    cell[mixed++] = i;
  }
  const cut = (values: Float64Array): Float64Array => (mixed === count ? values : values.slice(0, mixed));
  return {
    cell: cut(cell),
    phases: phases.map((phase) => phase.map(cut)),
    fractions: fractions.map(cut),
    part: new Float64Array(mixed).fill(-1),
    unique: unique.slice(0, mixed),
  };
}

/** Whether a cell lies well below W, though no second phase is in reach. `scale` is a size of W. */
export function holdsBreak(relaxation: Relaxation, slopes: Vectors, { cell }: VectorMeasure, scale: number): boolean {
  const relaxed = new Float64Array(slopes[0].length);
  relaxation.values(slopes, relaxed);
  for (const mixed of cell) relaxed[mixed] = NaN;
  return relaxed.some((value, i) => {
    const saving = Number.isNaN(value) ? 0 : relaxation.W(slopes.map((component) => component[i])) - value;
    return saving > BROKEN * (scale + Math.abs(value)) && saving < Infinity;
  });
}

/**
 * `entries` are the places in the measure of one part's cells. Its phases are their medians, which the cells along its
 * edge do not disturb. Where they turn from cell to cell that would be no phase at all, and one cell's stand for them.
 */
export function describePart({ phases, fractions, unique }: CellMeasure, entries: ArrayLike<number>): MixedPart {
  const step = Math.ceil(entries.length / SAMPLED_CELLS);
  const sampled = Array.from({ length: Math.floor(entries.length / step) }, (_, k) => entries[k * step]);
  const hasThird = (entry: number): boolean => fractions[2][entry] > 0;
  const count = 2 * sampled.filter(hasThird).length > sampled.length ? 3 : 2;
  const alike = sampled.filter((entry) => hasThird(entry) === (count === 3));
  const medianOf = (values: Float64Array): number =>
    Float64Array.from(alike, (entry) => values[entry]).sort()[alike.length >> 1];
  const medians = phases.slice(0, count).map((phase) => phase.map(medianOf));
  const width = Math.hypot(...medians[0].map((component, k) => component - medians[1][k]));
  const isNear = (entry: number): boolean =>
    medians.every((median, m) =>
      median.every((component, k) => Math.abs(phases[m][k][entry] - component) <= UNIFORM * width),
    );
  const uniform = alike.filter(isNear).length >= MOST * sampled.length;

  // A cell with more phases or fewer than the rest has them in other places.
  const nearest = (m: number, entry: number): number => {
    const distances = medians.map((median) => Math.hypot(...median.map((value, k) => phases[m][k][entry] - value)));
    return distances.indexOf(Math.min(...distances));
  };
  const totals = medians.map(() => 0);
  for (let k = 0; k < entries.length; k++) {
    const entry = entries[k];
    const isAlike = hasThird(entry) === (count === 3);
    for (let m = 0; m < MOST_PHASES; m++)
      if (fractions[m][entry] > 0) totals[isAlike ? m : nearest(m, entry)] += fractions[m][entry];
  }
  const whole = totals.reduce((total, each) => total + each);
  const sample = alike[alike.length >> 1];
  return {
    phases: uniform ? medians : phases.slice(0, count).map((phase) => phase.map((component) => component[sample])),
    fractions: totals.map((total) => total / whole),
    uniform,
    unique: sampled.filter((entry) => unique[entry] === 1).length >= MOST * sampled.length,
  };
}
