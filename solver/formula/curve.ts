// A formula with its first three derivatives, at a point or bounded over a range.
import { derivatives } from './derivative.ts';
import { Enclosure } from './enclosure.ts';
import type { Expression } from './expression.ts';
import { Tape } from './tape.ts';

/** A function's value and derivatives at a point. */
export interface Sample {
  at: number;
  value: number;
  first: number;
  second: number;
  third: number;
}

export interface Bounds {
  low: number;
  high: number;
}

/** Bounds over a range. `rough`: it may hold a kink, a jump or a pole, and the derivatives' bounds then say little. */
export interface CurveBounds {
  value: Bounds;
  second: Bounds;
  third: Bounds;
  rough: boolean;
}

/** A formula as a function of one variable, W(u′) or V(u), at a given x. */
export class Curve {
  readonly derivatives: Expression[];
  x = 0;
  private readonly tape: Tape;
  private readonly enclosure: Enclosure;

  constructor(expression: Expression, name: string) {
    this.derivatives = derivatives(expression, name, 3);
    this.tape = new Tape(this.derivatives, [name, 'x'], 1);
    this.enclosure = new Enclosure(this.tape.program);
  }

  /** The operations in one sample. */
  get cost(): number {
    return this.tape.program.steps.length;
  }

  /** Whether `inf` stands in the formula, so that an infinite value may be meant rather than an overflow. */
  get writesInfinity(): boolean {
    return this.tape.program.steps.some(({ value }) => value === Infinity);
  }

  sample(at: number): Sample {
    const { inputs, outputs } = this.tape;
    inputs[0][0] = at;
    inputs[1][0] = this.x;
    this.tape.run(1);
    return { at, value: outputs[0][0], first: outputs[1][0], second: outputs[2][0], third: outputs[3][0] };
  }

  /** Whether the formula has no meaning here, as against being too large to compute. */
  isUndefined(at: number): boolean {
    return Number.isNaN(this.sample(at).value) && !this.tape.overflowed();
  }

  bounds(from: number, to: number, xFrom = this.x, xTo = this.x): CurveBounds {
    const { low, high, rough } = this.enclosure;
    low[0] = from;
    high[0] = to;
    low[1] = xFrom;
    high[1] = xTo;
    this.enclosure.run();
    const [value, first, second, third] = this.tape.program.outputs;
    return {
      value: { low: low[value], high: high[value] },
      second: { low: low[second], high: high[second] },
      third: { low: low[third], high: high[third] },
      rough: (rough[value] | rough[first] | rough[second]) === 1,
    };
  }
}
