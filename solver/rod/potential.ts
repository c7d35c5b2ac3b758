// V(x, u) of several fields, with its gradient and Hessian, on arrays of points.
import { equals } from '../formula/algebra.ts';
import { branchesOn, derivatives } from '../formula/derivative.ts';
import { mentions, type Expression } from '../formula/expression.ts';
import { Tape } from '../formula/tape.ts';
import { fieldName } from '../problem/vector-problem.ts';
import type { Vectors } from '../vector/relaxation.ts';

export const namesOf = (fields: number): string[] => Array.from({ length: fields }, (_, k) => fieldName(k));

export class RodPotential {
  readonly isLinear: boolean;
  /** Whether the Hessian is the same at every u. */
  readonly isQuadratic: boolean;
  readonly isRough: boolean;
  /** By field, whether V's force on it is the same at every u. */
  readonly isSteady: boolean[];
  readonly formula: Expression;
  private readonly slopes: Tape;
  private readonly bends: Tape;

  /** `widths` names any further variables of V, which `setWidths` gives values. */
  constructor(V: Expression, fields: number, widths: string[] = []) {
    const names = namesOf(fields);
    const gradient = names.map((name) => derivatives(V, name, 1)[1]);
    const hessian = names.flatMap((_, i) =>
      names.map((__, j) => derivatives(gradient[Math.min(i, j)], names[Math.max(i, j)], 1)[1]),
    );
    this.isRough = names.some((name) => branchesOn(name)(V));
    this.isLinear = !this.isRough && hessian.every((entry) => equals(entry, 0));
    this.isQuadratic = !this.isRough && !names.some((name) => hessian.some(mentions(name)));
    this.isSteady = gradient.map(
      (force, k) => !branchesOn(names[k])(V) && !names.some((name) => mentions(name)(force)),
    );
    this.formula = V;
    this.slopes = new Tape([V, ...gradient], ['x', ...names, ...widths]);
    this.bends = new Tape(hessian, ['x', ...names, ...widths]);
  }

  setWidths(widths: number[]): void {
    for (const { inputs } of [this.slopes, this.bends])
      widths.forEach((width, k) => inputs[inputs.length - widths.length + k].fill(width));
  }

  /** V and, if asked for, its gradient. */
  evaluate(x: Float64Array, u: Vectors, values: Float64Array, gradient: Vectors = []): void {
    const targets = [values, ...gradient];
    inBlocks(this.slopes, x, u, (start, count) =>
      targets.forEach((target, k) => target.set(this.slopes.outputs[k].subarray(0, count), start)),
    );
  }

  /** A block for each point. An entry that is not finite, as at a cusp, is 0. */
  hessian(x: Float64Array, u: Vectors, blocks: Float64Array): void {
    const { outputs } = this.bends;
    inBlocks(this.bends, x, u, (start, count) =>
      outputs.forEach((entry, k) => {
        for (let i = 0; i < count; i++)
          blocks[(start + i) * outputs.length + k] = Math.abs(entry[i]) < Infinity ? entry[i] : 0;
      }),
    );
  }
}

export function inBlocks(tape: Tape, x: Float64Array, u: Vectors, take: (start: number, count: number) => void): void {
  const sources = [x, ...u];
  for (let start = 0; start < x.length; start += tape.block) {
    const count = Math.min(tape.block, x.length - start);
    sources.forEach((source, k) => tape.inputs[k].set(source.subarray(start, start + count)));
    tape.run(count);
    take(start, count);
  }
}
