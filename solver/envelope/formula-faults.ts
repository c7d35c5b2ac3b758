// The formulas for W that have no envelope, each refused with its cause.
import type { Curve, Sample } from '../formula/curve.ts';
import { ProblemError } from '../problem/problem-error.ts';
import { plunges } from './root.ts';
import { HORIZON, isUsable, STEEP, TINY, type Span } from './survey.ts';

/** A slope as a message shows it. */
export function slopeText(at: number): string {
  if (Math.abs(at) >= HORIZON) return at < 0 ? '-inf' : 'inf';
  return Math.abs(at) <= 4 * TINY ? '0' : String(Number(at.toPrecision(10)));
}

function unbounded(cause: string): ProblemError {
  return new ProblemError('energy.W', `the energy is unbounded below: ${cause}. Limit the slopes, or change W.`);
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

/** Throws unless some straight line lies below W. `open` says at which ends the slopes run to infinity. */
export function refuseFaults(curve: Curve, spans: Span[], open: [boolean, boolean]): void {
  const W = (at: number): number => curve.sample(at).value;
  const samples = spans.flatMap(({ from, to }): Sample[] => [from, to]);
  const [low, high] = [samples[0].at, samples[samples.length - 1].at];
  refuseUndefined(spans);

  for (const { kind, from, to } of spans) {
    if (kind !== 'break') continue;
    const width = to.at - from.at;
    for (const [at, step] of [
      [from.at, -width],
      [to.at, width],
    ]) {
      const near = [1e8, 1e4, 1].map((steps) => at + steps * step);
      if (near[0] > low && near[0] < high && plunges(W(near[0]), W(near[1]), W(near[2]))) {
        throw unbounded(`W falls without limit near the slope ${slopeText(at)}`);
      }
    }
  }

  const usable = samples.filter(isUsable);
  const ends = [usable[0].at, usable[usable.length - 1].at];
  const falls = (f: (at: number) => number, far: number): boolean => plunges(f(far * 1e-8), f(far * 1e-4), f(far));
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
