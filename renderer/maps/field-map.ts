// What a map shows, as plain data. Axes, colour bar, legend, zoom, hover values and export all follow from it.
import type { Label } from '../../solver/problem/labels.ts';
import type { Key } from '../plots/legend.ts';
import type { Colour } from '../plots/palette.ts';
import type { Range } from '../plots/plot.ts';

/** Along x, then along y. */
export type Box = [Range, Range];
export type Place = [x: number, y: number];
/** NaN where there is nothing to show. */
export type Field = (x: number, y: number) => number;

export interface Ramp {
  label: string;
  range: Range;
  /** `cyclic` is for an angle in degrees. `shade` stays quiet under dots. */
  scheme: 'sequential' | 'diverging' | 'magnitude' | 'share' | 'cyclic' | 'shade';
  /** Whether some values lie below the range, and above it. They get the colour of its end. */
  beyond?: [boolean, boolean];
}

export interface Stroke {
  /** Empty to leave it out of the legend. */
  label: string;
  /** `contrast` shows on any ramp. */
  colour: Colour | 'contrast';
  /** The polylines for the part of the map in view. */
  paths: (shown: Box) => Place[][];
}

export interface Dots {
  label: string;
  colour: Colour;
  places: Place[];
  /** In place of dots. These show on any colour. */
  shape?: 'ring' | 'cross';
}

export interface FieldMap {
  /** Names the exported picture. */
  id: string;
  title: string;
  help: string;
  labels: [x: string, y: string];
  /** For the place under the cursor. */
  units?: Label[];
  box: Box;
  /** The values of its columns and rows, if it has a cell for each pair: see `gridOver`. */
  steps?: [number[], number[]];
  value: Field;
  /** With keys, a value is the index of its key. */
  colours: Ramp | Key[];
  /** What a value of NaN means. */
  blank?: string;
  strokes?: Stroke[];
  /** Later ones are drawn on top. */
  dots?: Dots[];
  /** The values at a place, in words. */
  read: (x: number, y: number) => string;
  /** What the picture alone would get wrong. It is written with the map, on screen and in a figure. */
  caveat?: string;
}

export const lengthOf = ([from, to]: Range): number => to - from;

/** Maps that take turns in one card. */
export type MapOptions = [label: string, build: () => FieldMap][];
