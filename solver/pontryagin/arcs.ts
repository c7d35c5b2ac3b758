// The arcs across one monotone stretch of V, by quadrature in u: the length is ∫ du / u′, with u′ from k = V(u) + constant.
import type { Curve, Sample } from '../formula/curve.ts';
import type { Branch, Step } from './conjugate.ts';
import { Quadrature, type Integrand } from './quadrature.ts';
import { Rise } from './rise.ts';

export interface Phase {
  u: number;
  stress: number;
}

/** A part of an extremal on which the slope is continuous. */
export interface Segment {
  /** `flat`: V is constant along it. `crawl`: u is nearer to a well than can be told, but never stops. */
  kind: 'arc' | 'flat' | 'plateau' | 'crawl';
  /** In x; infinite if a well is approached for ever. */
  length: number;
  /** ∫ W̄ + V dx. */
  energy: number;
  /** u and u′ at its start and at its end. */
  ends: [number, number];
  slopes: [number, number];
  /** Null at rest. */
  step: Step | null;
  /** After this share of its length. */
  at(share: number): Phase;
}

/** A point on a level set. There k is `k + extra`. */
export interface Place {
  sample: Sample;
  k: number;
  extra: number;
}

/** What is needed of a part of a segment, by the distance from the foot of the stretch. */
interface Transit {
  length: number;
  energy: number;
  /** The distance after this share of the length. */
  reach(share: number): number;
}

/** Near rest the variable is t = log(whole distance / distance), on these ranges. Past the last, a power law serves. */
const DEPTHS = [0, 2, 6, 14, 30, 62];
/** An integrand that dies away more slowly than this in t has no finite integral. */
const LEAST_DECAY = 1e-3;

function plainTransit(f: Integrand, near: number, far: number, tolerance: number): Transit {
  const quadrature = new Quadrature(f, tolerance);
  quadrature.extend(near, far);
  const { length, energy } = quadrature;
  return { length, energy, reach: (share) => quadrature.reach(share * length) };
}

/** From a foot at or near which the slope vanishes, as any power of the distance. */
function singularTransit(f: Integrand, far: number, tolerance: number): Transit {
  const inDepth: Integrand = (t) => {
    const distance = far * Math.exp(-t);
    const point = f(distance);
    point.pace *= distance;
    return point;
  };
  const quadrature = new Quadrature(inDepth, tolerance);
  let [depth, tail, decay, density] = [0, Infinity, 0, 0];
  for (let i = 1; i < DEPTHS.length && !(tail <= 1e-11 * quadrature.length); i++) {
    quadrature.extend(depth, DEPTHS[i]);
    depth = DEPTHS[i];
    const last = inDepth(depth);
    decay = Math.log(inDepth(depth - 1).pace / last.pace);
    [tail, density] = [decay > LEAST_DECAY ? last.pace / decay : Infinity, last.density];
  }
  const length = quadrature.length + tail;
  return {
    length,
    energy: quadrature.energy + tail * density,
    reach: (share) =>
      share * length <= tail
        ? far * Math.exp(-depth) * ((share * length) / tail || 0) ** (1 / decay)
        : far * Math.exp(-quadrature.reach((1 - share) * length)),
  };
}

/** At one slope, where only V needs quadrature. A table has thousands of these, mostly so short that three points do. */
function straightTransit(rise: Rise, step: Step, near: number, far: number, tolerance: number): Transit {
  const pace = 1 / Math.abs(step.inner.slope);
  const floor = step.inner.value + rise.foot.value;
  const [centre, half] = [(near + far) / 2, (far - near) / 2];
  const [middle, offset] = [rise.height(centre), half * Math.sqrt(0.6)];
  const bend = rise.height(centre - offset) + rise.height(centre + offset) - 2 * middle;
  const length = (far - near) * pace;
  const f: Integrand = (distance) => {
    const height = rise.height(distance);
    return { pace, density: floor + height, size: Math.abs(floor) + height };
  };
  const isShort = half < 0.01 * centre && Math.abs(bend) <= Math.sqrt(tolerance) * middle;
  const energy = isShort ? length * (floor + middle + (5 * bend) / 18) : plainTransit(f, near, far, tolerance).energy;
  return { length, energy, reach: (share) => near + share * (far - near) };
}

/** At one slope across a flat of V. */
export function flatSegment(
  ends: [number, number],
  length: number,
  density: number,
  stress: number,
  step: Step,
): Segment {
  const slope = (ends[1] - ends[0]) / length;
  const at = (share: number): Phase => ({ u: ends[0] + share * (ends[1] - ends[0]), stress });
  return { kind: 'flat', length, energy: length * density, ends, slopes: [slope, slope], step, at };
}

/** The segments from one place to the next, in order. `gain` has the sign of V's change on the way. */
export function arcsAcross(
  curve: Curve,
  branch: Branch,
  from: Place,
  to: Place,
  gain: number,
  tolerance: number,
): Segment[] {
  const width = Math.abs(to.sample.at - from.sample.at);
  if (!((to.sample.at - from.sample.at) * branch.direction > 0)) return [];
  const [foot, top] = gain >= 0 ? [from, to] : [to, from];
  const first = branch.stepAt(foot.k, foot.extra);
  const least = Math.max(foot.k + foot.extra, branch.steps[0].from);
  if (gain === 0) {
    const step = branch.steps[first];
    const { slope, stress, value } = branch.motion(least, step);
    return [
      flatSegment([from.sample.at, to.sample.at], width / Math.abs(slope), value + foot.sample.value, stress, step),
    ];
  }

  const rise = new Rise(curve, foot.sample, top.sample.at);
  const last = Math.max(first, branch.stepAt(top.k, top.extra));
  const uAt = (distance: number): number =>
    distance === width ? top.sample.at : foot.sample.at + rise.side * distance;
  const segments: Segment[] = [];
  for (let index = first, near = 0, reached = 0; index <= last; index++) {
    const step = branch.steps[index];
    const height = step.to - foot.k - foot.extra;
    const guess = near > 0 ? near * (height / reached) ** (reached / (near * rise.gradient)) : undefined;
    const isLast = index === last || top.k - step.to + top.extra <= 0;
    const far = isLast ? width : rise.distance(height, near, width, guess);
    if (!(far > near)) continue;

    const motionAt = (distance: number): ReturnType<Branch['motion']> =>
      branch.motion(least + rise.height(distance), step);
    const f: Integrand = (distance) => {
      const lift = rise.height(distance);
      const { slope, value } = branch.motion(least + lift, step);
      const size = Math.abs(value) + Math.abs(foot.sample.value) + lift;
      return { pace: 1 / Math.abs(slope), density: value + foot.sample.value + lift, size };
    };
    const transit = !step.arc
      ? straightTransit(rise, step, near, far, tolerance)
      : step.inner.slope === 0 && least < 0.1 * rise.height(far)
        ? singularTransit(f, far, tolerance)
        : plainTransit(f, near, far, tolerance);
    const [start, end] = gain > 0 ? [near, far] : [far, near];
    const slopeAt = (distance: number): number =>
      step.arc ? (distance === 0 ? branch.motion(least, step) : motionAt(distance)).slope : step.inner.slope;
    segments.push({
      kind: 'arc',
      length: transit.length,
      energy: transit.energy,
      ends: [uAt(start), uAt(end)],
      slopes: [slopeAt(start), slopeAt(end)],
      step,
      at(share) {
        const distance = share <= 0 ? start : share >= 1 ? end : transit.reach(gain > 0 ? share : 1 - share);
        return { u: uAt(distance), stress: (distance === 0 ? branch.motion(least, step) : motionAt(distance)).stress };
      },
    });
    [near, reached] = [far, height];
  }
  return gain > 0 ? segments : segments.reverse();
}
