// A plot in words and numbers: the values under the cursor, and a description for a screen reader.
import { formatNumber } from '../../solver/report/number.ts';
import type { Axis } from './axis.ts';
import { countUpTo, valueAt } from './decimate.ts';
import type { Frame } from './frame.ts';
import { markOf } from './legend.ts';
import { sampleNear } from './pick.ts';
import type { Plot, Range } from './plot.ts';

export interface Readout {
  position: string;
  /** For each of the plot's series; empty where it has no value. */
  values: string[];
}

const DIGITS = 4;
/** A value below this share of its quantity's scale is zero. */
const ROUNDING = 1e-12;

export function readoutAt(plot: Plot, shown: Range, cursor: number): Readout {
  const { whole, discrete, log, label } = plot.x;
  const at = whole || discrete ? sampleNear(plot, cursor) : cursor;
  // The closer the zoom, the more digits it takes to tell one pixel from the next.
  const closeness = Math.max(Math.abs(shown[0]), Math.abs(shown[1])) / (shown[1] - shown[0]);
  const digits = Math.min(15, DIGITS + Math.max(0, Math.floor(Math.log10(closeness))));
  const position = `${label} = ${whole ? Math.round(log ? 10 ** at : at) : formatNumber(at, digits)}`;
  const slope = plot.strip && valueAt({ x: plot.strip.x, y: plot.strip.slope }, at);
  return {
    position:
      slope === undefined ? position : `${position}, ${plot.strip?.title ?? 'slope'} ${formatNumber(slope, DIGITS)}`,
    values: plot.series.map((series) => {
      const value = (markOf(series) && !discrete) || series.style === 'bar' || series.path ? NaN : valueAt(series, at);
      if (discrete && series.x[countUpTo(series.x, at) - 1] !== at) return '';
      const isRounding = Math.abs(value) < ROUNDING * (plot.y.scale ?? 0);
      return Number.isNaN(value) ? '' : formatNumber(isRounding ? 0 : value, plot.y.digits ?? digits);
    }),
  };
}

export function describe(plot: Plot, frame: Frame): string {
  const span = ({ title, ticks }: Axis): string => `${title} from ${ticks[0]?.label} to ${ticks.at(-1)?.label}`;
  return `${plot.strip ? plot.y.label : plot.y.rows ? plot.y.rows.join(', ') : span(frame.y)}, against ${span(frame.x)}`;
}
