// The convex envelope of any W of two slopes, as the lower hull of samples that gather where a solution's slopes lie.
import { splitAffineIn } from '../formula/affine-part.ts';
import type { Expression } from '../formula/expression.ts';
import { slopeName } from '../problem/vector-problem.ts';
import { landmarksOf } from '../vector/landmarks.ts';
import type { Mixture, PlanarShrinker, Relaxation, Vectors } from '../vector/relaxation.ts';
import { Contacts, type Contact } from './contacts.ts';
import { next, UPRIGHT, type Hull, type Mesh, type Point } from './hull.ts';
import { Mixtures } from './mixture.ts';
import { Scout } from './scout.ts';
import { closeSamples, coreOf, hullOf, markedWells, sparseRings, wellsOf, type Sample } from './start.ts';
import { Surface } from './surface.ts';
import { refuseUnbounded, surveyOf } from './survey.ts';

/** The samples reach this many times the greatest slope, and reach further once a slope is within MARGIN of that. */
const HEADROOM = 2 ** 14;
const MARGIN = 2 ** 6;
/** The first rings go this far below the least feature. */
const DEPTH = 2 ** 6;
/** Beyond this many samples the error is only measured. */
const MOST_VERTICES = 150_000;
/** Each round quarters the error at a slope, or thereabouts. */
const MOST_ROUNDS = 120;
/** Once the hull must change, it is made this much better than asked, so that a slope can move without another change. */
const OVERSHOOT = 0.5;
/** A slope with less than this share of a face's corner is on the opposite edge. */
const ON_EDGE = 1e-7;
const WALL_ROUNDS = 3;
/** A refinement may bring new phases into play, around which the scout must look in turn. */
const SCOUTING_ROUNDS = 2;
/** A slope beyond this has run away, and is not followed. */
const FARTHEST = 1e40;

const powerOfTwo = (size: number): number => 2 ** Math.ceil(Math.log2(size));

class PlanarRelaxation implements Relaxation {
  readonly dimension = 2;
  readonly offset: number;
  readonly tilt: number[];
  readonly centre = [0, 0];
  readonly feature: number;
  error = 0;
  private readonly surface: Surface;
  private readonly hull: Hull;
  private readonly contacts: Contacts;
  private readonly scout: Scout;
  /** The greatest slope or feature so far, in the surface's units. */
  private reach: number;
  /** The height of any features near the slopes that are too fine to follow. */
  private ripples = 0;
  private mixtures: Mixtures | null = null;
  private mesh: Mesh | null = null;

  constructor(W: Expression, slopes: Vectors, origin: number[]) {
    const names = [slopeName(0), slopeName(1)];
    const { rest, offset, tilts } = splitAffineIn(W, names);
    const surface = new Surface(rest);
    [this.offset, this.tilt, this.surface] = [offset, tilts, surface];
    const { aspect, features: surveyed } = surveyOf(surface);
    [surface.units, surface.origin] = [aspect, origin];
    const marked = markedWells(surface, landmarksOf(W, names));
    const sizes = [...(surveyed ?? []), ...marked.map(({ point: [x, y] }) => surface.extent(x, y))];
    const features = sizes.length > 0 && [Math.min(...sizes), Math.max(...sizes)];
    const given = Array.from(slopes[0], (x, i) => [x, slopes[1][i]]).filter(([x, y]) => Number.isFinite(x + y));
    const greatest = given.reduce((most, [x, y]) => Math.max(most, surface.extent(x, y)), 0);
    const size = powerOfTwo(greatest || 1);
    const [from, to] = features ? [features[0] / 2, 2 * features[1]] : [size / 2, 2 * size];
    this.reach = Math.max(to, greatest && size);
    surface.range = HEADROOM * this.reach;
    refuseUnbounded(surface, surface.range);

    const at = (x: number, y: number): Point => [x, y, surface.at(x, y)];
    const close = closeSamples(surface, from, to);
    surface.core = coreOf(surface, [
      ...close.map(({ point }) => point),
      ...given.slice(0, 64).map(([x, y]) => at(x, y)),
    ]);
    const wells = wellsOf(surface, from, to, marked);
    const samples = [...wells, ...close];
    this.hull = hullOf([
      ...sparseRings(surface, 2 * to, surface.range),
      ...samples.map(({ point }) => point),
      ...sparseRings(surface, from / DEPTH, from / 2),
      at(0, 0),
      // Between close walls, these may be the only slopes known to be allowed.
      ...given
        .slice(0, 64)
        .flatMap(([x, y]) => [at(x, y), at(x + (aspect[0] * size) / 1024, y), at(x, y + (aspect[1] * size) / 1024)]),
    ]);
    this.contacts = new Contacts(surface, this.hull, samples);
    this.scout = new Scout(surface, this.hull, from);
    this.reachWalls();
    const farthest = Math.max(0, ...wells.slice(0, 4).map(({ point: [x, y] }) => Math.hypot(x, y)));
    this.feature = !features ? 0 : farthest > from ? farthest : Math.sqrt(from * to);
  }

  W([x, y]: number[]): number {
    return this.surface.raw(x, y);
  }

  values([xs, ys]: Vectors, values: Float64Array): void {
    const { hull, surface } = this;
    for (let i = 0; i < xs.length; i++) {
      const face = this.faceAt(xs[i], ys[i]);
      if (face < 0) surface.expand(xs[i], ys[i]);
      values[i] = face < 0 ? surface.jet[0] : hull.height(face, xs[i], ys[i]);
    }
  }

  conjugateSum([pxs, pys]: Vectors): number {
    const { hull, surface } = this;
    const isLast = ([x, y]: Point): boolean => surface.extent(x, y) > 0.99 * surface.range;
    let total = 0;
    for (let i = 0; i < pxs.length; i++) {
      const edge = hull.support(pxs[i], pys[i]);
      const gain = ([x, y, w]: Point): number => pxs[i] * x + pys[i] * y - w;
      const best = hull.point(edge);
      total += gain(best);
      if (isLast(best)) {
        // At the end of the samples it would go on rising, unless W runs level with the plane.
        const inner = hull
          .fan(edge)
          .filter((spoke) => hull.isFloor(spoke >> 2))
          .map((spoke) => hull.point(next(spoke)));
        if (!inner.some((point) => !isLast(point) && gain(point) >= gain(best) - 1e-9 * Math.abs(best[2])))
          return Infinity;
      }
    }
    return total;
  }

  mixtureAt(slope: number[]): Mixture | null {
    const x = slope[0];
    const y = slope[1];
    const face = this.faceAt(x, y);
    return face < 0 ? null : (this.mixtures ??= new Mixtures(this.surface, this.hull, this.contacts)).at(face, x, y);
  }

  /** With an infinite tolerance it only measures `error`. */
  refine([xs, ys]: Vectors, tolerance: number): boolean {
    const { hull } = this;
    const before = hull.vertices;
    if (tolerance < Infinity) this.widen(xs, ys);
    if (tolerance < Infinity) this.explore(xs, ys);
    const sweep = (wanted: number, accuracy: number): number => {
      let worst = 0;
      for (let i = 0; i < xs.length; i++)
        if (Number.isFinite(xs[i] + ys[i])) worst = Math.max(worst, this.refineAt(xs[i], ys[i], wanted, accuracy));
      return worst;
    };
    const accuracy = tolerance < Infinity ? tolerance / 64 : 0;
    this.error = sweep(Infinity, accuracy);
    for (let round = 0; round < SCOUTING_ROUNDS && this.error > tolerance; round++) {
      sweep(OVERSHOOT * tolerance, accuracy);
      this.explore(xs, ys);
      this.error = sweep(tolerance, accuracy);
    }
    this.error = Math.max(this.error, this.ripples);
    if (hull.vertices === before) return false;
    this.mesh = this.mixtures = null;
    return true;
  }

  shrinker(gamma: number): PlanarShrinker {
    return { kind: 'planar', gamma, mesh: (this.mesh ??= this.hull.mesh()) };
  }

  /** −1 beyond the rim, by more than rounding. */
  private faceAt(x: number, y: number): number {
    const { hull } = this;
    if (!Number.isFinite(x + y)) return -1;
    const face = hull.locate(x, y);
    if (hull.isFloor(face)) return face;
    const inner = hull.twins[4 * face] >> 2;
    return Math.min(...hull.shares(inner, x, y)) > -ON_EDGE ? inner : -1;
  }

  /** The faces that meet at a slope. The stress there is a mean of theirs. */
  private facesAround(x: number, y: number): number[] {
    const { hull } = this;
    const face = this.faceAt(x, y);
    if (face < 0) return [hull.locate(x, y)];
    const shares = hull.shares(face, x, y);
    const [least, most] = [Math.min(...shares), Math.max(...shares)];
    if (least > ON_EDGE) return [face];
    if (most < 1 - 2 * ON_EDGE) return [face, hull.twins[next(4 * face + shares.indexOf(least))] >> 2];
    return hull.fan(4 * face + shares.indexOf(most)).map((spoke) => spoke >> 2);
  }

  /** Gives the error that is left. A face's note is its error. */
  private refineAt(x: number, y: number, tolerance: number, accuracy: number): number {
    const { hull } = this;
    for (let round = 0; ; round++) {
      const open = round < MOST_ROUNDS && hull.vertices < MOST_VERTICES;
      const points: Point[] = [];
      let worst = 0;
      for (const face of this.facesAround(x, y)) {
        if (Number.isNaN(hull.notes[face]) || (open && hull.notes[face] > tolerance)) {
          const contacts = this.contactsOf(face, accuracy);
          hull.notes[face] = Math.max(0, ...contacts.map(({ drop }) => drop));
          if (hull.notes[face] > tolerance)
            points.push(...contacts.filter(({ drop }) => drop > tolerance / 2).map(({ point }) => point));
        }
        worst = Math.max(worst, hull.notes[face]);
      }
      if (!open || !this.insertApart(points, tolerance / 4)) return worst;
    }
  }

  /** Neighbouring faces often find the same point, which is wanted only once. */
  private insertApart(points: Point[], depth: number): boolean {
    const { hull } = this;
    const before = hull.vertices;
    const heights = points.map(([x, y, w]) => this.depthOf(x, y, w));
    points.forEach(([x, y, w], k) => {
      if (this.surface.extent(x, y) <= this.surface.range && this.depthOf(x, y, w) >= Math.min(depth, heights[k] / 2))
        hull.insert(x, y, w);
    });
    return hull.vertices > before;
  }

  private depthOf(x: number, y: number, w: number): number {
    const face = this.hull.locate(x, y);
    return this.hull.isFloor(face) ? this.hull.height(face, x, y) - w : Infinity;
  }

  /** Drops that may be rounding are left out. */
  private contactsOf(face: number, accuracy: number): Contact[] {
    const { hull, contacts, surface } = this;
    const floor = hull.isFloor(face) ? face : hull.twins[4 * face] >> 2;
    const [px, py] = [Math.abs(hull.stresses[2 * floor]), Math.abs(hull.stresses[2 * floor + 1])];
    const isReal = ({ point: [x, y, w], drop }: Contact): boolean =>
      w < Infinity && drop > 1e-14 * (Math.abs(w) + px * Math.abs(x) + py * Math.abs(y));
    // Where W grows no faster than a plane, the contact is far out, and a slope holds only a trace of it.
    const weighed = ({ point, drop }: Contact): Contact => ({
      point,
      drop: drop * Math.min(1, (2 * this.reach) / surface.extent(point[0], point[1])),
    });
    if (floor === face)
      return [...contacts.below(face, accuracy), ...contacts.outlying(face)].filter(isReal).map(weighed);
    // What a wall costs depends on the stress that it bears, for which that beside it must stand.
    const { point, distance } = contacts.beyond(face);
    return [{ point, drop: distance * (px * surface.units[0] + py * surface.units[1]) }].filter(isReal);
  }

  /** Samples any fine features near the slopes and their phases. */
  private explore(xs: Float64Array, ys: Float64Array): void {
    const { hull, surface, scout, contacts } = this;
    const samples: Sample[] = [];
    const seen = new Set<number>();
    this.ripples = 0;
    for (let i = 0; i < xs.length; i++) {
      const face = this.faceAt(xs[i], ys[i]);
      if (face < 0 || seen.has(face)) continue;
      seen.add(face);
      this.ripples = Math.max(this.ripples, scout.around(xs[i], ys[i], samples));
      for (const [x, y] of contacts.cornersOf(face))
        if (surface.extent(x, y) <= 2 * this.reach) scout.around(x, y, samples);
    }
    if (samples.length === 0) return;
    for (const { point } of samples) hull.insert(...point);
    contacts.post(samples);
    hull.notes.fill(NaN);
  }

  private reachWalls(): void {
    const { hull, contacts, surface } = this;
    for (let round = 0; round < WALL_ROUNDS; round++) {
      const rim = Array.from({ length: hull.faces }, (_, face) => face).filter(
        (face) => hull.corners[4 * face + 3] === UPRIGHT,
      );
      for (const { point, distance } of rim.map((face) => contacts.beyond(face))) {
        if (point[2] < Infinity && distance > 1e-9 * surface.extent(point[0], point[1])) hull.insert(...point);
      }
    }
  }

  private widen(xs: Float64Array, ys: Float64Array): void {
    const { hull, surface } = this;
    const { range } = surface;
    const greatest = xs.reduce((most, x, i) => Math.max(most, surface.extent(x, ys[i]) || 0), 0);
    if (greatest <= this.reach || greatest > FARTHEST) return;
    this.reach = powerOfTwo(greatest);
    hull.notes.fill(NaN);
    if (greatest * MARGIN < range) return;
    surface.range = HEADROOM * this.reach;
    for (const point of sparseRings(surface, 2 * range, surface.range)) if (point[2] < Infinity) hull.insert(...point);
  }
}

/** W is a formula of s0 and s1. `slopes` are a few that matter to the problem. A fault names slopes from `origin`. */
export const planarRelaxation = (W: Expression, slopes: Vectors, origin = [0, 0]): Relaxation =>
  new PlanarRelaxation(W, slopes, origin);
