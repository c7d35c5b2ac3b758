// The kinetic part of the Hamiltonian, k(p) = W̄*(p) + W̄(0), and its inverse on each side of zero slope.
// k is zero at the stresses that W̄ carries at rest, and grows with the speed |u′| at the rate dk/dp = u′.
import { greatestSlope, leastSlope, relaxedValues, slopeAt } from '../envelope/envelope.ts';
import { ARC, KINK, pieceAt, type Envelope } from '../envelope/graph.ts';
import { NEAR_ZERO, ROUNDING } from '../envelope/survey.ts';
import { EPSILON, plunges } from '../numerics/root.ts';
import { SmoothArc, type Motion } from './smooth-arc.ts';

/** A range of k on which the slope changes smoothly or, at a kink or a wall, not at all. It jumps from step to step. */
export interface Step {
  from: number;
  to: number;
  /** At the slow end and at the fast end. */
  inner: Motion;
  outer: Motion;
  arc: SmoothArc | null;
  /** The slope stands for infinity: u jumps. */
  broken: boolean;
}

/** The knots' slopes, with those that are zero but for rounding made so. */
function cleanSlopes({ slope, stress, open }: Envelope): Float64Array {
  // A level piece that runs off to infinity has no width by which to judge.
  const endless = [stress[1], stress[stress.length - 2]].filter((_, side) => open[side]);
  const isLost = (j: number, other: number): boolean =>
    stress[j] === stress[other] && !endless.includes(stress[j]) && Math.abs(slope[j]) <= 1e-13 * Math.abs(slope[other]);
  const lost = slope.filter((at, j) => Math.abs(at) <= NEAR_ZERO || isLost(j, j - 1) || isLost(j, j + 1));
  return slope.map((at) => (lost.includes(at) ? 0 : at));
}

/** Whether W̄ is finite at zero slope, so that u can stand still. */
function canRest(envelope: Envelope): boolean {
  const edge = Math.min(Math.max(0, leastSlope(envelope)), greatestSlope(envelope));
  if (edge === 0 || Math.abs(edge) > NEAR_ZERO) return edge === 0;
  const [far, middle, near] = relaxedValues(envelope, Float64Array.of(edge * 1e20, edge * 1e10, edge));
  return !plunges(-far, -middle, -near);
}

/** Motion up (`direction` 1) or down (−1). It has no steps if W allows none. */
export class Branch {
  readonly direction: number;
  readonly steps: Step[] = [];
  /** The stress at which the motion sets in. */
  readonly onset: number;
  private readonly envelope: Envelope;
  private readonly starts: Float64Array;

  /** `rest` is W̄(0), or null if that is infinite; k is then W̄* itself, and has no least value. */
  constructor(envelope: Envelope, direction: number, rest: number | null) {
    const { stress, value, kind, arcs, open } = envelope;
    const slope = rest === null ? envelope.slope : cleanSlopes(envelope);
    const knot = (j: number): Motion => ({ slope: slope[j], stress: stress[j], value: value[j] });
    const base = rest ?? 0;
    let onset: number | undefined;
    let from = rest === null ? -Infinity : 0;
    for (let count = 0; count < kind.length; count++) {
      const piece = direction > 0 ? count : kind.length - 1 - count;
      let [inner, outer] = direction > 0 ? [knot(piece), knot(piece + 1)] : [knot(piece + 1), knot(piece)];
      if (outer.slope * direction <= 0) continue;
      if (kind[piece] === ARC && inner.slope * direction < 0) {
        const atRest = new Float64Array(1);
        relaxedValues(envelope, new Float64Array(1), atRest);
        inner = { slope: 0, stress: atRest[0], value: base };
      }
      onset ??= inner.stress;
      if (kind[piece] !== KINK && (kind[piece] !== ARC || inner.stress === outer.stress)) continue;

      const arc = kind[piece] === ARC && arcs ? new SmoothArc(arcs, inner, outer, base) : null;
      if (arc) outer = arc.outer;
      else inner = { ...outer, stress: inner.stress };
      const direct = arc ? arc.top : outer.slope * outer.stress - outer.value + base;
      const to = Math.max(
        from,
        arc || from === -Infinity ? direct : from + outer.slope * (outer.stress - inner.stress),
      );
      const broken = count === kind.length - 1 && open[Number(direction > 0)];
      if (to > from) this.steps.push({ from, to, inner, outer, arc, broken });
      from = to;
    }
    this.envelope = envelope;
    this.direction = direction;
    this.onset = onset ?? direction * Infinity;
    this.starts = Float64Array.from([...this.steps.map((step) => step.from), Infinity]);
  }

  /** The step that holds k + extra. The sum is never formed, as `extra` may be far below the rounding of k. */
  stepAt(k: number, extra: number): number {
    const { steps } = this;
    let index = pieceAt(this.starts, k + extra);
    while (index > 0 && k - steps[index].from + extra < 0) index--;
    while (index < steps.length - 1 && k - steps[index].to + extra >= 0) index++;
    return index;
  }

  motion(k: number, step = this.steps[this.stepAt(k, 0)]): Motion {
    const { from, to, inner, outer, arc } = step;
    if (arc) return k <= from ? inner : k >= to ? outer : arc.motion(k);
    const stress = from > -Infinity ? inner.stress + (k - from) / inner.slope : outer.stress + (k - to) / inner.slope;
    return { ...inner, stress };
  }

  /** A value of k at which this slope is possible. */
  atSlope(slope: number): number {
    const speed = Math.abs(slope);
    const step = this.steps.find(({ outer }) => Math.abs(outer.slope) >= speed) ?? this.steps[this.steps.length - 1];
    if (step.arc && speed > Math.abs(step.inner.slope)) return step.arc.kinetic(slope);
    return step.from > -Infinity ? step.from : step.to;
  }

  /** k at a stress beyond the onset. */
  atStress(stress: number): number {
    const slack = ROUNDING * Math.abs(stress) + EPSILON * Math.abs(this.envelope.tilt);
    const beyond = (motion: Motion): number => (stress - motion.stress) * this.direction;
    const step = this.steps.find(({ outer }) => beyond(outer) <= slack) ?? this.steps[this.steps.length - 1];
    const { from, to, inner, outer, arc } = step;
    if (beyond(outer) >= -slack) return to;
    if (beyond(inner) <= slack) return from;
    if (arc) return arc.kinetic(slopeAt(this.envelope, stress));
    return from > -Infinity ? from + inner.slope * (stress - inner.stress) : to + inner.slope * (stress - outer.stress);
  }
}

export class Conjugate {
  /** W̄(0), or null if u cannot stand still. */
  readonly rest: number | null;
  readonly up: Branch;
  readonly down: Branch;
  private readonly tilt: number;

  constructor(envelope: Envelope) {
    // A kink at zero is placed a hair to one side, where W̄ is a hair above W(0).
    const [relaxed, plain] = [relaxedValues(envelope, new Float64Array(1))[0], envelope.W(0)];
    this.rest = !canRest(envelope) ? null : plain < relaxed ? plain : relaxed;
    this.up = new Branch(envelope, 1, this.rest);
    this.down = new Branch(envelope, -1, this.rest);
    this.tilt = envelope.tilt;
  }

  branch(direction: number): Branch {
    return direction > 0 ? this.up : this.down;
  }

  /** Which way u moves under this stress, or 0 if it may rest. */
  directionAt(stress: number): number {
    if (this.rest === null) return this.up.steps.length > 0 ? 1 : -1;
    const slack = ROUNDING * (Math.abs(stress) + Math.abs(this.tilt));
    return stress > this.up.onset + slack ? 1 : stress < this.down.onset - slack ? -1 : 0;
  }
}
