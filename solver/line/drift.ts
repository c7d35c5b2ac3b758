import type { Functional } from './functional.ts';

/** The forces must fade by this factor in each of this many rounds. */
const FADING = 1e-2;
const ROUNDS = 6;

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
}
