// W̄ for either kind of W, and the look-ups in its graph.
import { findRoot } from '../numerics/root.ts';
import type { Problem } from '../problem/problem.ts';
import { formulaEnvelope } from './formula-envelope.ts';
import { ARC, KINK, levelValue, pieceAt, type Envelope } from './graph.ts';
import { smoothEnvelope } from './smooth-envelope.ts';
import { checkMagnitudes } from './table-ends.ts';
import { tableEnvelope } from './table-envelope.ts';

export function buildEnvelope(W: Problem['W'], limits: [number, number], centre = 0, effort = 1): Envelope {
  if (W.kind === 'formula') return formulaEnvelope(W.expression, limits, centre, effort);
  checkMagnitudes(W);
  return (W.smooth ? smoothEnvelope : tableEnvelope)(W, limits);
}

export const leastSlope = ({ slope }: Envelope): number => slope[0];
export const greatestSlope = ({ slope }: Envelope): number => slope[slope.length - 1];

/** W̄ at each slope, or at the wall for a slope beyond it. `stresses` gets the stress there that is nearest zero. */
export function relaxedValues(envelope: Envelope, slopes: Float64Array, stresses?: Float64Array): Float64Array {
  const { slope, stress, value, kind, arcs } = envelope;
  const values = new Float64Array(slopes.length);
  const waiting = new Int32Array(arcs?.block ?? 0);
  let count = 0;
  function flush(): void {
    if (!arcs) return;
    arcs.run(count);
    const [W, first] = arcs.outputs;
    for (let k = 0; k < count; k++) values[waiting[k]] = W[k];
    if (stresses) for (let k = 0; k < count; k++) stresses[waiting[k]] = first[k];
    count = 0;
  }
  let piece = 0;
  for (let i = 0; i < slopes.length; i++) {
    const at = slopes[i];
    if (!(at >= slope[piece] && at < slope[piece + 1])) piece = pieceAt(slope, at);
    if (kind[piece] === KINK) {
      values[i] = value[piece];
      if (stresses) stresses[i] = Math.min(Math.max(0, stress[piece]), stress[piece + 1]);
    } else if (kind[piece] === ARC && arcs) {
      arcs.inputs[0][count] = at;
      waiting[count++] = i;
      if (count === arcs.block) flush();
    } else {
      values[i] = levelValue(envelope, piece, at);
      if (stresses) stresses[i] = stress[piece + 1];
    }
  }
  flush();
  return values;
}

/** The greatest slope that carries this stress. */
export function slopeAt(envelope: Envelope, target: number): number {
  const { slope, stress, kind, arcs } = envelope;
  const piece = pieceAt(stress, target);
  if (kind[piece] !== ARC || !arcs || stress[piece] === target) return slope[piece];
  const excess = (at: number): [number, number] => {
    arcs.inputs[0][0] = at;
    arcs.run(1);
    return [arcs.outputs[1][0] - target, arcs.outputs[2][0]];
  };
  return findRoot(excess, slope[piece], slope[piece + 1]);
}
