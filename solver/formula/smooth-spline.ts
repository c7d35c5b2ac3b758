// The smooth curve through a table's points: convex, concave or straight wherever they are, and of fourth order for
// smooth data, but third beside an inflection. Adding a straight line to the data adds just that line to the curve.
//
// Each point gets the slope of the quartic through its five nearest points, held to what the data's shape allows. Two
// points are joined by the cubic with those slopes or, where that would bend the wrong way, by two parabolas.
import { allocateSpline, chordsOf, type Spline } from './spline.ts';

/** A point this near to its neighbours' chord, against the size of the numbers, is on it. */
const ROUNDING = 4 * Number.EPSILON;
const STENCIL = 5;
/** A slope keeps at least this share of the distance from a chord that a parabola's slope would have. */
const ROOM = 1 / 8;

interface Data {
  x: Float64Array;
  y: Float64Array;
  chords: Float64Array;
  /** At each point: 1 convex, −1 concave, 0 in line with its neighbours. An end is like the point beside it. */
  bends: Int8Array;
}

/** Of the stretch between two points. 1 is convex and −1 concave. */
const STRAIGHT = 0;
const INFLECTED = 2;

function bendsOf(x: Float64Array, y: Float64Array, chords: Float64Array): Int8Array {
  const last = x.length - 1;
  const bends = new Int8Array(x.length);
  for (let k = 1; k < last; k++) {
    const [before, after] = [x[k] - x[k - 1], x[k + 1] - x[k]];
    const share = before / (before + after);
    const sag = (chords[k] - chords[k - 1]) * share * after;
    const size = Math.abs(y[k]) + (1 - share) * Math.abs(y[k - 1]) + share * Math.abs(y[k + 1]);
    const shift = Math.min(Math.abs(chords[k - 1]), Math.abs(chords[k])) * Math.abs(x[k]);
    if (Math.abs(sag) > ROUNDING * (size + shift)) bends[k] = Math.sign(sag);
  }
  [bends[0], bends[last]] = [bends[1], bends[last - 1]];
  return bends;
}

function shapesOf({ bends }: Data): Int8Array {
  // Three points in line are a straight stretch, unless the middle one is where a wave changes its sense.
  const isStraight = (k: number): boolean =>
    bends[k] === 0 &&
    !(bends[k - 1] * bends[k + 1] < 0 && bends[k - 2] === bends[k - 1] && bends[k + 2] === bends[k + 1]);
  return bends.subarray(1).map((next, k) => {
    if (isStraight(k) || isStraight(k + 1)) return STRAIGHT;
    return bends[k] * next < 0 ? INFLECTED : bends[k] || next;
  });
}

const differences = new Float64Array(STENCIL);

/** The slope at point k of the polynomial through `count` points from `start`, by divided differences. */
function polynomialSlope({ x, chords }: Data, k: number, start: number, count: number): number {
  for (let i = 1; i < count; i++) differences[i] = chords[start + i - 1];
  let [product, rate, slope] = [x[k] - x[start], 1, differences[1]];
  for (let order = 2; order < count; order++) {
    for (let i = count - 1; i >= order; i--) {
      differences[i] = (differences[i] - differences[i - 1]) / (x[start + i] - x[start + i - order]);
    }
    const distance = x[k] - x[start + order - 1];
    rate = rate * distance + product;
    product *= distance;
    slope += differences[order] * rate;
  }
  return slope;
}

/** The slope at point k of the least curved parabola through it and two points next to it, which shuns a corner. */
function calmestSlope(data: Data, k: number): number {
  const { x, chords } = data;
  const curvature = (start: number): number =>
    Math.abs((chords[start + 1] - chords[start]) / (x[start + 2] - x[start]));
  let best = Math.max(k - 2, 0);
  for (let start = best + 1; start <= Math.min(k, x.length - 3); start++) {
    if (curvature(start) < curvature(best)) best = start;
  }
  return polynomialSlope(data, k, best, 3);
}

/** The slope at point k, given the shapes that it must respect before and after it. */
function slopeAt(data: Data, k: number, before: number, after: number): number {
  const { x, chords } = data;
  if (before === STRAIGHT) return chords[k - 1];
  if (after === STRAIGHT) return chords[k];
  const around = (count: number): number =>
    polynomialSlope(data, k, Math.min(Math.max(k - (count >> 1), 0), x.length - count), count);
  const parabola = around(3);
  let [low, high] = [-Infinity, Infinity];
  // A convex stretch starts below its chord's slope, and ends above it.
  if (before !== INFLECTED) {
    const bound = chords[k - 1] + before * ROOM * Math.abs(parabola - chords[k - 1]);
    if (before > 0) low = bound;
    else high = bound;
  }
  if (after !== INFLECTED) {
    const bound = chords[k] - after * ROOM * Math.abs(parabola - chords[k]);
    if (after > 0) high = Math.min(high, bound);
    else low = Math.max(low, bound);
  }
  const quartic = around(Math.min(STENCIL, x.length));
  // Between uneven points a quartic can swing far wider than the data do.
  const turn = (at: number): number => Math.abs(chords[at] - chords[at - 1]) || 0;
  const reach = Math.max(turn(k - 1), turn(k), turn(k + 1));
  if (quartic >= low && quartic <= high && Math.abs(quartic - parabola) <= reach) return quartic;
  return Math.min(Math.max(calmestSlope(data, k), low), high);
}

function slopesOf(data: Data, shapes: Int8Array): Float64Array {
  const { x, chords, bends } = data;
  const last = x.length - 1;
  const slopes = x.map((_, k) => {
    const [before, after] = [k > 0 ? shapes[k - 1] : INFLECTED, k < last ? shapes[k] : INFLECTED];
    const zigzag = before === INFLECTED && after === INFLECTED;
    return zigzag ? slopeAt(data, k, bends[k], bends[k]) : slopeAt(data, k, before, after);
  });
  // A stretch from a convex point to a concave one must not start concave and end convex.
  shapes.forEach((shape, k) => {
    if (shape !== INFLECTED) return;
    const [early, late] = [bends[k] * (chords[k] - slopes[k]), bends[k] * (slopes[k + 1] - chords[k])];
    if (!(2 * early < late && 2 * late > early)) return;
    if (shapes[k - 1] !== STRAIGHT) slopes[k] = slopeAt(data, k, bends[k], bends[k]);
    if (shapes[k + 1] !== STRAIGHT) slopes[k + 1] = slopeAt(data, k + 1, bends[k + 1], bends[k + 1]);
  });
  return slopes;
}

/** Convex data that a steeper ray carries on are still convex, so the curve must not end steeper than the ray. */
function meetRays(slopes: Float64Array, chords: Float64Array, shapes: Int8Array, rays: number[]): void {
  rays.forEach((ray, side) => {
    const [outward, point, stretch] = side === 0 ? [-1, 0, 0] : [1, chords.length, chords.length - 1];
    const [own, allowed] = [slopes[point], ray].map((slope) => outward * (slope - chords[stretch]));
    if (shapes[stretch] === 1 && allowed < own && allowed > -1e-9 * own) slopes[point] = ray;
  });
}

/**
 * `x` rises strictly. The curve has a corner only where two straight stretches meet, as no smooth curve keeps their
 * shape. `offset` is taken off its values, while rounding is judged by the values as they were given.
 * `rays` are the slopes of straight lines that carry it on beyond its ends.
 */
export function smoothSpline(x: Float64Array, y: Float64Array, offset = 0, rays = [-Infinity, Infinity]): Spline {
  const chords = chordsOf(x, y);
  const data = { x, y, chords, bends: bendsOf(x, y, chords) };
  const shapes = shapesOf(data);
  const slopes = slopesOf(data, shapes);
  meetRays(slopes, chords, shapes, rays);
  const { knots, value, first, second, third } = allocateSpline(2 * x.length);
  let count = 0;
  function add(at: number, height: number, slope: number, curvature: number, change = 0): void {
    knots[count] = at;
    value[count] = height;
    first[count] = slope;
    second[count] = curvature;
    third[count++] = change;
  }

  shapes.forEach((shape, k) => {
    const [width, height] = [x[k + 1] - x[k], y[k] - offset];
    const [early, late] = [chords[k] - slopes[k], slopes[k + 1] - chords[k]];
    const [start, end] = [(2 * (2 * early - late)) / width, (2 * (2 * late - early)) / width];
    if (shape === INFLECTED || (shape !== STRAIGHT && shape * start > 0 && shape * end > 0)) {
      return add(x[k], height, slopes[k], start, (end - start) / width);
    }
    // The parabolas meet where the tangents at the two points do, and have the chord's slope there.
    const joint = x[k] + (width * late) / (early + late);
    if (shape === STRAIGHT || !(shape * early > 0 && joint > x[k] && joint < x[k + 1])) {
      return add(x[k], height, chords[k], 0);
    }
    add(x[k], height, slopes[k], early / (joint - x[k]));
    const rest = x[k + 1] - joint;
    // Measured from the lower point, lest a steep wall's height swamp it.
    const middle =
      y[k] <= y[k + 1]
        ? height + (joint - x[k]) * (chords[k] - early / 2)
        : y[k + 1] - offset - rest * (chords[k] + late / 2);
    add(joint, middle, chords[k], late / rest);
  });
  const [end, k] = [x[x.length - 1], count - 1];
  const t = end - knots[k];
  add(
    end,
    y[x.length - 1] - offset,
    first[k] + t * (second[k] + (t * third[k]) / 2),
    second[k] + t * third[k],
    third[k],
  );
  const used = (column: Float64Array): Float64Array => column.slice(0, count);
  return { knots: used(knots), value: used(value), first: used(first), second: used(second), third: used(third) };
}
