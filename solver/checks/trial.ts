// A solution to be checked. The checks see only this, and nothing of the method that made it.
import { Tape } from '../formula/tape.ts';
import type { Model } from '../line/model.ts';
import type { Sizes } from './conjugate.ts';

/** Stresses are less the envelope's tilt. */
export interface Trial {
  model: Model;
  x: Float64Array;
  u: Float64Array;
  slope: Float64Array;
  stress: Float64Array;
  sizes: Sizes;
}

/** V and ∂V/∂u at u + shift, node by node, computed a block at a time. V is less its part that has no u. */
export class Sampler {
  value = NaN;
  force = NaN;
  private readonly tape: Tape;
  private readonly trial: Trial;
  private start = Infinity;
  private readonly shift: number;

  constructor(trial: Trial, shift = 0) {
    this.shift = shift;
    this.trial = trial;
    this.tape = new Tape(trial.model.potential.curve.derivatives.slice(0, 2), ['u', 'x']);
  }

  at(node: number): void {
    const { tape } = this;
    if (!(node >= this.start && node < this.start + tape.block)) {
      const { x, u } = this.trial;
      const start = (this.start = node - (node % tape.block));
      const count = Math.min(tape.block, u.length - start);
      const [us, xs] = tape.inputs;
      for (let k = 0; k < count; k++) {
        us[k] = u[start + k] + this.shift;
        xs[k] = x[start + k];
      }
      tape.run(count);
    }
    this.value = tape.outputs[0][node - this.start];
    this.force = tape.outputs[1][node - this.start];
  }
}
