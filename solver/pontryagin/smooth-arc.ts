// On an arc of the envelope, k(s) = s W′(s) − W(s) + W̄(0) and its inverse.
import { TINY } from '../envelope/survey.ts';
import type { Tape } from '../formula/tape.ts';
import { between, EPSILON, findRoot } from '../numerics/root.ts';
import { gaussRule } from './quadrature.ts';

/** A slope, its stress, and W̄ there. */
export interface Motion {
  slope: number;
  stress: number;
  value: number;
}

const RULE = gaussRule(6);
const NEWTON_STEPS = 8;
/** After a Newton step this small, the next would be lost in rounding. */
const LAST_STEP = 1e-9;
/** Where W is all but straight, as √(1 + s²) is far out, the arc ends once k has this much rounding in it. */
const MOST_NOISE = 1e-7;

export class SmoothArc {
  readonly outer: Motion;
  /** k at `outer`. */
  readonly top: number;
  private readonly tape: Tape;
  private readonly direction: number;
  private readonly slowest: number;
  private readonly base: number;
  /** Below this speed the terms of k cancel, so it is taken as ∫ s W″ ds from rest. */
  private readonly gentle: number = 0;
  /** The last speed found, from which the next search starts. */
  private speed = NaN;

  constructor(tape: Tape, inner: Motion, outer: Motion, base: number) {
    this.tape = tape;
    this.direction = Math.sign(outer.slope);
    this.slowest = Math.abs(inner.slope);
    this.base = base;
    let fastest = Math.abs(outer.slope);
    if (this.slowest === 0) {
      this.gentle = greatest(TINY, fastest, (speed) => {
        const whole = this.integral(0, speed);
        const rounding = EPSILON * Math.abs(tape.outputs[0][0]);
        const error = Math.abs(this.integral(0, speed / 3) + this.integral(speed / 3, speed) - whole);
        return error <= 1e-14 * whole + rounding;
      });
    }
    const isClear = (speed: number): boolean => {
      const k = Math.abs(this.kinetic(this.direction * speed));
      return (
        speed <= this.gentle || EPSILON * Math.abs(speed * tape.outputs[1][0]) <= MOST_NOISE * (k + Math.abs(base))
      );
    };
    const isFar = fastest > 1e6 * Math.max(this.slowest, this.gentle);
    if (isFar && !isClear(fastest)) fastest = greatest(Math.max(this.slowest, TINY), fastest, isClear) || fastest;
    this.top = this.kinetic(this.direction * fastest);
    this.outer = fastest === Math.abs(outer.slope) ? outer : this.motionNear(fastest, 0);
  }

  /** Leaves W, W′ and W″ at this slope first in the tape's outputs. */
  kinetic(slope: number): number {
    if (Math.abs(slope) <= this.gentle) return this.integral(0, Math.abs(slope));
    const { inputs, outputs } = this.tape;
    inputs[0][0] = slope;
    this.tape.run(1);
    return slope * outputs[1][0] - outputs[0][0] + this.base;
  }

  motion(k: number): Motion {
    const { direction, slowest } = this;
    const fastest = Math.abs(this.outer.slope);
    const second = this.tape.outputs[2];
    for (let count = 0, speed = this.speed; count < NEWTON_STEPS && speed > 0; count++) {
      const here = this.kinetic(direction * speed);
      const rate = speed * second[0];
      // From rest k is near to a power of the speed, so Newton's method does best in logarithms.
      const step = slowest === 0 ? speed * ((k / here) ** (here / (rate * speed)) - 1) : (k - here) / rate;
      if (Math.abs(step) <= LAST_STEP * speed && Math.abs(k - here) <= 1e-3 * rate * speed) {
        return this.motionNear(speed, step);
      }
      speed = Math.min(Math.max(speed + step, slowest), fastest);
    }
    const excess = (speed: number): [number, number] => [this.kinetic(direction * speed) - k, speed * second[0]];
    const speed = findRoot(excess, slowest, fastest, between(slowest, fastest, TINY));
    this.kinetic(direction * speed);
    return this.motionNear(speed, 0);
  }

  /** A small step on from the speed at which the tape was last run. */
  private motionNear(speed: number, step: number): Motion {
    const [value, first, second] = this.tape.outputs;
    const change = this.direction * step;
    const bend = change === 0 ? 0 : second[0] * change;
    this.speed = speed + step;
    return {
      slope: this.direction * this.speed,
      stress: first[0] + bend,
      value: value[0] + (first[0] + bend / 2) * change,
    };
  }

  private integral(from: number, to: number): number {
    const { nodes, weights } = RULE;
    const [slopes] = this.tape.inputs;
    slopes[0] = this.direction * to;
    for (let i = 0; i < nodes.length; i++) slopes[i + 1] = this.direction * (from + ((to - from) * (1 + nodes[i])) / 2);
    this.tape.run(nodes.length + 1);
    const second = this.tape.outputs[2];
    let total = 0;
    for (let i = 0; i < nodes.length; i++) total += weights[i] * Math.abs(slopes[i + 1]) * second[i + 1];
    return (total * (to - from)) / 2;
  }
}

/** Within a factor of two, the greatest size for which a test holds that holds for all smaller ones. 0 if there is none. */
function greatest(low: number, high: number, holds: (size: number) => boolean): number {
  let best = 0;
  // From below, since a test may hold again at sizes so great that every feature is lost.
  for (let stride = 1e4; stride > 1.5; stride = Math.sqrt(stride)) {
    for (let size = best * stride || low; best < high && holds(Math.min(size, high)); size *= stride) {
      best = Math.min(size, high);
    }
  }
  return best;
}
