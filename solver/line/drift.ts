// A body with two free ends may have no minimum though its energy is bounded below.
import { sum } from '../numerics/sum.ts';
import type { Functional } from './functional.ts';
import { GridPotential } from './potential.ts';

/** The forces must fade by this factor in each of this many rounds. */
const FADING = 1e-2;
const ROUNDS = 6;
/** A shift of this share of u's scale is no rounding. */
const FAR = 1e-2;

/** Tells when a free body slides for ever down a slope that levels out, as on V = eᵘ, so that there is no minimum. */
export class Drift {
  private readonly state: Functional;
  private height: number;
  private stress = Infinity;
  private distance = 0;
  private rounds = 0;

  constructor(state: Functional) {
    this.state = state;
    this.height = state.u[0];
  }

  /** Call once a round, after rescaling. On the way to a minimum, however flat, the steps shorten. */
  isEndless(): boolean {
    const { u, scales, model } = this.state;
    if (model.left.value !== null || model.right.value !== null) return false;
    const distance = Math.abs(u[0] - this.height);
    const sliding = scales.stress < FADING * this.stress && distance > 0.9 * this.distance;
    this.rounds = sliding ? this.rounds + 1 : 0;
    [this.height, this.stress, this.distance] = [u[0], scales.stress, distance];
    return this.rounds >= ROUNDS;
  }

  /** Whether a state at rest is only so because V's pull has faded below the rounding of the stress. */
  isUnfinished(): boolean {
    const { u, force, curvature, scales, model, x } = this.state;
    if (model.left.value !== null || model.right.value !== null || model.left.stress !== model.right.stress)
      return false;
    const shift = -sum(force) / sum(curvature);
    if (!(Math.abs(shift) > FAR * scales.reach * model.length && Math.abs(shift) < Infinity)) return false;
    const plain = new GridPotential(model.potential, x);
    const scratch = new Float64Array(u.length);
    const [near, far, farther] = [0, 1 / FAR, 1 / FAR ** 2].map((times) =>
      plain.evaluate(
        u.map((value) => value + times * shift),
        scratch,
        scratch,
      ),
    );
    return far < near && farther <= far;
  }
}
