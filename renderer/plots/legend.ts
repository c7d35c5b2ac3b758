// How each series is drawn, and the keys that say so: the same on screen and in print.
import { PALETTES, type Theme } from './palette.ts';
import type { Plot, Series } from './plot.ts';
import { stripLegend } from './strip.ts';

export interface Key {
  label: string;
  colour: string;
  /** A square if left out. */
  shape?: 'dot' | 'ring' | 'cross' | 'line';
  dash?: number[];
  /** Of a line, in pixels beside type of 11. */
  width?: number;
  /** Behind a line that would not show on the page. */
  ground?: string;
}

/** Up to this many samples each get a dot, and up to this many marked points a large one. */
const MOST_DOTS = 40;

const MARKS: Partial<Record<string, 'dot' | 'ring' | 'cross'>> = {
  points: 'dot',
  specks: 'dot',
  rings: 'ring',
  crosses: 'cross',
};

export const markOf = ({ style }: Series): 'dot' | 'ring' | 'cross' | undefined => MARKS[style ?? ''];

/** In pixels, beside type of 11. */
export const widthOf = ({ style }: Series): number =>
  style === 'bar' ? 12 : style === 'thin' ? 1.25 : style === 'bold' ? 2.75 : 2;

/** Of the marks on a series with so many points in view; 0 for none. */
export function radiusOf({ x }: Plot, series: Series, count: number): number {
  const mark = markOf(series);
  if (mark) return mark !== 'dot' ? 5 : count <= MOST_DOTS && series.style === 'points' ? 4 : 1.5;
  // A level drawn from end to end of the axis has no samples to mark.
  if (series.x === x.range || series.style === 'bar') return 0;
  // A lone sample has no line to show it.
  if (x.discrete) return count <= MOST_DOTS ? 2 : 1;
  return x.whole && count <= MOST_DOTS ? 1.5 : 0;
}

export const dashOf = ({ style, dash }: Series): number[] =>
  dash ?? (style === 'dashed' ? [6, 4] : style === 'dotted' ? [2, 4] : []);

/** One for each series, labelled or not, and then those of the shading. */
export function keysOf(plot: Plot, theme: Theme): Key[] {
  const palette = PALETTES[theme];
  return [
    ...plot.series.map((series): Key => ({
      label: series.label,
      colour: palette[series.colour],
      shape: series.style === 'bar' ? undefined : (markOf(series) ?? 'line'),
      dash: dashOf(series),
      width: widthOf(series),
    })),
    ...(plot.bands?.ranges.length ? [{ label: plot.bands.label, colour: palette.band }] : []),
    ...stripLegend(plot.strip, palette.unmixed),
  ];
}
