// Newton's step for a functional that is smooth only piece by piece. A step that takes cells past the ends of their
// pieces is solved again with those cells on the next piece, so that the line search seldom meets a corner.
import { ARC, KINK, type Envelope } from '../envelope/graph.ts';
import { HORIZON } from '../envelope/survey.ts';
import { Chain } from './chain.ts';
import type { Functional } from './functional.ts';
import type { Ray } from './ray.ts';

/** The solves in one step. After the free ones, cells may only move to stiffer pieces, so that they cannot cycle. */
const MOST_SOLVES = 16;
const FREE_SOLVES = 10;

interface Pieces {
  /** For a level piece: 1 / its width, and the rise of the stress on either side of it. */
  narrowness: Float64Array;
  rise: Float64Array;
  /** W″ at each knot that ends an arc, as seen from the left and from the right. */
  before: Float64Array;
  after: Float64Array;
}

const known = new WeakMap<Envelope, Pieces>();

function piecesOf(envelope: Envelope): Pieces {
  const { slope, stress, kind, arcs } = envelope;
  const field = (): Float64Array => new Float64Array(slope.length);
  const pieces = { narrowness: field(), rise: field(), before: field(), after: field() };
  const curvatureAt = (at: number): number => {
    if (!arcs) return 0;
    arcs.inputs[0][0] = at;
    arcs.run(1);
    return arcs.outputs[2][0] > 0 ? Math.min(arcs.outputs[2][0], 1e250) : 0;
  };
  for (let j = 1; j < kind.length - 1; j++) {
    const width = slope[j + 1] - slope[j];
    if (kind[j] === ARC) {
      pieces.after[j] = curvatureAt(slope[j]);
      pieces.before[j + 1] = curvatureAt(slope[j + 1]);
    } else if (kind[j] !== KINK && width > 0 && width < HORIZON * 1e-5) {
      pieces.narrowness[j] = 1 / width;
      pieces.rise[j] = stress[j + 2] - stress[j - 1] || Infinity;
    }
  }
  known.set(envelope, pieces);
  return pieces;
}

export class Step {
  private readonly state: Functional;
  private readonly ray: Ray;
  private readonly chain: Chain;
  private readonly pieces: Pieces;
  /** The piece on which the step takes each cell to lie, and the forces on the nodes if it does. */
  private readonly assumed: Int32Array;
  private readonly load: Float64Array;
  private push = 0;
  private unstable = false;

  constructor(state: Functional, ray: Ray) {
    const { left, right, envelope } = state.model;
    this.state = state;
    this.ray = ray;
    this.chain = new Chain(state.count, left.value !== null, right.value !== null);
    this.pieces = known.get(envelope) ?? piecesOf(envelope);
    this.assumed = new Int32Array(state.count);
    this.load = new Float64Array(state.count + 1);
  }

  /** Points the ray along the step. `push` is the change of stress against which level pieces are lent stiffness. */
  aim(push: number, lookAhead: boolean): boolean {
    const { state, chain, assumed } = this;
    this.push = push;
    this.unstable = false;
    assumed.set(state.cells.piece);
    this.load.set(state.gradient);
    for (let i = 0; i < state.count; i++) chain.link[i] = Math.max(state.cells.stiffness[i], this.lent(i)) / state.dx;
    if (!this.solve()) return false;
    let count = 1;
    while (lookAhead && count < MOST_SOLVES && this.reassign(count < FREE_SOLVES) && this.solve()) count++;
    return count === 1 || this.ray.rate() < 0 || this.aim(push, false);
  }

  /** A level piece has no stiffness, but a change of stress moves the slope only across it: lend it that secant. */
  private lent(cell: number): number {
    const { push, pieces, state } = this;
    const j = this.assumed[cell];
    return pieces.narrowness[j] > 0 ? Math.min(push, pieces.rise[j]) * pieces.narrowness[j] : push / state.scales.reach;
  }

  private solve(): boolean {
    const { state, chain, ray } = this;
    // With both ends free, something must hold the chain.
    const hold = (1e-3 * this.push) / state.scales.reach / state.model.length;
    for (const braced of this.unstable ? [true] : [false, true]) {
      this.unstable = braced;
      chain.rest(state.curvature, state.dx);
      chain.ground[0] += hold;
      if (!chain.factor(braced)) continue;
      chain.solve(this.load, -1, ray.move, ray.difference);
      return true;
    }
    return false;
  }

  /** Moves each cell that the step takes off its piece to the next. Gives whether any moved. */
  private reassign(mayRelease: boolean): boolean {
    const { state, assumed, load } = this;
    const { count, dx, gamma, gradient } = state;
    const { slope, multiplier, stress, stiffness, piece } = state.cells;
    const { slope: knotSlope, stress: knotStress, kind } = state.model.envelope;
    const { before, after } = this.pieces;
    const { difference } = this.ray;
    const { link } = this.chain;
    let moved = false;
    let [start, tangent] = [0, 0];
    /** Cell i's stress on piece j is start + tangent × the change of its slope. */
    const follow = (i: number, j: number): void => {
      if (j === piece[i]) {
        start = stress[i];
        tangent = stiffness[i];
        return;
      }
      const knot = j > piece[i] ? j : j + 1;
      const bend = j > piece[i] ? after[knot] : before[knot];
      tangent = kind[j] === KINK ? gamma : kind[j] === ARC ? gamma * (bend / (bend + gamma)) : 0;
      start = knotStress[knot] + tangent * (slope[i] - knotSlope[knot] - (knotStress[knot] - multiplier[i]) / gamma);
    };
    let behind = 0;
    for (let i = 0; i < count; i++) {
      const j = assumed[i];
      const change = difference[i] / dx;
      follow(i, j);
      let next: number;
      if (tangent > 0) {
        const reached = start + tangent * change;
        next = reached < knotStress[j] ? j - 1 : reached > knotStress[j + 1] ? j + 1 : j;
      } else {
        const reached = slope[i] + change + (multiplier[i] - start) / gamma;
        next = reached < knotSlope[j] ? j - 1 : reached > knotSlope[j + 1] ? j + 1 : j;
      }
      if (next !== j && (mayRelease || tangent === 0)) {
        moved = true;
        assumed[i] = next;
        follow(i, next);
        link[i] = Math.max(tangent, this.lent(i)) / dx;
      }
      const extra = start - stress[i];
      load[i] = gradient[i] + behind - extra;
      behind = extra;
    }
    load[count] = gradient[count] + behind;
    return moved;
  }
}
