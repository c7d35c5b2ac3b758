// Axes with their ticks and titles, for maps on screen and for everything in print.
import type { Axis } from '../../plots/axis.ts';
import { shareOf } from '../../plots/zoom.ts';
import type { Area, Shape, Spot } from './shapes.ts';
import { LEADING, textAt, widthOfText, type Pen } from './type.ts';

/** In ems: the length of a tick, and the spaces before its label and before the title. */
const [TICK, LABEL_GAP, TITLE_GAP] = [0.35, 0.25, 0.35];

/** An axis with its title broken into lines. */
export interface SetAxis extends Axis {
  lines: string[];
}

const widestLabel = (pen: Pen, { ticks }: Axis): number =>
  Math.max(0, ...ticks.map(({ label }) => widthOfText(pen, label)));

const titleDepth = ({ em }: Pen, { lines }: SetAxis): number =>
  lines.length > 0 ? (TITLE_GAP + LEADING * lines.length) * em : 0;

/** How far an upright axis reaches from its edge. */
export const uprightDepth = (pen: Pen, axis: SetAxis): number =>
  (TICK + LABEL_GAP) * pen.em + widestLabel(pen, axis) + titleDepth(pen, axis);

export const levelDepth = (pen: Pen, axis: SetAxis): number => (TICK + LEADING) * pen.em + titleDepth(pen, axis);

/** Every tick is drawn, but only every second or third has its label if they would touch. Zero keeps its own. */
function labelled(
  { ticks }: Axis,
  placeOf: (value: number) => number,
  sizeOf: (label: string) => number,
): Axis['ticks'] {
  const zero = Math.max(
    0,
    ticks.findIndex(({ label }) => label === '0'),
  );
  const majors = ticks.filter(({ isMajor }) => isMajor);
  for (let every = 1; ; every++) {
    const kept = every === 2 && majors.length > 1 ? majors : ticks.filter((_, i) => (i - zero) % every === 0);
    const isClear = kept.every(
      (tick, i) =>
        i === 0 ||
        Math.abs(placeOf(tick.value) - placeOf(kept[i - 1].value)) >=
          (sizeOf(tick.label) + sizeOf(kept[i - 1].label)) / 2,
    );
    if (isClear) return kept;
  }
}

/** The middle of a title: that of the axis, unless it would then leave the bounds. */
function centred(pen: Pen, { lines }: SetAxis, middle: number, from: number, length: number): number {
  const half = Math.max(0, ...lines.map((line) => widthOfText(pen, line))) / 2;
  return Math.max(from + half, Math.min(from + length - half, middle));
}

export function levelAxis(pen: Pen, axis: SetAxis, area: Area, bounds: Area): Shape[] {
  const { em, rule, hair } = pen;
  const edge = area.top + area.height;
  const placeOf = (value: number): number => area.left + area.width * shareOf(axis.range, value);
  const marks = axis.ticks.map(({ value }): Spot[] => [
    [placeOf(value), edge],
    [placeOf(value), edge + TICK * em],
  ]);
  const middle = centred(pen, axis, area.left + area.width / 2, bounds.left, bounds.width);
  return [
    { kind: 'path', paths: marks, line: { colour: rule, width: hair } },
    ...labelled(axis, placeOf, (label) => widthOfText(pen, label) + 0.6 * em).map(({ value, label }) =>
      textAt(pen, label, [placeOf(value), edge + (TICK + 0.1 + LEADING / 2) * em], { align: 'middle' }),
    ),
    ...axis.lines.map((line, i) =>
      textAt(pen, line, [middle, edge + (TICK + TITLE_GAP + LEADING * (i + 1.5)) * em], { align: 'middle' }),
    ),
  ];
}

/** `side` is −1 for an axis on the left of `area`, and 1 for one on its right. Its title ends within `depth`. */
export function uprightAxis(
  pen: Pen,
  axis: SetAxis,
  area: Area,
  side: number,
  bounds: Area,
  depth = uprightDepth(pen, axis),
): Shape[] {
  const { em, rule, hair } = pen;
  const edge = side < 0 ? area.left : area.left + area.width;
  const placeOf = (value: number): number => area.top + area.height * (1 - shareOf(axis.range, value));
  const marks = axis.ticks.map(({ value }): Spot[] => [
    [edge, placeOf(value)],
    [edge + side * TICK * em, placeOf(value)],
  ]);
  const block = LEADING * axis.lines.length * em;
  const start =
    side < 0 ? Math.max(bounds.left, edge - depth) : Math.min(bounds.left + bounds.width, edge + depth) - block;
  // A lone letter stays level: on its side, a u reads as a c or an n.
  const upright = axis.lines.some((line) => widthOfText(pen, line) > LEADING * em);
  const middle = centred(pen, axis, area.top + area.height / 2, bounds.top, bounds.height);
  return [
    { kind: 'path', paths: marks, line: { colour: rule, width: hair } },
    ...labelled(axis, placeOf, () => 1.1 * em).map(({ value, label }) =>
      textAt(pen, label, [edge + side * (TICK + LABEL_GAP) * em, placeOf(value)], {
        align: side < 0 ? 'end' : 'start',
      }),
    ),
    ...axis.lines.map((line, i) =>
      textAt(pen, line, [start + LEADING * (i + 0.5) * em, middle], { align: 'middle', upright }),
    ),
  ];
}
