// What a plot shows, as plain data. Zoom, cursor, ticks, legend, theme and export all follow from it.
import type { Colour } from './palette.ts';

export type Range = [from: number, to: number];

export interface Series {
  label: string;
  /** Never decreasing. With one entry more than `y`, these are nodes and `y` has a value for each cell. */
  x: ArrayLike<number>;
  /** A value that is not finite breaks the line. */
  y: ArrayLike<number>;
  colour: Colour;
  /** A line if left out. `filled` shades down to zero. */
  style?: 'thin' | 'bold' | 'dashed' | 'filled' | 'points';
}

export interface Plot {
  /** Names the exported picture. */
  id: string;
  title: string;
  /** How to read it, in a sentence or two. */
  help: string;
  x: {
    /** Plots with the same label here share their zoom and cursor. */
    label: string;
    range: Range;
    whole?: boolean;
  };
  y: {
    label: string;
    /** Fitted to the visible data if left out. */
    range?: Range;
    log?: boolean;
    /** How much the quantity might well vary in this problem. Variation far below it is rounding, and is drawn flat. */
    scale?: number;
    /** Significant digits of the values under the cursor, where four are too few or too many. */
    digits?: number;
  };
  /** Later ones are drawn on top. */
  series: Series[];
  /** Shaded stretches of x, in order. */
  bands?: { label: string; ranges: Range[] };
  /** Written across a plot that has nothing to show. */
  note?: string;
}
