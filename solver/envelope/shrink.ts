// The shrink operator: d = argmin W̄(d) + γ/2 (d − u′ − b)², a look-up in the envelope's graph.
// The Bregman variable is held as the stress γb, so that γ can change without it.
// On straight pieces and kinks it is the piecewise shrink Sₚ of the paper's section 3.1. On an arc it solves
// W′(d) = γ(u′ + b − d) by Newton's method, where the paper would have samples of W.
import { between, EPSILON } from '../numerics/root.ts';
import { ARC, KINK, levelValue, type Envelope } from './graph.ts';

/** The split variables, one of each in a cell. */
export interface Cells {
  /** u′ and γb: the operator's inputs. */
  slope: Float64Array;
  multiplier: Float64Array;
  /** d, and the stress γ(u′ + b − d) that W̄ has there. The last d is the first guess at the next. */
  shrunk: Float64Array;
  stress: Float64Array;
  /** ∂stress/∂u′: 0 on a level piece, γ at a kink, and γ and W″ in series on an arc. */
  stiffness: Float64Array;
  /** Where d lies in the graph. */
  piece: Int32Array;
}

export function allocateCells(count: number): Cells {
  const field = (): Float64Array => new Float64Array(count);
  const piece = new Int32Array(count);
  return { slope: field(), multiplier: field(), shrunk: field(), stress: field(), stiffness: field(), piece };
}

/** A Newton step this small, against the scales, leaves an error of its square. */
const LAST_STEP = 1e-7;
const STIFFEST = 1e250;

export class Shrink {
  private readonly envelope: Envelope;
  // Cells on arcs wait here, each with a bracket, until there are enough for a run of the tape.
  private readonly waiting: Int32Array;
  private readonly low: Float64Array;
  private readonly high: Float64Array;
  private readonly lastStep: Float64Array;
  private count = 0;
  private slopeTolerance = 0;
  private stressTolerance = 0;

  constructor(envelope: Envelope) {
    const block = envelope.arcs?.block ?? 0;
    this.envelope = envelope;
    this.waiting = new Int32Array(block);
    this.low = new Float64Array(block);
    this.high = new Float64Array(block);
    this.lastStep = new Float64Array(block);
  }

  /** Shrinks every cell, and gives Σ W̄(d). */
  apply(cells: Cells, gamma: number, slopeScale: number, stressScale: number): number {
    const { envelope } = this;
    const { slope: knotSlope, stress: knotStress, value, kind, arcs } = envelope;
    const { slope, multiplier, shrunk, stress, stiffness, piece } = cells;
    this.slopeTolerance = LAST_STEP * slopeScale;
    this.stressTolerance = LAST_STEP * stressScale;
    let total = 0;
    for (let i = 0; i < slope.length; i++) {
      const s = slope[i];
      const q = multiplier[i];
      let j = piece[i];
      if (knotStress[j] - q > gamma * (s - knotSlope[j]) || knotStress[j + 1] - q <= gamma * (s - knotSlope[j + 1])) {
        piece[i] = j = this.locate(s, q, gamma);
      }
      if (kind[j] === KINK) {
        shrunk[i] = knotSlope[j];
        stress[i] = q + gamma * (s - knotSlope[j]);
        stiffness[i] = gamma;
        total += value[j];
      } else if (kind[j] === ARC && arcs) {
        const k = this.count++;
        // Continue along the tangent from the last answer.
        const guess = shrunk[i] + (s - shrunk[i] + (q - stress[i]) / gamma) * (1 - stiffness[i] / gamma);
        arcs.inputs[0][k] = Math.min(Math.max(guess || 0, knotSlope[j]), knotSlope[j + 1]);
        this.waiting[k] = i;
        this.low[k] = knotSlope[j];
        this.high[k] = knotSlope[j + 1];
        this.lastStep[k] = Infinity;
        while (this.count === arcs.block) total += this.newtonStep(cells, gamma);
      } else {
        stress[i] = knotStress[j + 1];
        shrunk[i] = s + (q - knotStress[j + 1]) / gamma;
        stiffness[i] = 0;
        total += levelValue(envelope, j, shrunk[i]);
      }
    }
    while (this.count > 0) total += this.newtonStep(cells, gamma);
    return total;
  }

  /** The piece that the line stress = q + γ(s − slope) crosses. */
  private locate(s: number, q: number, gamma: number): number {
    const { slope, stress } = this.envelope;
    let low = 0;
    let high = slope.length - 2;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (stress[middle] - q <= gamma * (s - slope[middle])) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  /** One safeguarded step on W′(d) = q + γ(s − d) for each waiting cell. Gives Σ W(d) of those that it finishes. */
  private newtonStep({ slope, multiplier, shrunk, stress, stiffness }: Cells, gamma: number): number {
    const { arcs } = this.envelope;
    if (!arcs) return 0;
    const { waiting, low, high, lastStep, count, slopeTolerance, stressTolerance } = this;
    const at = arcs.inputs[0];
    const [W, first, second] = arcs.outputs;
    arcs.run(count);
    let total = 0;
    let kept = 0;
    for (let k = 0; k < count; k++) {
      const i = waiting[k];
      const d = at[k];
      const curvature = second[k] > 0 ? Math.min(second[k], STIFFEST) : 0;
      const excess = first[k] - multiplier[i] - gamma * (slope[i] - d);
      const compliance = 1 / (curvature + gamma);
      const step = -excess * compliance;
      const size = Math.abs(step);
      if ((size > slopeTolerance || curvature * size > stressTolerance) && size > EPSILON * Math.abs(d)) {
        const from = excess < 0 ? d : Math.max(low[k], d - (2 * excess) / gamma);
        const to = excess < 0 ? Math.min(high[k], d - (2 * excess) / gamma) : d;
        const next = d + step > from && d + step < to && size <= lastStep[k] / 2 ? d + step : between(from, to);
        if (next > from && next < to) {
          waiting[kept] = i;
          low[kept] = from;
          high[kept] = to;
          lastStep[kept] = Math.abs(next - d);
          at[kept++] = next;
          continue;
        }
      }
      shrunk[i] = d + step;
      stress[i] = first[k] + curvature * step;
      stiffness[i] = gamma * (curvature * compliance);
      total += W[k] + step * (first[k] + (curvature * step) / 2);
    }
    this.count = kept;
    return total;
  }
}
