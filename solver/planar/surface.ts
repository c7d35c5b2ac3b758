// W as a surface over the plane of slopes, one point at a time.
import { derivatives } from '../formula/derivative.ts';
import type { Expression } from '../formula/expression.ts';
import { Tape } from '../formula/tape.ts';
import { ProblemError } from '../problem/problem-error.ts';
import { slopeName } from '../problem/vector-problem.ts';
import { magnitudeOf } from './magnitude.ts';

/** A W above this counts as a wall, so that the hull's determinants cannot overflow. */
const CEILING = 1e200;
/** A NaN with numbers this near it, as a share of its slope, is only a limit such as 0 log 0. */
const NUDGE = 1e-15;
const TINY = 1e-100;

export const RULE_OUT = 'To rule slopes out, make W infinite there, as in "condition ? formula : 1/0".';

export const slopeText = (x: number, y: number): string => `(${Number(x.toPrecision(4))}, ${Number(y.toPrecision(4))})`;

export const unbounded = (cause: string): ProblemError =>
  new ProblemError('energy.W', `The energy is unbounded below: ${cause}. Change W.`);

function runAt(tape: Tape, x: number, y: number): Float64Array[] {
  tape.inputs[0][0] = x;
  tape.inputs[1][0] = y;
  tape.run(1);
  return tape.outputs;
}

export class Surface {
  /** A size for each component of the slope. Lengths are measured in these. */
  units = [1, 1];
  /** `at` is +∞ beyond so many units. */
  range = Infinity;
  /** A slope well inside any walls. */
  core: number[] | null = null;
  /** The user's slope at this surface's zero. */
  origin = [0, 0];
  /** After `expand`: W, its gradient, and its second derivatives xx, xy and yy. */
  readonly jet = new Float64Array(6);
  private readonly plain: Tape;
  private readonly curved: Tape;
  private readonly terms: Tape;

  constructor(W: Expression) {
    const names = [slopeName(0), slopeName(1)];
    const [[, Wx, Wxx], [, Wy, Wyy]] = names.map((name) => derivatives(W, name, 2));
    this.plain = new Tape([W], names, 1);
    this.terms = new Tape([magnitudeOf(W)], names, 1);
    this.curved = new Tape([W, Wx, Wy, Wxx, derivatives(Wx, names[1], 1)[1], Wyy], names, 1);
  }

  textOf(x: number, y: number): string {
    return slopeText(x + this.origin[0], y + this.origin[1]);
  }

  /** The formula's own value, whatever it is. */
  raw(x: number, y: number): number {
    return runAt(this.plain, x, y)[0][0];
  }

  /** The size of W's terms, of which its rounding is a share. */
  magnitude(x: number, y: number): number {
    return runAt(this.terms, x, y)[0][0] || 0;
  }

  /** The greater component, in units. */
  extent(x: number, y: number): number {
    return Math.max(Math.abs(x) / this.units[0], Math.abs(y) / this.units[1]);
  }

  /** A number or +∞. Throws where W is undefined or −∞. */
  at(x: number, y: number): number {
    if (!(this.extent(x, y) <= this.range)) return Infinity;
    let w = this.raw(x, y);
    if (Number.isNaN(w)) w = this.limitAt(x, y);
    if (w < -CEILING) throw unbounded(`W falls without limit near the slope ${this.textOf(x, y)}`);
    return w > CEILING ? Infinity : w;
  }

  /** Fills `jet`, and gives whether all of it is finite. */
  expand(x: number, y: number): boolean {
    const { jet } = this;
    const outputs = runAt(this.curved, x, y);
    let total = 0;
    for (let k = 0; k < jet.length; k++) total += jet[k] = outputs[k][0];
    return Math.abs(total) < CEILING && this.extent(x, y) <= this.range;
  }

  private limitAt(x: number, y: number): number {
    const overflowed = this.plain.overflowed();
    const [dx, dy] = [NUDGE * Math.abs(x) + TINY, 2 * (NUDGE * Math.abs(y) + TINY)];
    const near = [
      this.raw(x + dx, y + dy),
      this.raw(x - dx, y - dy),
      this.raw(x + dx, y - dy),
      this.raw(x - dx, y + dy),
    ];
    const numbers = near.filter((w) => !Number.isNaN(w));
    if (numbers.length > 0 || overflowed) return Math.min(...numbers);
    throw new ProblemError('energy.W', `W is not a number at the slope ${this.textOf(x, y)}. ${RULE_OUT}`);
  }
}
