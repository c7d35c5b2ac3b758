import { contours } from 'd3-contour';
import { atShare } from '../plots/zoom.ts';
import type { Box, Field, Place } from './field-map.ts';

const SAMPLES = 160;

/** The level lines in view. They close just outside it, where they are clipped. */
export function contoursOf(field: Field, levels: number[], [x, y]: Box): Place[][] {
  const placeOf = (i: number, j: number): Place => [atShare(x, i / (SAMPLES - 1)), atShare(y, j / (SAMPLES - 1))];
  const values = Array.from({ length: SAMPLES ** 2 }, (_, k) =>
    field(...placeOf(k % SAMPLES, Math.floor(k / SAMPLES))),
  );
  const tracer = contours().size([SAMPLES, SAMPLES]);
  // d3 puts sample i at i + ½.
  return levels.flatMap((level) =>
    tracer
      .contour(values, level)
      .coordinates.flat()
      .map((ring) => ring.map(([i, j]) => placeOf(i - 0.5, j - 0.5))),
  );
}
