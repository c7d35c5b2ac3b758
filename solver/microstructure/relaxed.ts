// The relaxed solution as a function of x, and what it costs in V to depart from it.
import { derivatives } from '../formula/derivative.ts';
import type { Expression } from '../formula/expression.ts';
import { Tape } from '../formula/tape.ts';
import type { Fields } from '../result.ts';

/** Two-point Gauss quadrature, on pieces short enough that a run has this many at least. */
const GAUSS = [0.5 - Math.sqrt(1 / 12), 0.5 + Math.sqrt(1 / 12)];
const FEWEST_PIECES = 32;

export class Relaxed {
  private readonly V: Expression;
  private readonly fields: Fields;
  private readonly tape: Tape;

  constructor(V: Expression, fields: Fields) {
    this.V = V;
    this.fields = fields;
    this.tape = new Tape([V], ['u', 'x']);
  }

  at(place: number): number {
    const { x, u } = this.fields;
    const last = x.length - 1;
    const cell = Math.min(Math.max(Math.floor(((place - x[0]) / (x[last] - x[0])) * last), 0), last - 1);
    return place === x[cell + 1]
      ? u[cell + 1]
      : u[cell] + ((place - x[cell]) / (x[cell + 1] - x[cell])) * (u[cell + 1] - u[cell]);
  }

  /** ∂²V/∂u² in the middle of each cell. */
  curvatures(): Float64Array {
    const { x, u } = this.fields;
    const tape = new Tape(derivatives(this.V, 'u', 2).slice(2), ['u', 'x'], 1);
    return this.fields.slope.map((_, i) => {
      tape.inputs[0][0] = u[i] / 2 + u[i + 1] / 2;
      tape.inputs[1][0] = x[i] / 2 + x[i + 1] / 2;
      tape.run(1);
      return tape.outputs[0][0];
    });
  }

  /** ∫ V(x, v) − V(x, u), for the broken line v through these corners. Both are taken at the same points. */
  excessOf(x: number[], v: number[]): number {
    const { tape } = this;
    const [[us, xs], [V]] = [tape.inputs, tape.outputs];
    const weights = new Float64Array(tape.block);
    let [total, count] = [0, 0];
    function flush(): void {
      tape.run(count);
      for (let k = 0; k < count; k += 2) total += weights[k] * (V[k] - V[k + 1]);
      count = 0;
    }
    for (let k = 1; k < x.length; k++) {
      const width = x[k] - x[k - 1];
      const pieces = Math.ceil((FEWEST_PIECES * width) / (x[x.length - 1] - x[0]));
      for (let point = 0; point < 2 * pieces; point++) {
        const share = ((point >> 1) + GAUSS[point & 1]) / pieces;
        xs[count] = xs[count + 1] = x[k - 1] + share * width;
        us[count] = v[k - 1] + share * (v[k] - v[k - 1]);
        us[count + 1] = this.at(xs[count]);
        weights[count] = width / pieces / 2;
        if ((count += 2) + 2 > tape.block) flush();
      }
    }
    flush();
    return total;
  }
}
