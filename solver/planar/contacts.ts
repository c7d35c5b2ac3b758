// Where the plane of a face would touch W if it were lowered until no part of W lay below it.
// That plane is below W̄ and the face is above it, so the drop bounds the error of the hull on the whole face.
import { above, descend, type Search } from './descent.ts';
import type { Hull, Point } from './hull.ts';
import type { Sample } from './start.ts';
import type { Surface } from './surface.ts';

/** Shares of a chord at which W is compared with it. They are not round, as a third well may lie half way. */
export const PROBES = [0.47, 0.11, 0.87];
/** How many outposts are tried for one plane. */
const MOST_TRIED = 6;
/** Of an outpost: x, y, W, how far below its tangent plane W may be said to reach nearby, and its spacing. */
const STRIDE = 5;
/** Past the end of the samples, W is tried this many times further out. */
const OUTLYING = 1024;

export interface Contact {
  point: Point;
  /** How far it is below the face's plane. */
  drop: number;
}

/** Whether W rises above the chord between two of its points, so that they are different phases. */
export function isBridge(surface: Surface, a: Point, b: Point): boolean {
  const rises = (t: number): boolean => {
    const [x, y] = [a[0] + t * (b[0] - a[0]), a[1] + t * (b[1] - a[1])];
    const height = surface.at(x, y) - a[2] - t * (b[2] - a[2]);
    return (
      height === Infinity ||
      (height > 0 && height > 1e-12 * (surface.magnitude(x, y) + Math.abs(a[2]) + Math.abs(b[2])))
    );
  };
  return PROBES.some(rises);
}

/** The corners of a face in groups, one for each phase. A facet of a convex stretch has one group. */
export function phasesOf(surface: Surface, corners: Point[]): number[][] {
  const bridges = corners.map((corner, k) => isBridge(surface, corner, corners[(k + 1) % 3]));
  if (!bridges.includes(true)) return [[0, 1, 2]];
  const lengths = corners.map(([x, y], k) =>
    bridges[k] ? Infinity : surface.extent(x - corners[(k + 1) % 3][0], y - corners[(k + 1) % 3][1]),
  );
  const k = lengths.indexOf(Math.min(...lengths));
  return bridges[k] ? [[0], [1], [2]] : [[k, (k + 1) % 3], [(k + 2) % 3]];
}

export class Contacts {
  private readonly surface: Surface;
  private readonly hull: Hull;
  /** Samples that are near the hull where it leaves W. A plane may cut W beside one, however far off its face is. */
  private readonly outposts: number[] = [];

  constructor(surface: Surface, hull: Hull, samples: Sample[]) {
    [this.surface, this.hull] = [surface, hull];
    const shore = new Set<number>();
    for (let face = 0; face < hull.faces; face++) {
      if (!hull.isFloor(face) || phasesOf(surface, this.cornersOf(face)).length === 1) continue;
      for (let k = 0; k < 3; k++) shore.add(hull.corners[4 * face + k]);
    }
    const isAshore = ({ point: [x, y] }: Sample): boolean => {
      const face = hull.locate(x, y);
      return [0, 1, 2].some((k) => shore.has(hull.corners[4 * face + k]));
    };
    if (shore.size > 0) this.post(samples.filter(isAshore));
  }

  /** Keeps as outposts those of the samples that are near the hull. None may be below it. */
  post(samples: Sample[]): void {
    const { surface, hull } = this;
    for (const { point, spacing } of samples) {
      const [x, y, w] = point;
      if (w === Infinity) continue;
      const [dx, dy] = surface.units.map((unit) => unit * spacing);
      const bend = (a: number, b: number): number =>
        a + b < Infinity ? Math.max(a + b - 2 * w, 0) : Math.min(Math.abs(a - w), Math.abs(b - w));
      const slack =
        (bend(surface.at(x - dx, y), surface.at(x + dx, y)) + bend(surface.at(x, y - dy), surface.at(x, y + dy))) / 4;
      if (w - hull.height(hull.locate(x, y), x, y) <= slack) this.outposts.push(x, y, w, slack, spacing);
    }
  }

  cornersOf(face: number): Point[] {
    return [this.hull.point(4 * face), this.hull.point(4 * face + 1), this.hull.point(4 * face + 2)];
  }

  /** The local minima of W less a face's plane that may be below it, each with how far below it is. */
  below(face: number, accuracy: number): Contact[] {
    const { surface, hull } = this;
    const search = { surface, px: hull.stresses[2 * face], py: hull.stresses[2 * face + 1], accuracy };
    const corners = this.cornersOf(face);
    const sides = corners.map(([x, y], k) => surface.extent(x - corners[(k + 1) % 3][0], y - corners[(k + 1) % 3][1]));
    const groups = phasesOf(surface, corners);
    const found = groups.map((group) => {
      const [x, y] = [0, 1].map((m) => group.reduce((total, k) => total + corners[k][m], 0) / group.length);
      const centre: Point = [x, y, surface.at(x, y)];
      const start = above(search, centre, corners[group[0]]) < 0 ? centre : corners[group[0]];
      return descend(search, start, groups.length === 1 ? Math.max(...sides) / 2 : Math.min(...sides) / 4);
    });
    const anchor = corners.reduce((best, corner) => (Math.abs(corner[2]) < Math.abs(best[2]) ? corner : best));
    return [...found, ...this.elsewhere(search, anchor, found)].map((point) => ({
      point,
      drop: above(search, anchor, point),
    }));
  }

  /** If a face runs to the end of the samples, W may cut its plane further out still. */
  outlying(face: number): Contact[] {
    const { surface, hull } = this;
    return this.cornersOf(face)
      .filter(([x, y]) => surface.extent(x, y) > surface.range / 2)
      .map(([x, y]): Point => [OUTLYING * x, OUTLYING * y, surface.raw(OUTLYING * x, OUTLYING * y)])
      .map((point) => ({ point, drop: hull.height(face, point[0], point[1]) - point[2] }));
  }

  /** Local minima, from outposts away from the `known` ones, that may be as low as the plane through `level`. */
  elsewhere(search: Search, level: Point, known: Point[]): Point[] {
    const { outposts, surface } = this;
    const { px, py } = search;
    const base = level[2] - px * level[0] - py * level[1];
    const hopes: { point: Point; spacing: number; excess: number }[] = [];
    for (let k = 0; k < outposts.length; k += STRIDE) {
      const excess = outposts[k + 2] - px * outposts[k] - py * outposts[k + 1] - base;
      if (excess <= outposts[k + 3])
        hopes.push({ point: [outposts[k], outposts[k + 1], outposts[k + 2]], spacing: outposts[k + 4], excess });
    }
    const visited = [...known];
    const found: Point[] = [];
    for (const { point, spacing } of hopes.sort((a, b) => a.excess - b.excess)) {
      if (visited.some(([x, y]) => surface.extent(x - point[0], y - point[1]) <= 1.5 * spacing)) continue;
      found.push(descend(search, point, spacing));
      if (found.length === MOST_TRIED) break;
      visited.push(point, found[found.length - 1]);
    }
    return found;
  }

  /** The furthest point at which W is finite, straight out from the middle of an upright face's foot. */
  beyond(face: number): { point: Point; distance: number } {
    const { surface, hull } = this;
    const [a, b] = [hull.point(4 * face), hull.point(4 * face + 1)];
    const [ux, uy] = surface.units;
    const [nx, ny] = [((a[1] - b[1]) * ux) / uy, ((b[0] - a[0]) * uy) / ux];
    const at = (t: number): Point => {
      const [x, y] = [(a[0] + b[0]) / 2 + t * nx, (a[1] + b[1]) / 2 + t * ny];
      return [x, y, surface.at(x, y)];
    };
    let [inside, outside] = [0, 1];
    while (at(outside)[2] < Infinity) [inside, outside] = [outside, 2 * outside];
    for (let step = 0; step < 44; step++) {
      const middle = (inside + outside) / 2;
      if (at(middle)[2] < Infinity) inside = middle;
      else outside = middle;
    }
    return { point: at(inside), distance: inside * surface.extent(nx, ny) };
  }
}
