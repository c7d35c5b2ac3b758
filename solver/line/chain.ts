// The tridiagonal Hessian as a chain of springs: one in each cell, and one from each node to the ground.
// Eliminating them in series subtracts nothing, so a stiff spring beside a soft one costs no digits.

/** A braced chain keeps at least this share of each link in its pivot. */
const LEAST_PIVOT = 0.6;

export class Chain {
  /** The force per difference of u across each cell, and per u at each node. */
  readonly link: Float64Array;
  readonly ground: Float64Array;
  /** After `factor`: 1 / pivot at each node, while `ground` holds the stiffness of all that lies to its left. */
  private readonly compliance: Float64Array;
  private readonly first: number;
  private readonly last: number;

  constructor(cells: number, leftFixed: boolean, rightFixed: boolean) {
    this.link = new Float64Array(cells + 1);
    this.ground = new Float64Array(cells + 1);
    this.compliance = new Float64Array(cells + 1);
    this.first = leftFixed ? 1 : 0;
    this.last = rightFixed ? cells - 1 : cells;
  }

  /** Sets the springs to the ground from V″ at the nodes, by the trapezoid rule. */
  rest(curvature: Float64Array, dx: number): void {
    const { ground } = this;
    for (let j = 0; j < ground.length; j++) ground[j] = Math.abs(curvature[j]) < Infinity ? dx * curvature[j] : 0;
    ground[0] /= 2;
    ground[ground.length - 1] /= 2;
  }

  /**
   * Gives whether the chain is stable, that is, whether the matrix is positive definite. A `braced` chain gets a spring
   * wherever it is about to buckle, which is convexity splitting with a constant for each node.
   */
  factor(braced = false): boolean {
    const { link, ground, compliance, first, last } = this;
    let behind = first === 1 ? link[0] : 0;
    for (let j = first; j <= last; j++) {
      let held = ground[j] + behind;
      if (braced && held < (LEAST_PIVOT - 1) * link[j]) held = Math.abs(ground[j]);
      const pivot = held + link[j];
      if (!(pivot > 0)) return false;
      ground[j] = held;
      compliance[j] = 1 / pivot;
      behind = held * (link[j] * compliance[j]);
    }
    return true;
  }

  /** The displacement under the forces `sign × load`, and its difference across each cell. */
  solve(load: Float64Array, sign: number, move: Float64Array, difference: Float64Array): void {
    const { link, ground, compliance, first, last } = this;
    let carried = 0;
    for (let j = first; j <= last; j++) {
      move[j] = carried += sign * load[j];
      carried *= link[j] * compliance[j];
    }
    let ahead = last === difference.length ? move[last] * compliance[last] : 0;
    move[difference.length] = ahead;
    for (let j = difference.length - 1; j >= first; j--) {
      difference[j] = ground[j] * compliance[j] * ahead - move[j] * compliance[j];
      move[j] = ahead -= difference[j];
    }
    if (first === 1) {
      difference[0] = ahead;
      move[0] = 0;
    }
  }
}
