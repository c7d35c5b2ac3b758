// The sizes of slope at which W has features, found with no range given, and whether any plane lies below it.
import { plunges } from '../numerics/root.ts';
import { slopeText, unbounded, type Surface } from './surface.ts';

/** Rays are followed from 2⁻¹⁰⁰ to 2¹⁰⁰, which is 1e30. */
const OCTAVES = 100;
const RAYS = 16;
/** A feature is where the power of the slope by which W bends changes by this much in an octave. */
const CHANGE = 0.35;
/** A bend below this share of W's terms may be rounding, and one that starts above this one is a kink. */
const NOISE = 1e-11;
const KINK = 1e-5;
/** A W such as sin has features for ever. They are followed this far beyond the first. */
const SPAN = 2 ** 12;
/** A bend that grows by this factor in an octave outruns any power that W is likely to hold. */
const SOARING = 2 ** 11;
/** Components whose sizes are within this factor share one unit. */
const ALIKE = 16;
const DIRECTIONS = 256;

export interface Survey {
  /** The sizes of the two components, relative to the greater. */
  aspect: number[];
  /** The least and the greatest size of a feature, in the greater component. Null if W has none. */
  features: [number, number] | null;
}

/** A point of the square of half-width 1, by the share of a turn. Axes and diagonals are met exactly. */
export function onSquare(turn: number): number[] {
  const wave = (at: number): number => Math.min(Math.max(Math.abs(8 * (at - Math.floor(at)) - 4) - 2, -1), 1);
  return [wave(turn), wave(turn - 0.25)];
}

/** W(2s) − 3W(s) + 2W(s/2), which is blind to an affine part. It is 0 where that may be rounding. */
function bendAt(surface: Surface, x: number, y: number): number {
  const [far, mid, near] = [surface.raw(2 * x, 2 * y), surface.raw(x, y), surface.raw(x / 2, y / 2)];
  const bend = far - 3 * mid + 2 * near;
  if (!Number.isFinite(bend)) return Number.isFinite(Math.min(far, mid, near)) ? Infinity : NaN;
  return Math.abs(bend) > NOISE * surface.magnitude(2 * x, 2 * y) + 1e-280 ? bend : 0;
}

/** The distances along a ray at which W stops being one power of the slope, in rising order. */
function featuresAlong(surface: Surface, [x, y]: number[]): number[] {
  const found: number[] = [];
  const bends = Array.from({ length: 2 * OCTAVES }, (_, k) =>
    bendAt(surface, x * 2 ** (k - OCTAVES), y * 2 ** (k - OCTAVES)),
  );
  for (let k = 2; k + 2 < bends.length; k++) {
    const [before, here, after] = [bends[k - 1], bends[k], bends[k + 1]];
    const size = 2 ** (k - OCTAVES);
    const ends = [surface.raw(x * size, y * size), surface.raw(2 * x * size, 2 * y * size)];
    const wall = ends.includes(Infinity) && Math.abs(Math.min(...ends)) < 1e200;
    // A kink between straight parts rises from no bend at all, far above rounding.
    const kink =
      before === 0 && here < Infinity && Math.abs(here) > KINK * surface.magnitude(2 * x * size, 2 * y * size) + 1e-200;
    const clear = [bends[k - 2], before, here, after, bends[k + 2]].every(
      (bend) => bend !== 0 && Number.isFinite(bend),
    );
    const turns = clear && !(Math.abs(Math.log2((after / here) * (before / here))) < CHANGE && before / here > 0);
    if (wall || kink || turns) found.push(size);
  }
  // Where W soars to overflow, as exp does, its power never stops changing, but nothing happens.
  const last = bends.map(Number.isFinite).lastIndexOf(true);
  let calm = last;
  while (calm > 0 && bends[calm - 1] > 0 && bends[calm] > SOARING * bends[calm - 1]) calm--;
  const limit = calm < last && last + 1 < bends.length ? 2 ** (calm - OCTAVES) : Infinity;
  return found.filter((size) => size <= Math.min(SPAN * found[0], Math.max(limit, found[0])));
}

const middleOf = (sizes: number[]): number => sizes[sizes.length >> 1];

/** The sizes of the two components, relative to the greater: powers of two, and equal unless they differ widely. */
export function aspectOf(surface: Surface): number[] {
  const axes = [onSquare(0), onSquare(0.25)];
  const sizes = axes.map(
    (axis) =>
      middleOf(featuresAlong(surface, axis)) ||
      middleOf(
        featuresAlong(
          surface,
          axis.map((c) => -c),
        ),
      ) ||
      0,
  );
  const bend = (k: number, size: number): number => Math.abs(bendAt(surface, axes[k][0] * size, axes[k][1] * size));
  // An axis with no feature gets the size at which W bends as much as it does along the other.
  const known = Number(sizes[1] > 0);
  sizes[known] ||= 1;
  if (sizes[1 - known] === 0) {
    const target = Math.max(bend(known, sizes[known]), bend(known, sizes[known] / 2));
    let size = 2 ** -OCTAVES;
    while (size < 2 ** OCTAVES && !(bend(1 - known, size) >= target)) size *= 2;
    sizes[1 - known] = size > 2 ** -OCTAVES && size < 2 ** OCTAVES ? size : sizes[known];
  }
  const greater = Math.max(...sizes);
  return Math.min(...sizes) * ALIKE >= greater ? [1, 1] : sizes.map((size) => size / greater);
}

export function surveyOf(surface: Surface): Survey {
  const aspect = aspectOf(surface);
  const rays = Array.from({ length: RAYS }, (_, k) =>
    featuresAlong(
      surface,
      onSquare(k / RAYS).map((c, m) => c * aspect[m]),
    ),
  ).filter((ray) => ray.length > 0);
  if (rays.length === 0) return { aspect, features: null };
  const least = Math.min(...rays.map((ray) => ray[0]));
  const greatest = Math.max(...rays.map((ray) => ray[ray.length - 1]));
  return { aspect, features: [Math.max(least, greatest / SPAN ** 2), greatest] };
}

/** Throws unless some plane lies below W. `far` is beyond all of its features, in the surface's units. */
export function refuseUnbounded(surface: Surface, far: number): void {
  const slopeAt = (turn: number, size: number): number[] => onSquare(turn).map((c, m) => c * size * surface.units[m]);
  const W = (turn: number, size: number): number => surface.raw(...(slopeAt(turn, size) as [number, number]));
  const tests = [
    {
      f: (turn: number, size: number): number => W(turn, size) / size,
      cause: 'W falls faster than any plane as the slope grows along',
    },
    {
      f: (turn: number, size: number): number => W(turn, size) + W(turn, -size),
      cause: 'W falls without limit in mixtures of ever steeper slopes along ±',
    },
  ];
  for (const { f, cause } of tests) {
    let turn = 0;
    const consider = (other: number): void => {
      if (f(other, 1e4 * far) < f(turn, 1e4 * far) || Number.isNaN(f(turn, 1e4 * far))) turn = other;
    };
    for (let k = 1; k < DIRECTIONS; k++) consider(k / DIRECTIONS);
    for (let step = 0.5 / DIRECTIONS; step > 1e-9; step /= 2) [turn - step, turn + step].forEach(consider);
    const [near, middle, last] = [1, 1e4, 1e8].map((size) => f(turn, size * far));
    const steady = last === -Infinity || Math.abs(f(turn, 1.0001e8 * far) / last - 1) < 0.01;
    if (!(
      steady &&
      middle < 0 &&
      (last === -Infinity || (plunges(near, middle, last) && near - middle > 1e-3 * -middle))
    ))
      continue;
    const [x, y] = slopeAt(turn, 1 / Math.max(...surface.units));
    throw unbounded(`${cause}${cause.endsWith('±') ? '' : ' '}${slopeText(x, y)}`);
  }
}
