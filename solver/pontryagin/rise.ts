// Differences of V between near points, to full relative accuracy. Lengths near a turning point hang on them.
import { NEAR_ZERO } from '../envelope/survey.ts';
import type { Curve, Sample } from '../formula/curve.ts';
import { between, findRoot } from '../numerics/root.ts';

/** Where Hermite's rules of fourth and sixth order agree this well, the latter is better than a subtraction. */
const HERMITE_AGREEMENT = 1e-9;
/** As shares of |u|: Taylor's series is tried below the first, and a power law serves below the second if it fails. */
const TAYLOR_REACH = 1e-6;
const POWER_REACH = 1e-7;

/** V(b) − V(a), with V smooth between them. */
export function difference(a: Sample, b: Sample): number {
  const d = b.at - a.at;
  const [trapezoid, bend] = [(d * (a.first + b.first)) / 2, d * d * (a.second - b.second)];
  const fine = trapezoid + bend / 10 + (d * d * d * (a.third + b.third)) / 120;
  return Math.abs(trapezoid + bend / 12 - fine) < HERMITE_AGREEMENT * Math.abs(fine) ? fine : b.value - a.value;
}

/** The distance at which V has changed by `height`, were it a parabola. */
export function parabolicDistance({ first, second }: Sample, height: number): number {
  const root = Math.sqrt(Math.max(0, first * first + 2 * second * height));
  return (2 * Math.abs(height)) / (Math.abs(first) + root);
}

/** V uphill of a foot, by the distance from it, which may be far below the rounding of u. */
export class Rise {
  readonly foot: Sample;
  /** 1 if uphill is towards greater u. */
  readonly side: number;
  /** dV/d(distance) at the last distance asked for. */
  gradient = 0;
  private readonly curve: Curve;
  private near: number;
  private power: { height: number; exponent: number } | null = null;

  constructor(curve: Curve, foot: Sample, top: number) {
    this.curve = curve;
    this.foot = foot;
    this.side = Math.sign(top - foot.at);
    this.near = TAYLOR_REACH * Math.max(Math.abs(foot.at), Math.abs(top - foot.at));
    for (let tries = 0; tries < 3; tries++, this.near /= 30) {
      const series = this.series(this.near);
      if (Math.abs(this.measured(this.near) - series) < 1e-8 * series) return;
    }
    const isCusp = Math.abs(foot.first / foot.second) <= 1e-13 * Math.abs(foot.at) + NEAR_ZERO;
    if (foot.first !== 0 && !isCusp) {
      this.near = Math.min(this.near, 1e-4 * Math.abs(foot.first / foot.second)) || 0;
      return;
    }
    this.near = POWER_REACH * Math.abs(foot.at);
    const height = this.measured(this.near);
    this.power = { height, exponent: (this.near * this.gradient) / height };
  }

  height(distance: number): number {
    if (distance >= this.near) return Math.max(0, this.measured(distance));
    if (!this.power) return this.series(distance);
    const height = Math.max(0, this.power.height * (distance / this.near) ** this.power.exponent || 0);
    this.gradient = (this.power.exponent * height) / distance;
    return height;
  }

  /** Where V has risen by `height`, between two distances. `guess` is tried first. */
  distance(height: number, low: number, high: number, guess = parabolicDistance(this.foot, height)): number {
    const excess = (at: number): [number, number] => {
      const over = this.height(at) - height;
      return [Math.abs(over) <= 1e-14 * height ? 0 : over, this.gradient];
    };
    return findRoot(excess, low, high, guess > low && guess < high ? guess : between(low, high, 1e-16 * high));
  }

  private series(distance: number): number {
    const { first, second, third } = this.foot;
    const d = this.side * distance;
    this.gradient = this.side * (first + d * (second + (d * third) / 2));
    return d * (first + d * (second / 2 + (d * third) / 6));
  }

  private measured(distance: number): number {
    const { foot, side } = this;
    const sample = this.curve.sample(foot.at + side * distance);
    const rounding = side * distance - (sample.at - foot.at);
    this.gradient = side * sample.first;
    return difference(foot, sample) + (rounding === 0 ? 0 : rounding * sample.first);
  }
}
