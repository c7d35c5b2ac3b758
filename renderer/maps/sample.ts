// Values on a regular grid, by rows from the bottom, as functions of the place.
import { lengthOf, type Box, type Field } from './field-map.ts';

/** The index of the cell that holds a place. */
export function cellFinder([x, y]: Box, [columns, rows]: number[]): Field {
  const [left, bottom, perX, perY] = [x[0], y[0], columns / lengthOf(x), rows / lengthOf(y)];
  return (atX, atY) =>
    Math.max(0, Math.min(columns - 1, Math.floor((atX - left) * perX))) +
    columns * Math.max(0, Math.min(rows - 1, Math.floor((atY - bottom) * perY)));
}

/** Bilinear between the nodes of a grid of so many cells. */
export function betweenNodes([x, y]: Box, [columns, rows]: number[], values: Float64Array): Field {
  const [left, bottom, perX, perY] = [x[0], y[0], columns / lengthOf(x), rows / lengthOf(y)];
  return (atX, atY) => {
    const s = (atX - left) * perX;
    const t = (atY - bottom) * perY;
    const i = Math.max(0, Math.min(columns - 1, Math.floor(s)));
    const j = Math.max(0, Math.min(rows - 1, Math.floor(t)));
    const below = j * (columns + 1) + i;
    const above = below + columns + 1;
    const low = values[below] + (s - i) * (values[below + 1] - values[below]);
    const high = values[above] + (s - i) * (values[above + 1] - values[above]);
    return low + (t - j) * (high - low);
  };
}

/** The kth of a sample of `count` cells. Steps of the golden ratio fall in with no row or column. */
export const scattered = (k: number, count: number): number => Math.floor(((k * 0.6180339887498949) % 1) * count);
