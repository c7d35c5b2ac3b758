// Lines cut to an area, so that a file holds nothing that is hidden and no coordinate is huge.
import type { Area, Spot } from './shapes.ts';

/** For rounding, in what should lie on the edge. */
const SLACK = 1e-6;

export const isWithin = ({ left, top, width, height }: Area, [x, y]: Spot): boolean =>
  x >= left - SLACK && x <= left + width + SLACK && y >= top - SLACK && y <= top + height + SLACK;

/** Liang and Barsky's: the part of a segment that is inside, or null. */
function inside(area: Area, from: Spot, to: Spot): [Spot, Spot] | null {
  if (isWithin(area, from) && isWithin(area, to)) return [from, to];
  const step = [to[0] - from[0], to[1] - from[1]];
  if (!Number.isFinite(step[0] + step[1])) return null;
  const spans = [
    [area.left, area.left + area.width],
    [area.top, area.top + area.height],
  ];
  let [enter, leave] = [0, 1];
  for (const k of [0, 1]) {
    const [a, b] = [spans[k][0] - SLACK - from[k], spans[k][1] + SLACK - from[k]].map((gap) => gap / step[k]);
    [enter, leave] = [Math.max(enter, Math.min(a, b)), Math.min(leave, Math.max(a, b))];
  }
  const at = (share: number): Spot => [from[0] + share * step[0], from[1] + share * step[1]];
  return enter <= leave ? [enter === 0 ? from : at(enter), leave === 1 ? to : at(leave)] : null;
}

/** A spot that is not finite breaks the line. */
export function clipped(area: Area, path: Spot[]): Spot[][] {
  const pieces: Spot[][] = [];
  for (let i = 1; i < path.length; i++) {
    const segment = inside(area, path[i - 1], path[i]);
    if (!segment) continue;
    const last = pieces.at(-1);
    if (last?.at(-1) === segment[0]) last.push(segment[1]);
    else pieces.push(segment);
  }
  return pieces;
}
