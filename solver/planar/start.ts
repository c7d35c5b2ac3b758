// The first samples of W: square rings, close together among its features and far apart elsewhere, and its wells.
import { orient2d } from 'robust-predicates';
import { ProblemError } from '../problem/problem-error.ts';
import { descend } from './descent.ts';
import { Hull, type Point } from './hull.ts';
import { unbounded, type Surface } from './surface.ts';
import { onSquare } from './survey.ts';

/** Points on a ring, and rings in an octave, where they are close. */
const CLOSE = { around: 64, perOctave: 8 };
const SPARSE_AROUND = 16;
/** Wells are sought on rings this many times closer again. */
const WELL_ZOOM = 3;
const MOST_WELLS = 64;
/** The spacing that stands for that of samples beside a landmark, as a share of its distance from zero. */
const MARKED_SPACING = 1 / 64;
/** With more octaves of features than this, the rings spread out. */
const CLOSE_OCTAVES = 8;

export interface Sample {
  point: Point;
  /** The distance to its neighbours, in the surface's units. */
  spacing: number;
}

function ring(surface: Surface, size: number, around: number): Point[] {
  return Array.from({ length: around }, (_, k) => {
    const [x, y] = onSquare(k / around).map((c, m) => c * size * surface.units[m]);
    return [x, y, surface.at(x, y)];
  });
}

/** One ring an octave. */
export function sparseRings(surface: Surface, from: number, to: number): Point[] {
  const points: Point[] = [];
  for (let size = to; size >= from; size /= 2) points.push(...ring(surface, size, SPARSE_AROUND));
  return points;
}

function closeRings(surface: Surface, from: number, to: number, zoom: number): Sample[][] {
  const octaves = Math.log2(to / from);
  const perOctave = zoom * Math.ceil(CLOSE.perOctave * Math.min(1, CLOSE_OCTAVES / octaves));
  return Array.from({ length: Math.ceil(octaves * perOctave) + 1 }, (_, k) => {
    const size = to * 2 ** (-k / perOctave);
    return ring(surface, size, zoom * CLOSE.around).map((point) => ({
      point,
      spacing: size * Math.max(8 / (zoom * CLOSE.around), 0.7 / perOctave),
    }));
  });
}

export const closeSamples = (surface: Surface, from: number, to: number): Sample[] =>
  closeRings(surface, from, to, 1).flat();

/** The local minima that lie by the formula's landmarks, but for any at zero. */
export function markedWells(surface: Surface, landmarks: number[][]): Sample[] {
  const farthest = Math.max(0, ...landmarks.map(([x, y]) => surface.extent(x, y)));
  const isOwn = ([x, y]: number[]): boolean =>
    surface.extent(x, y) > 1e-6 * farthest && surface.extent(x, y) < 2 * farthest;
  // Without an end to the surface, a descent might go on for ever.
  surface.range = 4 * farthest;
  return landmarks
    .filter(([x, y]) => isOwn([x, y]) && Number.isFinite(surface.raw(x, y)) && surface.at(x, y) < Infinity)
    .map(([x, y]) => {
      const spacing = MARKED_SPACING * surface.extent(x, y);
      return { point: descend({ surface, px: 0, py: 0, accuracy: 0 }, [x, y, surface.at(x, y)], spacing), spacing };
    })
    .filter(({ point }) => isOwn(point));
}

/** W's local minima, lowest first: those that the rings show, and those `marked`. */
export function wellsOf(surface: Surface, from: number, to: number, marked: Sample[]): Sample[] {
  const rings = closeRings(surface, from, to, WELL_ZOOM);
  const around = rings[0].length;
  const hollows = rings.flatMap((samples, k) =>
    samples.filter(({ point: [, , w] }, m) => {
      if (k === 0 || w === Infinity) return false;
      let rises = false;
      for (let row = k - 1; row <= Math.min(k + 1, rings.length - 1); row++) {
        for (let step = -1; step <= 1; step++) {
          const other = rings[row][(m + step + around) % around].point[2];
          if (other < w) return false;
          rises ||= other > w;
        }
      }
      return rises;
    }),
  );
  const wells: Sample[] = [];
  for (const { point, spacing } of [
    ...hollows.sort((a, b) => a.point[2] - b.point[2]).slice(0, MOST_WELLS),
    ...marked,
  ]) {
    const well = descend({ surface, px: 0, py: 0, accuracy: 0 }, point, spacing);
    refusePole(surface, well, spacing);
    const isNew = wells.every(({ point: [x, y] }) => surface.extent(x - well[0], y - well[1]) > spacing / 4);
    if (isNew && surface.extent(well[0], well[1]) <= 2 * to) wells.push({ point: well, spacing });
  }
  return wells.sort((a, b) => a.point[2] - b.point[2]);
}

/** At a pole W falls by no less over each factor of nearness than over the last. */
function refusePole(surface: Surface, [x, y, w]: Point, spacing: number): void {
  const [far, middle, near] = [1e-3, 1e-6, 1e-9].map((share) =>
    surface.at(x + 0.8 * share * spacing * surface.units[0], y + 0.6 * share * spacing * surface.units[1]),
  );
  const falls = far - middle > 1e-3 * Math.abs(middle) && middle - near > 0.9 * (far - middle) && near > w;
  if (falls) throw unbounded(`W falls without limit near the slope ${surface.textOf(x, y)}`);
}

/** A slope well inside any walls: the mean of the samples at which W is finite, if it is finite there too. */
export function coreOf(surface: Surface, samples: Point[]): number[] | null {
  const allowed = samples.filter(([, , w]) => w < Infinity);
  const [x, y] = [0, 1].map((k) => allowed.reduce((total, point) => total + point[k], 0) / allowed.length);
  return surface.at(x, y) < Infinity ? [x, y] : null;
}

export function hullOf(samples: Point[]): Hull {
  const points = samples.filter(([, , w]) => w < Infinity);
  const [a] = points;
  const b = points.find(([x, y]) => x !== a[0] || y !== a[1]);
  const c = b && points.find(([x, y]) => orient2d(a[0], a[1], b[0], b[1], x, y) !== 0);
  if (!b || !c) throw new ProblemError('energy.W', 'No region of slopes was found in which W is finite.');
  const hull = new Hull(a, b, c);
  for (const point of points) hull.insert(...point);
  return hull;
}
