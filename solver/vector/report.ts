// W and W̄ sampled for drawing, over the slopes and phases of a solution.
import { rangeOf } from '../numerics/range.ts';
import { formatNumber } from '../report/number.ts';
import type { Warning } from '../result.ts';
import { RadialRelaxation } from './radial.ts';
import type { Relaxation, Vectors } from './relaxation.ts';
import type { PlanarReport, VectorMeasure } from './result.ts';

const SAMPLES = 97;
const MARGIN = 0.15;
/** A few steep cells, as at a jump, are left out of view. */
const OUTLIERS = 0.01;
const INSPECTED = 4096;

function bulkOf(values: Float64Array): number[] {
  const step = Math.ceil(values.length / INSPECTED);
  const sorted = Float64Array.from({ length: Math.floor(values.length / step) }, (_, k) => values[k * step]).sort();
  const outliers = Math.floor(OUTLIERS * sorted.length);
  return [sorted[outliers], sorted[sorted.length - 1 - outliers]];
}

export function reportRelaxation(relaxation: Relaxation, slopes: Vectors, { phases }: VectorMeasure): PlanarReport {
  const { dimension, offset, tilt, feature, error } = relaxation;
  const isotropic = relaxation instanceof RadialRelaxation;
  const ranges = [0, 1].map((k) => {
    const marks = [
      ...bulkOf(slopes[k]),
      ...phases.flatMap((phase) => rangeOf(phase[k])),
      ...(isotropic ? [-feature, feature] : []),
    ];
    return rangeOf(Float64Array.from(marks.filter(Number.isFinite)));
  });
  // One scale on both axes, so that angles are true.
  const half =
    (0.5 + MARGIN) * (Math.max(...ranges.map(([low, high]) => high - low)) || feature || Math.abs(ranges[0][0]) || 1);
  const [first, second] = ranges.map(([low, high]) =>
    Float64Array.from({ length: SAMPLES }, (_, k) => low / 2 + high / 2 + half * ((2 * k) / (SAMPLES - 1) - 1)),
  );
  const grid = Array.from({ length: dimension }, (_, k) =>
    Float64Array.from({ length: SAMPLES ** 2 }, (_, i) =>
      k === 0 ? first[i % SAMPLES] : k === 1 ? second[Math.floor(i / SAMPLES)] : 0,
    ),
  );
  const relaxed = new Float64Array(SAMPLES ** 2);
  relaxation.values(grid, relaxed);
  const unrelaxed = relaxed.map((_, i) => relaxation.W(grid.map((component) => component[i])));
  const restored = (value: number, i: number): number => value + offset + tilt[0] * grid[0][i] + tilt[1] * grid[1][i];
  // Away from the solution a numerical W̄ is coarse, but it is never above W.
  const envelope = relaxed.map((value, i) => restored(unrelaxed[i] < value ? unrelaxed[i] : value, i));
  return { isotropic, error, first, second, W: unrelaxed.map(restored), envelope };
}

/** `error` is what a numerical envelope may add to the energy. */
export function envelopeCaveat(error: number): Warning[] {
  const text = `W is not isotropic, so its envelope is numerical. That may put the energy too high by up to ${formatNumber(error, 2)}.`;
  return error > 0 ? [{ kind: 'envelope', text }] : [];
}
