// A drawing as plain data, which a canvas paints and an SVG file spells out. y runs downward.

export type Spot = [x: number, y: number];

export interface Area {
  left: number;
  top: number;
  width: number;
  height: number;
}

export interface Line {
  colour: string;
  width: number;
  dash?: number[];
}

export interface Text {
  kind: 'text';
  text: string;
  /** On the middle of the line of type. */
  at: Spot;
  size: number;
  colour: string;
  align: 'start' | 'middle' | 'end';
  bold?: boolean;
  /** Reads from the bottom up. */
  upright?: boolean;
}

export interface Raster {
  kind: 'raster';
  area: Area;
  /** For a picture of this size, the function that fills row j from the top. A pixel is the bytes of RGBA. */
  rows: (columns: number, rows: number) => (j: number, row: Uint32Array) => void;
}

export type Shape =
  | Text
  | Raster
  | { kind: 'path'; paths: Spot[][]; closed?: boolean; line?: Line; fill?: string }
  | { kind: 'discs'; spots: Spot[]; radius: number; line?: Line; fill?: string };

export interface Scene {
  width: number;
  height: number;
  /** Later ones are on top. */
  shapes: Shape[];
}

/** From the middle of a line of type down to its baseline, in ems. */
export const BASELINE = 0.35;

export const cornersOf = ({ left, top, width, height }: Area): Spot[] => [
  [left, top],
  [left + width, top],
  [left + width, top + height],
  [left, top + height],
];

export const boxOf = (area: Area, look: { line?: Line; fill?: string }): Shape => ({
  kind: 'path',
  paths: [cornersOf(area)],
  closed: true,
  ...look,
});

export const crossesAt = (spots: Spot[], reach: number): Spot[][] =>
  spots.flatMap(([x, y]) =>
    [-reach, reach].map((side): Spot[] => [
      [x - side, y - reach],
      [x + side, y + reach],
    ]),
  );
