// A local minimum of W − p·s, which is where a plane of gradient p touches W from below.
// Newton's method finds it where W is smooth, and Nelder and Mead's simplex at a kink or a wall.
import type { Point } from './hull.ts';
import type { Surface } from './surface.ts';

const NEWTON_STEPS = 40;
const HALVINGS = 6;
const SIMPLEX_STEPS = 400;
const WALL_PRECISION = 1e-13;
const ROUNDING = 4 * Number.EPSILON;

export interface Search {
  surface: Surface;
  px: number;
  py: number;
  /** How near to the least value is near enough, in units of W. */
  accuracy: number;
}

/** How far one point is above another, once the plane is tilted level. */
export const above = ({ px, py }: Search, a: Point, b: Point): number =>
  a[2] - b[2] - px * (a[0] - b[0]) - py * (a[1] - b[1]);

const roundingAt = ({ px, py }: Search, [x, y, w]: Point): number =>
  ROUNDING * (Math.abs(w) + Math.abs(px * x) + Math.abs(py * y));

/** Moves `point` downhill, and gives whether it got to the bottom. */
function newton(search: Search, point: Point, reach: number): boolean {
  const { surface, px, py, accuracy } = search;
  const { jet } = surface;
  const [ux, uy] = surface.units;
  if (!surface.expand(point[0], point[1])) return false;
  for (let step = 0; step < NEWTON_STEPS; step++) {
    const gx = (jet[1] - px) * ux;
    const gy = (jet[2] - py) * uy;
    let xx = jet[3] * ux * ux;
    let yy = jet[5] * uy * uy;
    const xy = jet[4] * ux * uy;
    const pull = Math.sqrt(gx * gx + gy * gy);
    const least = (xx + yy) / 2 - Math.sqrt(((xx - yy) / 2) ** 2 + xy * xy);
    const firm = least > 1e-12 * (xx + yy);
    if (pull === 0) return firm;
    const shift = firm ? 0 : pull / reach - 2 * Math.min(least, 0);
    xx += shift;
    yy += shift;
    const determinant = xx * yy - xy * xy;
    const dx = (xy * gy - yy * gx) / determinant;
    const dy = (xy * gx - xx * gy) / determinant;
    const gain = -(gx * dx + gy * dy);
    if (!(gain > accuracy + roundingAt(search, point))) return firm;
    let share = Math.min(1, reach / Math.sqrt(dx * dx + dy * dy));
    for (let halving = 0; ; halving++, share /= 2) {
      if (halving === HALVINGS) return false;
      const x = point[0] + share * dx * ux;
      const y = point[1] + share * dy * uy;
      if (!surface.expand(x, y) || !(above(search, [x, y, jet[0]], point) < -0.1 * share * gain)) continue;
      point[0] = x;
      point[1] = y;
      point[2] = jet[0];
      if (halving === 0) reach *= 2;
      break;
    }
  }
  return false;
}

/** A point beyond a wall is drawn back to it, so that a simplex can slide along the wall. */
function withinWalls(surface: Surface, x: number, y: number): Point {
  const { core } = surface;
  const w = surface.at(x, y);
  if (w < Infinity || !core) return [x, y, w];
  const at = (share: number): Point => {
    const [toX, toY] = [core[0] + share * (x - core[0]), core[1] + share * (y - core[1])];
    return [toX, toY, surface.at(toX, toY)];
  };
  let inside = 0;
  for (let step = 0.5; step > WALL_PRECISION; step /= 2) if (at(inside + step)[2] < Infinity) inside += step;
  return at(inside);
}

function simplex(search: Search, start: Point, reach: number, turn: number): Point {
  const { surface, accuracy } = search;
  const at = (x: number, y: number): Point => withinWalls(surface, x, y);
  const between = (a: Point, b: Point, t: number): Point => at(a[0] + t * (b[0] - a[0]), a[1] + t * (b[1] - a[1]));
  const lower = (a: Point, b: Point): boolean => above(search, a, b) < 0;
  const corner = (angle: number): Point =>
    at(start[0] + reach * surface.units[0] * Math.cos(angle), start[1] + reach * surface.units[1] * Math.sin(angle));
  let [best, middle, worst] = [start, corner(turn), corner(turn + 2)];
  for (let step = 0; step < SIMPLEX_STEPS; step++) {
    if (lower(worst, middle)) [middle, worst] = [worst, middle];
    if (lower(middle, best)) [best, middle] = [middle, best];
    if (lower(worst, middle)) [middle, worst] = [worst, middle];
    if (above(search, worst, best) <= accuracy + roundingAt(search, best)) break;
    if (surface.extent(worst[0] - best[0], worst[1] - best[1]) <= ROUNDING * (surface.extent(best[0], best[1]) + reach))
      break;
    const centre: Point = [(best[0] + middle[0]) / 2, (best[1] + middle[1]) / 2, NaN];
    const reflected = between(centre, worst, -1);
    if (lower(reflected, middle)) {
      const further = lower(reflected, best) ? between(centre, worst, -2) : reflected;
      worst = lower(further, reflected) ? further : reflected;
      continue;
    }
    const rival = lower(reflected, worst) ? reflected : worst;
    const nearer = between(centre, rival, 0.5);
    if (lower(nearer, rival)) worst = nearer;
    else [middle, worst] = [between(best, middle, 0.5), between(best, worst, 0.5)];
  }
  return best;
}

/** `reach` is a first step, in the surface's units. W must be finite at the start. */
export function descend(search: Search, start: Point, reach: number): Point {
  let point: Point = [start[0], start[1], start[2]];
  if (newton(search, point, reach)) return point;
  // A simplex can fold flat against a kink, so it starts afresh for as long as that pays.
  for (let round = 0; round < 4; round++) {
    const last = point;
    point = simplex(search, last, reach / 4 ** round, 0.3 + 2.4 * round);
    if (round > 0 && above(search, last, point) <= search.accuracy + roundingAt(search, point)) break;
  }
  return point;
}
