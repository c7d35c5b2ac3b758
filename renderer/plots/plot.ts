// What a plot shows, as plain data. Zoom, cursor, ticks, legend, theme and export all follow from it.
import type { Colour } from './palette.ts';

export type Range = [from: number, to: number];

export interface Series {
  /** Empty to leave it out of the legend. */
  label: string;
  /** Never decreasing. With one entry more than `y`, these are nodes and `y` has a value for each cell. */
  x: ArrayLike<number>;
  /** A value that is not finite breaks the line. */
  y: ArrayLike<number>;
  colour: Colour;
  /** A line if left out. `filled` shades down to zero. `specks` are small points. A `bar` goes from one point to the next, in a plot with rows. */
  style?: 'thin' | 'bold' | 'dashed' | 'dotted' | 'filled' | 'points' | 'specks' | 'rings' | 'crosses' | 'bar';
  /** Lengths of dashes and gaps by turns, in place of the style's. */
  dash?: number[];
  /** A curve that may turn back in x. It is drawn point by point, and has no value under the cursor. */
  path?: boolean;
}

/** Segments of x, each coloured by its phase. */
export interface Strip {
  /** The segments' ends. */
  x: Float64Array;
  /** A tooth is a +1 segment with any −1 segments beside it, which it may share with the next tooth. 0 is outside any mixture. */
  phase: Int8Array;
  /** For each segment of a tooth, its place among `keys`. */
  key: Uint8Array;
  keys: string[];
  slope: Float64Array;
  /** What the slope is called. */
  title?: string;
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
    /** A count: the cursor goes to the nearest sample. */
    whole?: boolean;
    /** Values between the samples would be made up: the cursor goes to the nearest, and a few each get a dot. */
    discrete?: boolean;
    /** The range and the series' x are the logarithms of a count, to base ten. */
    log?: boolean;
  };
  y: {
    label: string;
    /** Names for y = 0, 1, 2 and so on, from the top, in place of a scale. */
    rows?: string[];
    /** Fitted to the visible data if left out. */
    range?: Range;
    /** A `share` has an axis that reaches 1, and a place for zero. Otherwise what is not positive breaks the line. */
    log?: boolean | 'share';
    /** How much the quantity might well vary in this problem. Variation far below it is rounding, and is drawn flat. */
    scale?: number;
    /** Significant digits of the values under the cursor, where four are too few or too many. */
    digits?: number;
  };
  /** Later ones are drawn on top. */
  series: Series[];
  /** Lets the legend take more than one line on screen. */
  legend?: 'wrap';
  /** Shaded stretches of x, in order. */
  bands?: { label: string; ranges: Range[] };
  /** Written across a plot that has nothing to show. */
  note?: string;
  /** What the picture alone would get wrong. It is written with the plot, on screen and in a figure. */
  caveat?: string;
  /** Further lines for a figure, of what the page says beside the plot. */
  captions?: string[];
  /** Fills the plot, which then has no y axis. */
  strip?: Strip;
}
