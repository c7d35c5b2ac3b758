// The formulas for W that have no envelope, each refused with its cause.
import type { Curve, Sample } from '../formula/curve.ts';
import { plunges } from '../numerics/root.ts';
import { ProblemError } from '../problem/problem-error.ts';
import { HORIZON, isUsable, STEEP, TINY, type Span } from './survey.ts';

const SHARES = Array.from({ length: 12 }, (_, k) => 1 / Math.sqrt(1 + k / 7));

/** A slope as a message shows it. */
export function slopeText(at: number): string {
  if (Math.abs(at) >= HORIZON) return at < 0 ? '-inf' : 'inf';
  return Math.abs(at) <= 4 * TINY ? '0' : String(Number(at.toPrecision(10)));
}

function unbounded(cause: string): ProblemError {
  return new ProblemError('energy.W', `The energy is unbounded below: ${cause}. Limit the slopes, or change W.`);
}

function refuseUndefined(spans: Span[]): void {
  const isDefined = ({ kind }: Span): boolean => kind === 'convex' || kind === 'concave';
  const missing = spans.findIndex(({ kind }) => kind === 'undefined');
  if (!spans.some(isDefined)) {
    throw new ProblemError('energy.W', `W is ${missing < 0 ? 'not finite' : 'not a number'} at any allowed slope.`);
  }
  if (missing < 0) return;
  const before = spans.slice(0, missing).filter(isDefined).at(-1)?.to.at ?? spans[0].from.at;
  const after = spans.slice(missing).find(isDefined)?.from.at ?? spans[spans.length - 1].to.at;
  const defined = spans.filter(isDefined);
  const [low, high] = [defined[0].from.at, defined[defined.length - 1].to.at];
  const gapless = spans.every(({ kind, from }) => kind !== 'undefined' || from.at < low || from.at >= high);
  const far = (span: Span): boolean => Math.abs(span.from.value) > STEEP || Math.abs(span.to.value) > STEEP;
  const limit = (at: number, span: Span, side: number): string =>
    slopeText(far(span) && Math.abs(at) > 1e6 ? side * Infinity : at);
  const example = `, such as [${limit(low, defined[0], -1)}, ${limit(high, defined[defined.length - 1], 1)}]`;
  throw new ProblemError(
    'energy.W',
    `W is not a number for slopes between ${slopeText(before)} and ${slopeText(after)}. ` +
      `Set slopes to a range on which it is defined${gapless ? example : ''}.`,
  );
}

/** A place near which the curve falls without limit, if there is one. */
export function poleOf(curve: Curve, spans: Span[]): number | null {
  const valueAt = (at: number): number => curve.sample(at).value;
  for (const { kind, from, to } of spans) {
    if (kind !== 'break') continue;
    const width = to.at - from.at;
    for (const [at, step] of [
      [from.at, -width],
      [to.at, width],
    ]) {
      const near = [1e8, 1e4, 1].map((steps) => at + steps * step);
      const inside = near[0] > spans[0].from.at && near[0] < spans[spans.length - 1].to.at;
      if (inside && plunges(valueAt(near[0]), valueAt(near[1]), valueAt(near[2]))) return at;
    }
  }
  return null;
}

/** Throws unless some straight line lies below W. `open` says at which ends the slopes run to infinity. */
export function refuseFaults(curve: Curve, spans: Span[], open: [boolean, boolean]): void {
  const W = (at: number): number => curve.sample(at).value;
  const samples = spans.flatMap(({ from, to }): Sample[] => [from, to]);
  refuseUndefined(spans);

  const pole = poleOf(curve, spans);
  if (pole !== null) throw unbounded(`W falls without limit near the slope ${slopeText(pole)}`);

  const usable = samples.filter(isUsable);
  const ends = [usable[0].at, usable[usable.length - 1].at];
  // Three values of a periodic W may fall by chance, but not at every one of these places.
  const falls = (f: (at: number) => number, far: number): boolean =>
    SHARES.every((share) => plunges(f(share * far * 1e-8), f(share * far * 1e-4), f(share * far)));
  ends.forEach((far, side) => {
    if (open[side] && falls((at) => W(at) / Math.abs(at), far)) {
      throw unbounded(`W falls faster than any straight line as the slope goes to ${side === 0 ? '−∞' : '+∞'}`);
    }
  });
  if (open[0] && open[1] && ends[0] < 0 && falls((at) => W(at) + W(-at), Math.min(-ends[0], ends[1]))) {
    throw unbounded('mixing ever steeper slopes of both signs lowers W without limit');
  }
  const sunk = samples.find(({ value }) => value < -STEEP);
  if (sunk) throw unbounded(`W falls without limit towards the slope ${slopeText(sunk.at)}`);
}
