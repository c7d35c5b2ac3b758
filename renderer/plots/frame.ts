// One plot at one zoom and size: the points and ticks to draw.
import { countAxis, fitRange, linearAxis, logAxis, rowAxis, type Axis } from './axis.ts';
import { decimate, visibleBands, type Point } from './decimate.ts';
import { markOf } from './legend.ts';
import type { Plot, Range, Series } from './plot.ts';
import { hasBlend } from './strip.ts';

export interface Frame {
  x: Axis;
  y: Axis;
  /** For each of the plot's series. */
  points: Point[][];
  bands: Range[];
  /** A strip's teeth are blended if they are shorter than this. */
  finest: number;
  blended: boolean;
  caveat?: string;
}

/** A log axis has no place for zero, so an exact zero is drawn just below rounding. */
export const LOG_FLOOR = 1e-17;
/** In decades, so that no dot is cut by the edge. */
const LOG_MARGIN = 0.05;
/** Stripes with a shorter period, in pixels, would beat against the screen's and show bands that are not there. */
const LEAST_PERIOD = 4;
const BLENDED = 'Twins too fine to draw are blended in their fractions. Zoom in to see them.';

/**
 * The size, in pixels beside type of 11, sets the ticks, but an axis may always have `gaps` gaps between them.
 * `detail` is the number of places told apart along x.
 */
export function frameOf(
  plot: Plot,
  shown: Range,
  width: number,
  height: number,
  { detail = width, gaps = 5 } = {},
): Frame {
  const pixels = Math.max(100, Math.round(detail));
  const points = plot.series.map((series) =>
    series.style === 'bar'
      ? barsOf(series, shown, pixels)
      : series.path
        ? Array.from(series.x, (x, i) => ({ x, y: series.y[i] }))
        : decimate(series, shown, pixels),
  );
  const extent: Range = [Infinity, -Infinity];
  for (const point of points.flat()) {
    if (plot.y.rows) point.y = -point.y;
    if (plot.y.log === 'share') point.y = Math.max(point.y, LOG_FLOOR);
    if (plot.y.log) point.y = point.y > 0 ? Math.log10(point.y) : NaN;
  }
  points.forEach((line, index) => {
    const isJoined = !markOf(plot.series[index]) && !plot.series[index].path;
    line.forEach((point, i) => {
      const y = heightInView(point, isJoined ? line[point.x < shown[0] ? i + 1 : i - 1] : undefined, shown);
      if (y < extent[0]) extent[0] = y;
      if (y > extent[1]) extent[1] = y;
    });
  });

  const rows = Math.max(gaps, Math.floor(height / 32));
  const columns = Math.max(gaps, Math.floor(width / 70));
  const isShare = plot.y.log === 'share' || extent[0] > extent[1];
  const finest = (LEAST_PERIOD * (shown[1] - shown[0])) / pixels;
  const blended = !!plot.strip && hasBlend(plot.strip, shown, finest);
  return {
    x: plot.x.log ? countAxis(plot.x.label, shown, columns) : linearAxis(plot.x.label, shown, columns, plot.x.whole),
    y: plot.y.rows
      ? rowAxis(plot.y.label, plot.y.rows)
      : plot.y.log
        ? logAxis(
            plot.y.label,
            isShare
              ? [Math.min(extent[0], -1), Math.max(extent[1], 0)]
              : [extent[0] - LOG_MARGIN, extent[1] + LOG_MARGIN],
            rows,
          )
        : linearAxis(plot.y.label, plot.y.range ?? fitRange(extent, plot.y.scale), rows),
    points,
    bands: visibleBands(plot.bands?.ranges ?? [], shown, pixels),
    finest,
    blended,
    caveat: blended ? BLENDED : plot.caveat,
  };
}

/** Each at least a pixel long. */
function barsOf({ x, y }: Series, shown: Range, pixels: number): Point[] {
  const rows = new Map<number, Range[]>();
  for (let i = 1; i < y.length; i++) {
    if (y[i] !== y[i - 1]) continue;
    if (!rows.has(y[i])) rows.set(y[i], []);
    rows.get(y[i])?.push([x[i - 1], x[i]]);
  }
  return [...rows].flatMap(([row, bars]) =>
    visibleBands(bars, shown, pixels).flatMap(([from, to]) => [
      { x: from, y: row },
      { x: to, y: row },
      { x: to, y: NaN },
    ]),
  );
}

/** For a point out of view, the height at which the line from its inner neighbour leaves the view. */
function heightInView(point: Point, inner: Point | undefined, [from, to]: Range): number {
  const edge = Math.min(to, Math.max(from, point.x));
  if (edge === point.x) return point.y;
  return inner ? point.y + ((inner.y - point.y) * (edge - point.x)) / (inner.x - point.x) : NaN;
}
