// Newton's method for Φ. Its Hessian has γ(I − J) in each cell, where J is the Jacobian of the shrink operator.
// J is taken by differences about as wide as the last step, since the facets of a numerical W̄ say nothing of its curve.
import { shrink } from '../vector/relax.ts';
import type { Vectors } from '../vector/relaxation.ts';
import { Spectrum } from './blocks.ts';
import { BlockChain } from './chain.ts';
import { perField } from './model.ts';
import { greatest, type RodState } from './state.ts';

/** The width of the differences, as shares of the slopes' scale. */
const WIDTH = { least: 1e-7, most: 2e-2 };
/** And as a share of the last step. A radial W̄ has no facets to see past. */
const STEP_SHARE = { planar: 0.3, radial: 0.01 };
/** A spring that is added to every other, as a share of the problem's stiffness (Levenberg and Marquardt). */
const DAMPING = { least: 1e-11, first: 1e-3, most: 1e3 };
/** A fixed end is held by a spring this many times as stiff as any beside it. */
const RIGID = 1e20;
/** What is kept of V's negative curvature, in turn, until the Hessian is positive. */
const KEPT = [1, 0.7, 0.3, -0.3];
/** A line search ends once Φ's slope is within this share of what it was. */
const LEVEL = 0.3;
const MOST_TRIALS = 40;

export class Newton {
  private readonly state: RodState;
  private readonly chain: BlockChain;
  private readonly spectrum: Spectrum;
  private readonly move: Vectors;
  private readonly probe: Vectors;
  private readonly shrunk: Vectors;
  private readonly hints: Int32Array;
  private readonly saved: Vectors;
  private readonly widths: Float64Array;
  private damping = DAMPING.first;

  constructor(state: RodState) {
    const { model, cells } = state;
    this.state = state;
    this.chain = new BlockChain(cells, model.units.length);
    this.spectrum = new Spectrum(model.units.length);
    [this.move, this.probe, this.shrunk] = [perField(model, cells + 1), perField(model, cells), perField(model, cells)];
    this.saved = [...perField(model, cells + 1), ...perField(model, cells)];
    this.hints = new Int32Array(cells);
    this.widths = new Float64Array(cells).fill(WIDTH.most * state.scales.slope);
  }

  /** Gives whether it went downhill. */
  step(): boolean {
    const { state, chain, move, widths } = this;
    this.setLinks();
    if (!KEPT.some((kept) => (this.setGround(kept), chain.factor()))) return this.fail();
    chain.solve(state.gradient, move);
    this.holdEnds();
    const share = this.search();
    state.gauge();
    if (share === 0) return this.fail();
    const factor = share === 1 ? 0.1 : share > 0.25 ? 1 : 4;
    this.damping = Math.min(Math.max(this.damping * factor, DAMPING.least), DAMPING.most);
    const [least, most] = [WIDTH.least * state.scales.slope, WIDTH.most * state.scales.slope];
    for (let i = 0; i < widths.length; i++) {
      let width = 0;
      for (const field of move) width = Math.max(width, Math.abs(field[i + 1] - field[i]));
      widths[i] = Math.min(Math.max((STEP_SHARE[state.shrinker.kind] * share * width) / state.dx, least), most);
    }
    return true;
  }

  /** A direction in which the energy would curve down if W̄ had this share of its stiffness. Its greatest entry is 1. */
  unstable(stiffness: number): Vectors | null {
    const { state, chain, move } = this;
    this.widths.fill(WIDTH.most * Math.max(state.scales.slope, state.sizes.slope));
    this.damping = 1e3 * DAMPING.least;
    this.setLinks();
    chain.link.set(chain.link.map((entry) => stiffness * entry));
    this.setGround(1);
    if (chain.factor()) return null;
    chain.buckle(move);
    this.holdEnds();
    const size = greatest(move);
    return size > 0 ? move.map((field) => field.map((value) => value / size)) : null;
  }

  private fail(): false {
    this.damping = Math.min(100 * this.damping, DAMPING.most);
    return false;
  }

  private holdEnds(): void {
    const { model, cells } = this.state;
    this.move.forEach((field, k) => {
      if (model.left[k].value !== null) field[0] = 0;
      if (model.right[k].value !== null) field[cells] = 0;
    });
  }

  private setLinks(): void {
    const { state, probe, shrunk, widths, hints } = this;
    const { cells, dx, gamma, z, sizes } = state;
    const { link } = this.chain;
    const n = z.length;
    link.fill(0);
    probe.forEach((component, k) => component.set(z[k]));
    for (let k = 0; k < n; k++) {
      for (const sign of [1, -1]) {
        for (let i = 0; i < cells; i++) probe[k][i] = z[k][i] + sign * widths[i];
        hints.set(state.hints);
        shrink(state.shrinker, probe, shrunk, hints, cells);
        for (let m = 0; m < n; m++) {
          for (let i = 0; i < cells; i++) {
            const half = (sign * gamma * (probe[m][i] - shrunk[m][i])) / (4 * widths[i] * dx);
            link[i * n * n + m * n + k] += half;
            link[i * n * n + k * n + m] += half;
          }
        }
      }
      probe[k].set(z[k]);
    }
    const spring = (this.damping * sizes.stress) / sizes.slope / dx;
    for (let at = 0; at < cells * n * n; at += n * n) {
      this.spectrum.scaleNegative(link, at, 0);
      for (let k = 0; k < n; k++) link[at + k * n + k] += spring + 1e-13 * link[at + k * n + k];
    }
  }

  private setGround(kept: number): void {
    const { state } = this;
    const { model, cells, sizes, gamma, dx } = state;
    const { ground } = this.chain;
    const n = model.units.length;
    const spring = (this.damping * sizes.stress) / sizes.slope / model.length ** 2;
    state.potential.hessian(state.x, state.u, ground);
    for (let node = 0, at = 0; node <= cells; node++, at += n * n) {
      if (kept < 1) this.spectrum.scaleNegative(ground, at, kept);
      for (let k = 0; k < n; k++) ground[at + k * n + k] += spring;
      for (let k = 0, weight = state.weight(node); k < n * n; k++) ground[at + k] *= weight;
    }
    [model.left, model.right].forEach((grips, side) =>
      grips.forEach(({ value }, k) => {
        const at = side * cells * n * n + k * n + k;
        if (value !== null) ground[at] = RIGID * (gamma / dx + Math.abs(ground[at]));
      }),
    );
  }

  /** Moves the state along the step, and gives the share of it taken. It steers by Φ's slope, which outlasts Φ's digits. */
  private search(): number {
    const { state, move, saved } = this;
    const { cells, dx } = state;
    const n = move.length;
    const descent = (): number => {
      let total = 0;
      for (let k = 0; k < n; k++)
        for (let j = 0, gradient = state.gradient[k], field = move[k]; j <= cells; j++) total += gradient[j] * field[j];
      return total;
    };
    const go = (share: number): void => {
      move.forEach((field, k) => {
        const [u, slope, fromU, fromSlope] = [state.u[k], state.slope[k], saved[k], saved[n + k]];
        for (let j = 0; j <= cells; j++) u[j] = fromU[j] + share * field[j];
        for (let i = 0; i < cells; i++) slope[i] = fromSlope[i] + (share * (field[i + 1] - field[i])) / dx;
      });
      state.evaluate();
    };
    const first = descent();
    if (!(first < 0 && first > -Infinity)) return 0;
    const ceiling = state.merit + 1e-8 * state.scale + 1e-12 * Math.abs(state.merit);
    [...state.u, ...state.slope].forEach((values, k) => saved[k].set(values));
    let [low, high, lowSlope, highSlope] = [0, 1, first, NaN];
    for (let trial = 0, share = 1; trial < MOST_TRIALS; trial++) {
      go(share);
      if (state.merit === -Infinity) return share;
      const slope = state.merit <= ceiling ? descent() : state.merit < Infinity && descent() > 0 ? descent() : NaN;
      const allowed = state.merit <= ceiling && slope <= (trial === 0 ? -LEVEL * first : 0);
      if (allowed && (trial === 0 || slope >= LEVEL * first)) return share;
      if (allowed) [low, lowSlope] = [share, slope];
      else [high, highSlope] = [share, slope];
      const secant = lowSlope / (lowSlope - highSlope);
      share = low + (high - low) * (Number.isNaN(secant) ? 0.25 : Math.min(Math.max(secant, 0.1), 0.7));
    }
    go(low);
    return low;
  }
}
