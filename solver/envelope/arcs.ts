// The parts of a surveyed curve that can lie on its envelope, and the common tangent of two of them.
import type { Curve, Sample } from '../formula/curve.ts';
import { EPSILON, findRoot } from '../numerics/root.ts';
import { isUsable, ROUNDING, TINY, type Span } from './survey.ts';

/** A smooth convex stretch, or a lone point when `from` is `to`. */
export interface Arc {
  from: Sample;
  to: Sample;
}

/** A line that supports two arcs. `left` is `right` where they meet at a convex kink. */
export interface Tangent {
  stress: number;
  left: Sample;
  right: Sample;
}

export const isPoint = (arc: Arc): boolean => arc.from === arc.to;

/** Whether two samples are one point of a continuous curve, seen from either side of a break. */
export function coincide(a: Sample, b: Sample): boolean {
  const distance = Math.abs(b.at - a.at);
  const steepness = Math.max(Math.abs(a.first) || 0, Math.abs(b.first) || 0);
  const blur = 256 * EPSILON * Math.abs(a.at) + 16 * TINY;
  const slack = ROUNDING * Math.abs(a.value) + (Number.isFinite(steepness) ? steepness * blur : 0);
  return distance <= blur && Math.abs(b.value - a.value) <= slack + TINY;
}

export function arcsOf(spans: Span[]): Arc[] {
  const arcs: Arc[] = [];
  function addPoint(sample: Sample): void {
    const last = arcs.at(-1);
    if (!Number.isFinite(sample.value) || (last && (last.to.at >= sample.at || coincide(last.to, sample)))) return;
    arcs.push({ from: sample, to: sample });
  }
  for (const { kind, from, to } of spans) {
    if (kind === 'convex' && to.at > from.at) {
      for (let last = arcs.at(-1); last && isPoint(last) && coincide(last.to, from); last = arcs.at(-1)) arcs.pop();
      arcs.push({ from, to });
    } else if (kind === 'concave' || kind === 'break') {
      [from, to].forEach(addPoint);
    } else if (kind === 'unseen') {
      [from, to].filter(isUsable).forEach(addPoint);
    }
  }
  return arcs;
}

/** The point at which a line of this gradient supports the arc. */
export function support(curve: Curve, { from, to }: Arc, stress: number, near?: number): Sample {
  if (from === to || stress <= from.first) return from;
  if (stress >= to.first) return to;
  let sample = from;
  const excess = (at: number): [number, number] => {
    sample = curve.sample(at);
    return [sample.first - stress, sample.second];
  };
  findRoot(excess, from.at, to.at, near !== undefined && near > from.at && near < to.at ? near : undefined);
  return sample;
}

export function commonTangent(curve: Curve, a: Arc, b: Arc): Tangent {
  let [left, right] = [a.to, b.from];
  if (coincide(left, right) && !(left.first - right.first > ROUNDING * Math.abs(left.first) + TINY)) {
    return { stress: left.first, left, right: left };
  }

  // How far the line that supports `a` passes above the one that supports `b`. It grows with the stress.
  function clearance(stress: number): [number, number] {
    left = support(curve, a, stress, left.at);
    right = support(curve, b, stress, right.at);
    const width = right.at - left.at;
    return [stress * width - (right.value - left.value), width];
  }
  const chord = (): number => (right.value - left.value) / (right.at - left.at);
  const guess = coincide(left, right) ? (left.first + right.first) / 2 : chord();
  let stress = findRoot(clearance, -Number.MAX_VALUE, Number.MAX_VALUE, Number.isFinite(guess) ? guess : 0);

  // At an asymptote the point of support runs off to the horizon, where any stress looks like a root.
  const margin = 1e-11 * Math.abs(stress);
  const steep = (first: number): boolean => Math.abs(first - stress) <= margin;
  if (steep(b.to.first) && clearance(stress - 2 * margin)[0] > 0) {
    stress = findRoot(clearance, -Number.MAX_VALUE, stress - 2 * margin, chord());
  } else if (steep(a.from.first) && clearance(stress + 2 * margin)[0] < 0) {
    stress = findRoot(clearance, stress + 2 * margin, Number.MAX_VALUE, chord());
  }
  clearance(stress);
  return { stress, left, right };
}
