// One plot at one zoom and size: the points and ticks to draw.
import { fitRange, linearAxis, logAxis, type Axis } from './axis.ts';
import { decimate, visibleBands, type Point } from './decimate.ts';
import type { Plot, Range } from './plot.ts';

export interface Frame {
  x: Axis;
  y: Axis;
  /** For each of the plot's series. */
  points: Point[][];
  bands: Range[];
}

/** A log axis has no place for zero, so an exact zero is drawn just below rounding. */
const LOG_FLOOR = 1e-17;

export function frameOf(plot: Plot, shown: Range, width: number, height: number): Frame {
  const pixels = Math.max(100, Math.round(width));
  const points = plot.series.map((series) => decimate(series, shown, pixels));
  const extent: Range = [Infinity, -Infinity];
  for (const point of points.flat()) {
    if (plot.y.log) point.y = Math.log10(Math.max(point.y, LOG_FLOOR));
  }
  points.forEach((line, index) => {
    const isJoined = plot.series[index].style !== 'points';
    line.forEach((point, i) => {
      const y = heightInView(point, isJoined ? line[point.x < shown[0] ? i + 1 : i - 1] : undefined, shown);
      if (y < extent[0]) extent[0] = y;
      if (y > extent[1]) extent[1] = y;
    });
  });

  const rows = Math.max(5, Math.floor(height / 32));
  return {
    x: linearAxis(plot.x.label, shown, Math.max(5, Math.floor(width / 70)), plot.x.whole),
    y: plot.y.log
      ? logAxis(plot.y.label, [Math.min(extent[0], -1), Math.max(extent[1], 0)], rows)
      : linearAxis(plot.y.label, plot.y.range ?? fitRange(extent, plot.y.scale), rows),
    points,
    bands: visibleBands(plot.bands?.ranges ?? [], shown, pixels),
  };
}

/** For a point out of view, the height at which the line from its inner neighbour leaves the view. */
function heightInView(point: Point, inner: Point | undefined, [from, to]: Range): number {
  const edge = Math.min(to, Math.max(from, point.x));
  if (edge === point.x) return point.y;
  return inner ? point.y + ((inner.y - point.y) * (edge - point.x)) / (inner.x - point.x) : NaN;
}
