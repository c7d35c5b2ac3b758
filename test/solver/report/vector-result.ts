// A plate of 2 × 2 cells and a rod of 2, made to measure.
import { resultWith } from './result.ts';

const arrays = (...rows) => rows.map((row) => Float64Array.from(row));

export const partWith = (changes = {}) => ({
  phases: [
    [-0.6, -0.8],
    [0.6, 0.8],
  ],
  fractions: [0.25, 0.75],
  uniform: true,
  unique: true,
  ...changes,
});
export const regionWith = (changes = {}) => partWith({ area: 2, centre: [1.5, 1], normal: [0.6, 0.8], ...changes });

function common(changes) {
  const { intervals: _a, search: _b, microstructure: _c, extremal: _d, refinement: _e, ...shared } = resultWith();
  return { ...shared, mixedFraction: 0.25, envelope: { isotropic: false, error: 0 }, ...changes };
}

/** Cell 1 mixes two phases in the first region, and cell 2 three in none. */
export function plateWith(changes = {}) {
  const [x, y, u, cell, part] = arrays([0, 1, 2], [0, 2, 4], [0, 1, 2, 3, 4, 5, 6, 7, 8], [1, 2], [0, -1]);
  return common({
    kind: 'plate',
    regions: [regionWith()],
    fields: { x, y, u, slope: arrays([1, 2, 3, 4], [5, 6, 7, 8]), stress: arrays([-1, -2, -3, -4], [0, 0, 0, 9]) },
    measure: {
      cell,
      part,
      phases: [arrays([-3, 0], [-4, 0]), arrays([3, 2], [4, 0]), arrays([NaN, 0], [NaN, 3])],
      fractions: arrays([0.25, 0.5], [0.75, 0.3], [0, 0.2]),
    },
    ...changes,
  });
}

export function rodWith(changes = {}) {
  const [x, cell, part] = arrays([0, 1, 2], [1], [0]);
  return common({
    kind: 'rod',
    names: ['u', 'θ'],
    intervals: [partWith({ from: 0, to: 2 })],
    fields: { x, u: arrays([0, 1, 3], [0, 4, 10]), slope: arrays([1, 2], [4, 6]), stress: arrays([7, 7], [8, 8]) },
    measure: {
      cell,
      part,
      phases: [arrays([-3], [-4]), arrays([3], [4]), arrays([NaN], [NaN])],
      fractions: arrays([0.25], [0.75], [0]),
    },
    ...changes,
  });
}
