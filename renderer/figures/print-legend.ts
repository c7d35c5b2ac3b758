// A legend for print, in as many lines as it needs.
import type { Key } from '../plots/legend.ts';
import { boxOf, crossesAt, type Shape, type Spot } from './scene/shapes.ts';
import { abridged, LEADING, textAt, widthOfText, type Pen } from './scene/type.ts';

/** In ems: after a key's mark, between keys, and the side of a patch of colour. */
const [SPACE, GAP, PATCH] = [0.35, 0.9, 0.8];
const MOST_LINES_A_KEY = 3;

/** A line is long enough to show its pattern of dashes. */
const markWidth = ({ em, hair }: Pen, { shape, dash = [] }: Key): number =>
  shape === 'line' ? Math.max(1.4 * em, 1.6 * hair * dash.reduce((sum, length) => sum + length, 0)) : PATCH * em;

function markShapes(pen: Pen, key: Key, [left, y]: Spot): Shape[] {
  const { em, hair } = pen;
  const { colour, shape, ground, dash = [], width: weight = 2 } = key;
  const width = markWidth(pen, key);
  const spots: Spot[] = [[left + width / 2, y]];
  const outline = { colour, width: 1.5 * hair };
  const patch = (fill: string): Shape =>
    boxOf({ left, top: y - (PATCH * em) / 2, width, height: PATCH * em }, { fill });
  if (shape === 'dot') return [{ kind: 'discs', spots, radius: 0.27 * em, fill: colour }];
  if (shape === 'ring') return [{ kind: 'discs', spots, radius: 0.3 * em, line: outline }];
  if (shape === 'cross') return [{ kind: 'path', paths: crossesAt(spots, 0.27 * em), line: outline }];
  if (!shape) return [patch(colour)];
  const line = { colour, width: weight * hair, dash: dash.map((length) => length * hair) };
  const path = [left, left + width].map((x): Spot => [x, y]);
  return [...(ground ? [patch(ground)] : []), { kind: 'path', paths: [path], line }];
}

export function legendShapes(
  pen: Pen,
  keys: Key[],
  [left, top]: Spot,
  room: number,
): { shapes: Shape[]; height: number } {
  const step = LEADING * pen.em;
  const shapes: Shape[] = [];
  let [x, row, rows] = [0, 0, 0];
  for (const key of keys) {
    const indent = markWidth(pen, key) + SPACE * pen.em;
    const lines = abridged(pen, key.label, room - indent, MOST_LINES_A_KEY);
    const width = lines.length > 1 ? room : indent + widthOfText(pen, lines[0] ?? '');
    if (x > 0 && x + width > room) [x, row] = [0, rows];
    const y = top + (row + 0.5) * step;
    shapes.push(
      ...markShapes(pen, key, [left + x, y]),
      ...lines.map((line, i) => textAt(pen, line, [left + x + indent, y + i * step])),
    );
    x += width + GAP * pen.em;
    rows = row + lines.length;
  }
  return { shapes, height: rows * step };
}
