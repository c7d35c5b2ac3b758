// A straight line through a state, and the search along it.
import type { Functional, Steps } from './functional.ts';

const MOST_TRIALS = 60;
/** The share of the promised fall that a step must achieve (Armijo). */
const SUFFICIENT = 1e-4;
/** Merits that differ by less than this share of their terms are told apart by their derivatives. */
const MERIT_NOISE = 1e-11;

export const meritNoise = ({ magnitude, scales, model, count }: Functional): number =>
  (MERIT_NOISE + Number.EPSILON * count) * (magnitude + 1e-3 * scales.noisyStress * scales.slope * model.length);

export class Ray {
  /** The direction: a change of u at each node, and its difference across each cell. */
  readonly move: Float64Array;
  readonly difference: Float64Array;
  private readonly state: Functional;
  private readonly u: Float64Array;
  private readonly slope: Float64Array;

  constructor(state: Functional) {
    this.state = state;
    this.move = new Float64Array(state.count + 1);
    this.difference = new Float64Array(state.count);
    this.u = new Float64Array(state.count + 1);
    this.slope = new Float64Array(state.count);
  }

  /** Starts the ray at the state as it stands. */
  anchor(): void {
    this.u.set(this.state.u);
    this.slope.set(this.state.cells.slope);
  }

  goTo(t: number): void {
    const { state, move, difference, u: fromU, slope: fromSlope } = this;
    const { count, u } = state;
    const { slope } = state.cells;
    if (t === 0) {
      u.set(fromU);
      slope.set(fromSlope);
    } else {
      const rate = t / state.dx;
      for (let j = 0; j <= count; j++) u[j] = fromU[j] + t * move[j];
      for (let i = 0; i < count; i++) slope[i] = fromSlope[i] + rate * difference[i];
    }
    state.evaluate();
  }

  /** The merit's first derivative along the ray, at the state. */
  rate(): number {
    const { move } = this;
    const { gradient } = this.state;
    let total = 0;
    for (let j = 0; j < move.length; j++) total += gradient[j] * move[j];
    return total;
  }

  private bend(): number {
    const { move, difference } = this;
    const { curvature, cells, dx } = this.state;
    let [links, grounds] = [0, 0];
    for (let i = 0; i < difference.length; i++) links += cells.stiffness[i] * difference[i] * difference[i];
    for (let j = 0; j < move.length; j++) if (move[j] !== 0) grounds += curvature[j] * move[j] * move[j];
    return links / dx + grounds * dx;
  }

  /** Steps downhill, by `longest` if that will do. Gives the step, or 0 with the state as it was. */
  *search(longest: number): Steps<number> {
    const { state } = this;
    const [merit, rate, noise] = [state.merit, this.rate(), meritNoise(state)];
    if (!(rate < 0)) return 0;
    let [low, high, t, taken] = [0, longest, longest, 0];
    this.anchor();
    try {
      for (let trial = 0; trial < MOST_TRIALS; trial++) {
        this.goTo(t);
        const rateHere = this.rate();
        const fell =
          state.merit < merit + SUFFICIENT * t * rate - noise ||
          (state.merit <= merit + noise && rateHere <= -rate / 2);
        // A step that stops short of the corner that cut it would meet the same corner again.
        if (fell && (trial === 0 || rateHere >= 0.9 * rate || high - t <= 1e-3 * t)) return (taken = t);
        if (fell) low = t;
        else high = t;
        const newton = t - rateHere / this.bend();
        const halved = low > 0 ? Math.sqrt(low) * Math.sqrt(high) : high / 2 ** Math.max(1, trial - 1);
        t = newton > low && newton < high && (trial < 2 || newton < halved || trial % 2 === 1) ? newton : halved;
        yield null;
      }
      if (low > 0) this.goTo((taken = low));
      return taken;
    } finally {
      if (taken === 0) this.goTo(0);
    }
  }
}
