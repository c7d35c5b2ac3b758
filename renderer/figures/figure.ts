// What a figure is made from, as plain data.
import type { Csv } from '../../solver/report/csv-text.ts';
import type { Box, FieldMap } from '../maps/field-map.ts';
import type { Plot, Range } from '../plots/plot.ts';

/** Where the plots and tables of a page come from. It travels with each export. */
export interface Origin {
  /** Heads the figure, and begins the file's name. */
  name: string;
  /** The whole text of each problem behind it. */
  problems: string[];
  /** A sentence on why it might be wrong. It is always recorded, and printed unless the user declines. */
  caveat?: string;
  /** The answer in words, printed with the name over several panels. */
  summary?: string;
  /** Further lines, printed with the name. */
  captions?: string[];
  /** The page has been edited since. The user is told; the file, which records its own problem, is not. */
  stale?: boolean;
}

/** A plot or a map, as far as it is in view. */
export type Panel = { plot: Plot; shown: Range } | { map: FieldMap; shown: Box };

export interface Figure {
  origin: Origin;
  panels: Panel[];
}

/** A table that a page offers in the Export menu. */
export interface Table {
  /** Ends the file's name. */
  part: string;
  title: string;
  detail: string;
  table: () => Csv;
}

export const subjectOf = (panel: Panel): Plot | FieldMap => ('plot' in panel ? panel.plot : panel.map);
