// The Young measure in each cell when the slope is a vector, and its summary over a part of the body.
import type { Relaxation, Vectors } from './relaxation.ts';
import type { MixedPart, VectorMeasure } from './result.ts';

const MOST_PHASES = 3;
/** Phases that vary over a part by less than this share of the distance between them are the same throughout. */
const UNIFORM = 0.05;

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

/**
 * `entries` are the places in the measure of one part's cells. Where the phases turn from cell to cell their mean would
 * be no phase at all, so those of a middling cell stand for them.
 */
export function describePart({ phases, fractions, unique }: CellMeasure, entries: ArrayLike<number>): MixedPart {
  const meanOf = (values: Float64Array): number => {
    let total = 0;
    for (let k = 0; k < entries.length; k++) total += values[entries[k]];
    return total / entries.length;
  };
  const shares = fractions.map(meanOf).filter((share, m) => m < 2 || share > 0);
  const means = shares.map((_, m) => phases[m].map(meanOf));
  const width = Math.hypot(...means[0].map((component, k) => component - means[1][k]));
  let [uniform, isUnique, sample] = [true, true, entries[entries.length >> 1]];
  for (let k = 0; k < entries.length; k++) {
    const entry = entries[k];
    isUnique &&= unique[entry] === 1;
    uniform &&= means.every((mean, m) =>
      mean.every((component, c) => Math.abs(phases[m][c][entry] - component) <= UNIFORM * width),
    );
    if (fractions[2][entry] > fractions[2][sample]) sample = entry;
  }
  const shown = uniform ? means : shares.map((_, m) => phases[m].map((component) => component[sample]));
  return { phases: shown, fractions: shares, uniform, unique: isUnique };
}
