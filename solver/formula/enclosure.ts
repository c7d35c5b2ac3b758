// Interval arithmetic: bounds on a program's outputs over a whole range of inputs, however narrow a feature is.
// Rounding is not directed, so the bounds hold to rounding only.
import { UNARY } from './expression.ts';
import type { Program, Step } from './program.ts';
import { splineBounds } from './spline-bounds.ts';
import { knotAt, type Spline } from './spline.ts';

export class Enclosure {
  /** By step. A value that may be NaN has the bounds ±∞. */
  readonly low: Float64Array;
  readonly high: Float64Array;
  /** 1 where the range may hold a kink, a jump, a pole or the edge of a function's domain. */
  readonly rough: Uint8Array;
  private readonly steps: Step[];
  private readonly splines: Spline[];

  constructor({ steps, splines }: Program) {
    this.splines = splines;
    this.steps = steps;
    this.low = Float64Array.from(steps, (step) => step.value);
    this.high = this.low.slice();
    this.rough = new Uint8Array(steps.length);
  }

  /** Set the inputs' bounds in `low` and `high` first. */
  run(): void {
    for (let i = 0; i < this.steps.length; i++) {
      const step = this.steps[i];
      if (step.op !== 'number' && step.op !== 'input') this.enclose(i, step);
    }
  }

  /** Records the span of two values, in either order. */
  private span(i: number, one: number, other: number, rough = false): void {
    const unknown = Number.isNaN(one) || Number.isNaN(other);
    this.low[i] = unknown ? -Infinity : Math.min(one, other);
    this.high[i] = unknown ? Infinity : Math.max(one, other);
    if (rough || unknown) this.rough[i] = 1;
  }

  private corners(i: number, p: number, q: number, r: number, s: number, rough = false): void {
    this.span(i, Math.min(p, q, r, s), Math.max(p, q, r, s), rough);
  }

  /** Follows one of two steps if `first` or `second` is certain. */
  private branch(i: number, a: number, b: number, first: boolean, second: boolean): boolean {
    if (!first && !second) return false;
    const chosen = first ? a : b;
    this.span(i, this.low[chosen], this.high[chosen]);
    return true;
  }

  private wave(i: number, lo: number, hi: number, f: (a: number) => number, crest: number): void {
    const reaches = (phase: number): boolean =>
      !(hi - lo < 2 * Math.PI) || Math.floor((hi - phase) / (2 * Math.PI)) >= Math.ceil((lo - phase) / (2 * Math.PI));
    this.span(i, reaches(crest + Math.PI) ? -1 : Math.min(f(lo), f(hi)), reaches(crest) ? 1 : Math.max(f(lo), f(hi)));
  }

  private enclose(i: number, { op, a, b, c }: Step): void {
    const { low, high, rough } = this;
    const lo = low[a];
    const hi = high[a];
    const bLo = low[b];
    const bHi = high[b];
    const nearest = Math.max(0, lo, -hi);
    const farthest = Math.max(-lo, hi);
    rough[i] = rough[a] | rough[b];
    switch (op) {
      case 'mul':
        // `|| 0`: a bound of zero times an infinite one.
        this.corners(i, lo * bLo || 0, lo * bHi || 0, hi * bLo || 0, hi * bHi || 0);
        break;
      case 'add':
        this.span(i, lo + bLo, hi + bHi);
        break;
      case 'sub':
        this.span(i, lo - bHi, hi - bLo);
        break;
      case 'square':
        this.span(i, nearest * nearest, farthest * farthest);
        break;
      case 'div':
        if (bLo <= 0 && bHi >= 0) this.span(i, NaN, NaN);
        else this.corners(i, lo / bLo, lo / bHi, hi / bLo, hi / bHi);
        break;
      case 'pow':
        if (lo < 0 && !(hi < 0 && bLo === bHi)) this.span(i, NaN, NaN);
        else this.corners(i, lo ** bLo, lo ** bHi, hi ** bLo, hi ** bHi, lo === 0 && hi > 0);
        break;
      case 'abs':
        this.span(i, nearest, farthest, nearest === 0 && farthest > 0);
        break;
      case 'cosh':
        this.span(i, Math.cosh(nearest), Math.cosh(farthest));
        break;
      case 'sign':
      case 'floor':
        this.span(i, UNARY[op](lo), UNARY[op](hi), UNARY[op](lo) !== UNARY[op](hi));
        break;
      case 'sin':
        this.wave(i, lo, hi, Math.sin, Math.PI / 2);
        break;
      case 'cos':
        this.wave(i, lo, hi, Math.cos, 0);
        break;
      case 'tan':
        if (hi - lo < Math.PI && Math.tan(lo) <= Math.tan(hi)) this.span(i, Math.tan(lo), Math.tan(hi));
        else this.span(i, NaN, NaN);
        break;
      case 'min':
        if (!this.branch(i, a, b, hi <= bLo, bHi < lo)) this.span(i, Math.min(lo, bLo), Math.min(hi, bHi), true);
        break;
      case 'max':
        if (!this.branch(i, a, b, lo >= bHi, bLo > hi)) this.span(i, Math.max(lo, bLo), Math.max(hi, bHi), true);
        break;
      case 'less':
        this.span(i, hi < bLo ? 1 : 0, lo >= bHi ? 0 : 1, !(hi < bLo || lo >= bHi));
        break;
      case 'equal': {
        const always = lo === bHi && hi === bLo;
        const never = hi < bLo || bHi < lo;
        this.span(i, always ? 1 : 0, never ? 0 : 1, !always && !never);
        break;
      }
      case 'select':
        rough[i] = rough[a] | rough[nearest > 0 ? b : c];
        if (!this.branch(i, b, c, nearest > 0, farthest === 0)) {
          this.span(i, Math.min(bLo, low[c]), Math.max(bHi, high[c]), true);
        }
        break;
      case 'interpolate': {
        const spline = this.splines[lo];
        this.span(i, ...splineBounds(spline, bLo, bHi, low[c]), knotAt(spline, bLo) !== knotAt(spline, bHi));
        break;
      }
      case 'number':
      case 'input':
        break;
      default:
        // The rest are monotone.
        this.span(i, UNARY[op](lo), UNARY[op](hi));
    }
  }
}
