// V(x, u), compiled once and then laid on each grid.
import { HORIZON } from '../envelope/survey.ts';
import { splitAffine } from '../formula/affine-part.ts';
import { equals, plus, times } from '../formula/algebra.ts';
import { Curve } from '../formula/curve.ts';
import { branchesOn } from '../formula/derivative.ts';
import { mentions, variable, type Expression } from '../formula/expression.ts';
import { hoist } from '../formula/hoist.ts';
import { Tape } from '../formula/tape.ts';
import { trapezoid } from '../numerics/sum.ts';

/** Each part of V that depends on x alone is tabulated, at eight bytes a cell. */
const MOST_PROFILES = 8;

/** V less `offset`, its part that does not depend on u. */
export class Potential {
  readonly curve: Curve;
  readonly offset: Expression;
  readonly isLinear: boolean;
  readonly hasX: boolean;
  /** Whether V may have a kink, a pole or a wall in u, which Newton's method cannot cross unaided. */
  readonly isRough: boolean;
  /** The least penalty on the split of a rough V, below which v could be pulled over a barrier. */
  leastRho = 0;
  /** From u, x and the profiles to V, ∂V/∂u and ∂²V/∂u². */
  readonly tape: Tape;
  /** The same, to V alone. */
  readonly values: Tape;
  /** From x to the profiles and, last, the offset. */
  readonly profiles: Tape;

  constructor(V: Expression, from: number, to: number) {
    const { rest, offset, tilt } = splitAffine(V, 'u');
    const moving = plus(rest, times(tilt, variable('u')));
    this.curve = new Curve(moving, 'u');
    this.offset = offset;
    this.isLinear = equals(this.curve.derivatives[2], 0) && !branchesOn('u')(rest);
    this.hasX = mentions('x')(moving);
    // An irrational share of the way along, to miss the places where V switches with x.
    const x = from + (to - from) * Math.SQRT1_2;
    this.isRough = branchesOn('u')(rest) || this.curve.bounds(-HORIZON, HORIZON, x, x).rough;
    const { outputs, names, parts } = hoist(this.curve.derivatives.slice(0, 3), 'u', MOST_PROFILES);
    this.tape = new Tape(outputs, ['u', 'x', ...names]);
    this.values = new Tape(outputs.slice(0, 1), ['u', 'x', ...names]);
    this.profiles = new Tape([...parts, offset], ['x']);
  }
}

export class GridPotential {
  /** The sum of the offset by the trapezoid rule, without the factor Δx. */
  readonly offset: number;
  /** The first node at which the offset is not finite, or −1. */
  readonly faultyNode: number;
  protected readonly tape: Tape;
  private readonly values: Tape;
  /** The tape's inputs after u. */
  protected readonly columns: Float64Array[];

  constructor({ tape, values, profiles }: Potential, x: Float64Array) {
    const tables = profiles.outputs.map(() => new Float64Array(x.length));
    for (let start = 0; start < x.length; start += profiles.block) {
      const count = Math.min(profiles.block, x.length - start);
      profiles.inputs[0].set(x.subarray(start, start + count));
      profiles.run(count);
      tables.forEach((table, k) => table.set(profiles.outputs[k].subarray(0, count), start));
    }
    const offsets = tables[tables.length - 1];
    this.offset = trapezoid(offsets);
    this.faultyNode = Number.isFinite(this.offset) ? -1 : offsets.findIndex((value) => !Number.isFinite(value));
    this.tape = tape;
    this.values = values;
    this.columns = [x, ...tables.slice(0, -1)];
  }

  /** V at one node, for u = centre + each offset. */
  valuesAt(node: number, centre: number, offsets: Float64Array): Float64Array {
    const { values: tape, columns } = this;
    const values = new Float64Array(offsets.length);
    columns.forEach((column, k) => tape.inputs[k + 1].fill(column[node]));
    const [[u], [V]] = [tape.inputs, tape.outputs];
    for (let start = 0; start < offsets.length; start += tape.block) {
      const count = Math.min(tape.block, offsets.length - start);
      for (let i = 0; i < count; i++) u[i] = centre + offsets[start + i];
      tape.run(count);
      for (let i = 0; i < count; i++) values[start + i] = V[i];
    }
    return values;
  }

  /** Fills in V's derivatives at each node, and gives its sum by the trapezoid rule, without the factor Δx. */
  evaluate(u: Float64Array, force: Float64Array, curvature: Float64Array): number {
    const { tape, columns } = this;
    const [V, first, second] = tape.outputs;
    let total = 0;
    for (let start = 0; start < u.length; start += tape.block) {
      const count = Math.min(tape.block, u.length - start);
      for (let k = 0; k <= columns.length; k++) {
        const source = k === 0 ? u : columns[k - 1];
        const input = tape.inputs[k];
        for (let i = 0; i < count; i++) input[i] = source[start + i];
      }
      tape.run(count);
      let part = start === 0 ? -V[0] / 2 : 0;
      for (let i = 0; i < count; i++) {
        part += V[i];
        force[start + i] = first[i];
        curvature[start + i] = second[i];
      }
      total += start + count === u.length ? part - V[count - 1] / 2 : part;
    }
    return total;
  }
}
