// Where a map lies among its axes and colour bar.
import type { Area } from '../figures/scene/shapes.ts';
import { lengthOf, type Box, type FieldMap } from './field-map.ts';

/** In ems. */
const GUTTERS = { left: 4.8, right: 6.6, top: 0.7, bottom: 3.4 };
/** A longer, thinner plate would be a line at its true aspect. */
const MOST_ASPECT = 6;

const trueAspect = ([x, y]: Box): number => lengthOf(x) / lengthOf(y);
export const aspectOf = (box: Box): number => Math.min(MOST_ASPECT, Math.max(1 / MOST_ASPECT, trueAspect(box)));

/** Unrelated quantities have no true aspect. */
const GRID_ASPECT = 4 / 3;

type Shape = Pick<FieldMap, 'box' | 'steps'>;

export const drawnAspect = ({ box, steps }: Shape): number => (steps ? GRID_ASPECT : aspectOf(box));

export const stretchText = ({ box, steps, labels }: Shape & Pick<FieldMap, 'labels'>): string | undefined =>
  steps || aspectOf(box) === trueAspect(box)
    ? undefined
    : `Not to scale: stretched along ${labels[aspectOf(box) > 1 ? 1 : 0]}.`;

/** Centred in `width`. `height` takes in the axes, whose `depths` to the left and right may exceed the usual. */
export function layoutOf(
  map: Shape,
  width: number,
  mostHeight: number,
  em: number,
  depths = [0, 0],
): { area: Area; height: number } {
  const [before, after] = [GUTTERS.left, GUTTERS.right].map((ems, side) => Math.max(ems * em, depths[side]));
  const room = Math.max(1, width - before - after);
  const height = Math.max(1, Math.round(Math.min(mostHeight, room / drawnAspect(map))));
  const used = Math.max(1, Math.round(height * drawnAspect(map)));
  const [left, top] = [before + (room - used) / 2, GUTTERS.top * em].map(Math.round);
  return { area: { left, top, width: used, height }, height: top + height + Math.ceil(GUTTERS.bottom * em) };
}
