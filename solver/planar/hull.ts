// The lower convex hull of points (x, y, w), built one point at a time with exact predicates (Beneath and Beyond).
// Seen from above it is a triangulation. One more vertex, the sky, is straight up at infinity: its faces stand upright
// on the rim, so that a point beyond the rim is inserted like any other.
import { orient2d, orient3d } from 'robust-predicates';

export const SKY = -1;
/** In a face's fourth corner, in place of its anchor. */
export const UPRIGHT = -1;
export const FREE = -2;

/** Face f has the half-edges 4f, 4f + 1 and 4f + 2, anticlockwise. */
export const next = (edge: number): number => ((edge & 3) === 2 ? edge - 2 : edge + 1);
export const previous = (edge: number): number => ((edge & 3) === 0 ? edge + 2 : edge - 1);

export type Point = [x: number, y: number, w: number];

export type Mesh = {
  /** x, y and w of each vertex. A vertex is named by the index of its x. */
  points: Float64Array;
  /** The vertex that each half-edge leaves. A face's fourth is its anchor: the vertex whose w has the finest digits. */
  corners: Int32Array;
  twins: Int32Array;
  /** The gradient of each face. */
  stresses: Float64Array;
};

function doubled<T extends Float64Array | Int32Array>(values: T): T {
  const longer = new (values.constructor as new (length: number) => T)(2 * values.length);
  longer.set(values);
  return longer;
}

export class Hull {
  points = new Float64Array(3 * 1024);
  corners = new Int32Array(4 * 1024);
  twins = new Int32Array(4 * 1024);
  stresses = new Float64Array(2 * 1024);
  /** A number that the caller may keep with each face. It is NaN on a new one. */
  notes = new Float64Array(1024);
  /** How many were ever made, some of which are no longer in use. */
  vertices = 0;
  faces = 0;
  private readonly free: number[] = [];
  /** Where the last walk ended. It is never upright or free. */
  private recent = 0;

  /** The three points must not be in line. */
  constructor(first: Point, second: Point, third: Point) {
    const anticlockwise = orient2d(first[0], first[1], second[0], second[1], third[0], third[1]) < 0;
    const [a, b, c] = (anticlockwise ? [first, second, third] : [first, third, second]).map((point) =>
      this.addVertex(...point),
    );
    this.addFace(a, b, c);
    const walls = [this.addFace(b, a, SKY), this.addFace(c, b, SKY), this.addFace(a, c, SKY)];
    walls.forEach((wall, k) => {
      this.join(k, 4 * wall);
      this.join(4 * wall + 2, 4 * walls[(k + 1) % 3] + 1);
    });
  }

  isFloor(face: number): boolean {
    return this.corners[4 * face + 3] >= 0;
  }

  point(edge: number): Point {
    const vertex = this.corners[edge];
    return [this.points[vertex], this.points[vertex + 1], this.points[vertex + 2]];
  }

  /** All the half-edges that leave the same vertex as this one. */
  fan(edge: number): number[] {
    const spokes = [edge];
    for (let spoke = next(this.twins[edge]); spoke !== edge; spoke = next(this.twins[spoke])) spokes.push(spoke);
    return spokes;
  }

  /** The plane of a face, at any point. */
  height(face: number, x: number, y: number): number {
    const { points, stresses } = this;
    const anchor = this.corners[4 * face + 3];
    return (
      points[anchor + 2] + stresses[2 * face] * (x - points[anchor]) + stresses[2 * face + 1] * (y - points[anchor + 1])
    );
  }

  /** The barycentric coordinates of a point. */
  shares(face: number, x: number, y: number): number[] {
    const a = this.side(4 * face + 1, x, y);
    const b = this.side(4 * face + 2, x, y);
    const c = this.side(4 * face, x, y);
    const total = a + b + c;
    return [a / total, b / total, c / total];
  }

  /** The face under a point, or an upright one that it lies beyond, whose first half-edge is on the rim. */
  locate(x: number, y: number): number {
    for (let face = this.recent, entry = -1; ;) {
      let edge = 4 * face;
      while ((edge & 3) < 3 && (edge === entry || this.side(edge, x, y) >= 0)) edge++;
      this.recent = face;
      if ((edge & 3) === 3) return face;
      entry = this.twins[edge];
      face = entry >> 2;
      if (!this.isFloor(face)) return face;
    }
  }

  /** A half-edge that leaves the vertex at which w − p·(x, y) is least. */
  support(px: number, py: number): number {
    const { points, corners, twins } = this;
    for (let best = 4 * this.recent; ;) {
      const [start, from] = [best, corners[best]];
      let [edge, steepest] = [start, 0];
      do {
        const to = corners[next(edge)];
        if (to !== SKY) {
          const [alongX, alongY] = [px * (points[to] - points[from]), py * (points[to + 1] - points[from + 1])];
          const drop = points[from + 2] - points[to + 2] + alongX + alongY;
          if (drop > steepest && drop > 1e-14 * (Math.abs(alongX) + Math.abs(alongY)))
            [best, steepest] = [next(edge), drop];
        }
        edge = twins[previous(edge)];
      } while (edge !== start);
      if (best !== start) continue;
      if (this.isFloor(best >> 2)) this.recent = best >> 2;
      return best;
    }
  }

  /** Gives whether the point is below the hull or beyond its rim. If it is not, nothing changes. */
  insert(x: number, y: number, w: number): boolean {
    const first = this.locate(x, y);
    if (!this.sees(first, x, y, w)) return false;
    const cavity = new Set([first]);
    const horizon: number[] = [];
    for (const face of cavity) {
      for (let edge = 4 * face; edge < 4 * face + 3; edge++) {
        const beyond = this.twins[edge];
        if (cavity.has(beyond >> 2)) continue;
        if (this.sees(beyond >> 2, x, y, w)) cavity.add(beyond >> 2);
        else horizon.push(beyond);
      }
    }
    for (const face of cavity) {
      this.corners[4 * face + 3] = FREE;
      this.free.push(face);
    }
    const vertex = this.addVertex(x, y, w);
    const spokes = new Map<number, number>();
    for (const outer of horizon) {
      const [a, b] = [this.corners[next(outer)], this.corners[outer]];
      // The sky is always a face's third corner.
      const edge =
        a === SKY
          ? 4 * this.addFace(b, vertex, a) + 2
          : b === SKY
            ? 4 * this.addFace(vertex, a, b) + 1
            : 4 * this.addFace(a, b, vertex);
      this.join(edge, outer);
      spokes.set(a, previous(edge));
      if (this.isFloor(edge >> 2)) this.recent = edge >> 2;
    }
    for (const outer of horizon) this.join(next(this.twins[outer]), spokes.get(this.corners[outer]) as number);
    return true;
  }

  /** A copy, in which faces keep their numbers. */
  mesh(): Mesh {
    return {
      points: this.points.slice(0, 3 * this.vertices),
      corners: this.corners.slice(0, 4 * this.faces),
      twins: this.twins.slice(0, 4 * this.faces),
      stresses: this.stresses.slice(0, 2 * this.faces),
    };
  }

  /** Twice the area between a half-edge and a point, which is positive on its left. */
  private side(edge: number, x: number, y: number): number {
    const { points, corners } = this;
    const a = corners[edge];
    const b = corners[next(edge)];
    return -orient2d(points[a], points[a + 1], points[b], points[b + 1], x, y);
  }

  private sees(face: number, x: number, y: number, w: number): boolean {
    const { points: p, corners } = this;
    if (!this.isFloor(face)) {
      const side = this.side(4 * face, x, y);
      return side === 0 ? this.sees(this.twins[4 * face] >> 2, x, y, w) : side > 0;
    }
    const a = corners[4 * face];
    const b = corners[4 * face + 1];
    const c = corners[4 * face + 2];
    return orient3d(p[a], p[a + 1], p[a + 2], p[b], p[b + 1], p[b + 2], p[c], p[c + 1], p[c + 2], x, y, w) > 0;
  }

  private join(edge: number, twin: number): void {
    this.twins[edge] = twin;
    this.twins[twin] = edge;
  }

  private addVertex(x: number, y: number, w: number): number {
    const vertex = 3 * this.vertices++;
    if (vertex === this.points.length) this.points = doubled(this.points);
    this.points[vertex] = x;
    this.points[vertex + 1] = y;
    this.points[vertex + 2] = w;
    return vertex;
  }

  private addFace(a: number, b: number, c: number): number {
    const face = this.free.pop() ?? this.faces++;
    if (face === this.notes.length) {
      [this.corners, this.twins] = [doubled(this.corners), doubled(this.twins)];
      [this.stresses, this.notes] = [doubled(this.stresses), doubled(this.notes)];
    }
    const { points: p, corners, stresses } = this;
    corners[4 * face] = a;
    corners[4 * face + 1] = b;
    corners[4 * face + 2] = c;
    corners[4 * face + 3] = UPRIGHT;
    this.notes[face] = NaN;
    if (c === SKY) return face;
    // Turned so that c is the anchor, from which orient2d takes its differences.
    for (let turn = 0; turn < 2 && Math.abs(p[c + 2]) > Math.min(Math.abs(p[a + 2]), Math.abs(p[b + 2])); turn++)
      [a, b, c] = [b, c, a];
    corners[4 * face + 3] = c;
    const area = orient2d(p[a], p[a + 1], p[b], p[b + 1], p[c], p[c + 1]);
    stresses[2 * face] = orient2d(p[a + 2], p[a + 1], p[b + 2], p[b + 1], p[c + 2], p[c + 1]) / area;
    stresses[2 * face + 1] = orient2d(p[a], p[a + 2], p[b], p[b + 2], p[c], p[c + 2]) / area;
    return face;
  }
}
