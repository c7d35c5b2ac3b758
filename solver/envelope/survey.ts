// Finds where a curve is convex, with no window or step given. Ranges are halved until interval arithmetic
// settles the sign of the second derivative on each, so a well is found however narrow or far away it is.
import type { Curve, Sample } from '../formula/curve.ts';
import { between, EPSILON, findRoot } from '../numerics/root.ts';

/** Magnitudes beyond these stand for infinity and for zero. */
export const HORIZON = 1e75;
export const TINY = 1e-75;
/** A survey puts a kink at zero a hair to one side, and a knot at infinity a little short of the horizon: within these. */
export const NEAR_ZERO = 1e6 * TINY;
export const NEAR_HORIZON = HORIZON * 1e-10;
/** A value beyond this is as good as infinite; one beyond STEEP is on its way there. */
const HUGE = 1e150;
export const STEEP = 1e120;
/** Relative rounding in a formula of some length. */
export const ROUNDING = 32 * EPSILON;

/**
 * A range that may hold a kink is taken to be smooth if it looks so and is narrower than this share of its distance from
 * zero. The share doubles with each run of this many ranges in which nothing changes.
 */
const FIRST_TRUST = 1e-4;
const CALM_SPANS = 16;
/** Loose bounds are overruled likewise, but never if they could hide this many times the value. A narrow well shows as far more. */
const MOST_HIDDEN = 1000;

export interface Span {
  /**
   * `break`: a kink, jump or pole, pinned down to rounding. `infinite`: +∞, or too large to compute.
   * `unseen`: beyond the survey's budget, and known only at its ends.
   */
  kind: 'convex' | 'concave' | 'break' | 'infinite' | 'undefined' | 'unseen';
  from: Sample;
  to: Sample;
}

export function isUsable({ value, first, second }: Sample): boolean {
  return Math.abs(value) < HUGE && Number.isFinite(first) && !Number.isNaN(second);
}

/** Whether the ends' derivatives account for the change between them, by the corrected trapezoid rule. */
function looksSmooth(a: Sample, b: Sample): boolean {
  const width = b.at - a.at;
  const bend = 0.01 * width * Math.max(Math.abs(a.second), Math.abs(b.second));
  const rise = (width * (a.first + b.first)) / 2 + (width * width * (a.second - b.second)) / 12;
  const turn = (width * (a.second + b.second)) / 2 + (width * width * (a.third - b.third)) / 12;
  return (
    Math.abs(b.first - a.first - turn) <= bend + ROUNDING * Math.abs(a.first) &&
    Math.abs(b.value - a.value - rise) <= bend * width + ROUNDING * (Math.abs(a.value) + Math.abs(a.first * a.at))
  );
}

/** Cuts a smooth range, on which the second derivative turns at most once, at its inflections. */
function cutAtInflections(curve: Curve, a: Sample, b: Sample): Span[] {
  const bend = Math.max(Math.abs(a.second), Math.abs(b.second)) * (b.at - a.at);
  if (bend <= ROUNDING * Math.abs(a.first)) return [{ kind: 'convex', from: a, to: b }];
  const stations = [a, b];
  if (Math.sign(a.third) * Math.sign(b.third) < 0) {
    const turn = findRoot((at) => [Math.sign(b.third) * curve.sample(at).third, NaN], a.at, b.at);
    stations.splice(1, 0, curve.sample(turn));
  }
  return stations.slice(1).flatMap((to, index): Span[] => {
    const from = stations[index];
    const kind = (second: number): Span['kind'] => (second >= 0 ? 'convex' : 'concave');
    if (Math.sign(from.second) * Math.sign(to.second) >= 0) return [{ kind: kind(from.second + to.second), from, to }];
    const sign = Math.sign(to.second);
    const bending = (at: number): [number, number] => {
      const { second, third } = curve.sample(at);
      return [sign * second, sign * third];
    };
    const inflection = curve.sample(findRoot(bending, from.at, to.at));
    return [
      { kind: kind(from.second), from, to: inflection },
      { kind: kind(to.second), from: inflection, to },
    ];
  });
}

function settleUsable(curve: Curve, a: Sample, b: Sample, trust: number): Span[] | null {
  const { second, third, rough } = curve.bounds(a.at, b.at);
  const width = b.at - a.at;
  if (rough) {
    // Bounds never tell apart two branches that touch, or that run side by side for ever.
    return width < trust * Math.min(Math.abs(a.at), Math.abs(b.at)) && looksSmooth(a, b)
      ? cutAtInflections(curve, a, b)
      : null;
  }
  // The mean value theorem gives a second pair of bounds, much the tighter on a short range.
  const fall = Math.min(0, third.low * width);
  const rise = Math.max(0, third.high * width);
  const low = Math.max(second.low, a.second + fall || -Infinity, b.second - rise || -Infinity);
  const high = Math.min(second.high, a.second + rise || Infinity, b.second - fall || Infinity);
  if (low >= 0) return [{ kind: 'convex', from: a, to: b }];
  if (high <= 0) return [{ kind: 'concave', from: a, to: b }];
  const monotone = third.low >= 0 || third.high <= 0;
  // Where terms cancel, as in √(1 + s²) far out, bounds stay loose: once nothing large can hide, trust the samples.
  const tame = (high - low) * width * width <= Math.min(trust, MOST_HIDDEN) * Math.abs(a.value) && looksSmooth(a, b);
  return monotone || tame ? cutAtInflections(curve, a, b) : null;
}

/** What the curve does between two samples, or null if the range must be halved to tell. */
function settle(curve: Curve, a: Sample, b: Sample, trust: number): Span[] | null {
  const size = Math.max(Math.abs(a.at), Math.abs(b.at));
  if (size <= 4 * TINY || b.at - a.at <= 4 * EPSILON * size) {
    // At the bottom of s⁴ the sign of the second derivative is never settled, yet nothing breaks.
    const smooth = isUsable(a) && isUsable(b) && !curve.bounds(a.at, b.at).rough;
    return [{ kind: !smooth ? 'break' : a.second + b.second >= 0 ? 'convex' : 'concave', from: a, to: b }];
  }
  if (isUsable(a) && isUsable(b)) return settleUsable(curve, a, b, trust);
  if (isUsable(a) || isUsable(b)) {
    const steep = Math.abs((isUsable(a) ? a : b).value) > STEEP && curve.bounds(a.at, b.at).value.low > STEEP;
    return steep ? [{ kind: 'infinite', from: a, to: b }] : null;
  }
  if (curve.bounds(a.at, b.at).value.low > STEEP) return [{ kind: 'infinite', from: a, to: b }];
  const middle = between(a.at, b.at, TINY);
  const short = size <= 100 * Math.min(Math.abs(a.at), Math.abs(b.at)) && middle !== 0;
  if (!short || isUsable(curve.sample(middle))) return null;
  return [{ kind: curve.isUndefined(middle) ? 'undefined' : 'infinite', from: a, to: b }];
}

/** Surveys outward from the centre, nearest first, so that a periodic curve is known best where it is needed. */
function surveySide(curve: Curve, centre: number, end: number, budget: number): Span[] {
  if (centre === end) return [];
  const spans: Span[] = [];
  const outward = end > centre;
  const ahead = [curve.sample(end)];
  let here = curve.sample(centre);
  let calm = 0;
  for (let next = ahead.at(-1); next; next = ahead.at(-1)) {
    const [from, to] = outward ? [here, next] : [next, here];
    let found: Span[] | null = null;
    if (budget-- > 0) found = settle(curve, from, to, FIRST_TRUST * 2 ** (calm / CALM_SPANS));
    else if (to.at - from.at <= 4 * Math.abs(here.at - centre) + TINY) found = [{ kind: 'unseen', from, to }];
    if (found) {
      calm = found.every(({ kind }) => kind === spans.at(-1)?.kind && kind !== 'break') ? calm + 1 : 0;
      spans.push(...(outward ? found : found.reverse()));
      here = next;
      ahead.pop();
    } else {
      ahead.push(curve.sample(between(from.at, to.at, TINY)));
    }
  }
  return outward ? spans : spans.reverse();
}

/** The curve from `low` to `high` as spans in order, after at most `budget` looks on each side of `centre`. */
export function survey(curve: Curve, low: number, high: number, centre: number, budget: number): Span[] {
  const [from, to] = [Math.max(low, -HORIZON), Math.min(high, HORIZON)];
  const start = Math.min(Math.max(centre, from), to);
  const spans: Span[] = [];
  for (const span of [...surveySide(curve, start, from, budget), ...surveySide(curve, start, to, budget)]) {
    const last = spans.at(-1);
    if (last?.kind === span.kind && span.kind !== 'unseen' && span.kind !== 'break') last.to = span.to;
    else spans.push(span);
  }
  return spans;
}
