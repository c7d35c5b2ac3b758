// The phase portrait: the extremal, and level sets of H around it, in the plane of u and the stress.
import type { Extremal } from '../assurance.ts';
import { findRoot } from '../numerics/root.ts';
import type { Phase } from './arcs.ts';
import type { Path } from './path.ts';

type Trace = Extremal['portrait']['path'];

const PATH_POINTS = 400;
const LEVEL_POINTS = 160;
/** The level sets on each side of the solution's. */
const LEVELS = 6;
/** The portrait reaches this share of the path's extent past it on each side. */
const MARGIN = 0.3;
/** Level sets are cut off at this times the path's greatest stress, as near a pole of W they have no bound. */
const OVERSHOOT = 4;
const LIFT: Phase = { u: NaN, stress: NaN };

function traceOf(points: Phase[], tilt: number): Trace {
  return {
    u: Float64Array.from(points, ({ u }) => u),
    stress: Float64Array.from(points, ({ stress }) => stress + tilt),
  };
}

/** By equal steps of x on each segment, and more where u moves most, as on a long domain it does in thin layers. */
function pathPoints({ segments }: Path): Phase[] {
  const travel = segments.reduce((total, { ends }) => total + Math.abs(ends[1] - ends[0]), 0);
  const stride = Math.ceil(segments.length / PATH_POINTS);
  const points = [segments[0].at(0)];
  segments.forEach((segment, index) => {
    function reach(from: number, to: number, end: Phase, depth: number): void {
      const isFar = Math.abs(end.u - points[points.length - 1].u) > (2 * travel) / PATH_POINTS;
      const isCoarse = segment.step?.arc && depth < 4 && stride === 1;
      if (depth < 20 && (isFar || isCoarse)) {
        const middle = (from + to) / 2;
        reach(from, middle, segment.at(middle), depth + 1);
        reach(middle, to, end, depth + 1);
      } else {
        points.push(end);
      }
    }
    if (index % stride === 0 || index === segments.length - 1) reach(0, 1, segment.at(1), 0);
  });
  return points;
}

/** The values of u to draw at, with the nodes of V among them. */
function abscissae({ setting: { terrain } }: Path, points: Phase[]): number[] {
  const { nodes } = terrain;
  const [least, most] = [Math.min(...points.map(({ u }) => u)), Math.max(...points.map(({ u }) => u))];
  const distances = nodes.slice(1, -1).map(({ u }) => Math.abs(u - least));
  const nearest = Math.min(...distances.filter((distance) => distance > 1e-9 * Math.abs(least)));
  const margin = MARGIN * (most - least) || (nearest < Infinity ? nearest : Math.abs(least) || 1);
  const [from, to] = [Math.max(least - margin, nodes[0].u), Math.min(most + margin, nodes[nodes.length - 1].u)];
  const even = Array.from({ length: LEVEL_POINTS + 1 }, (_, j) => from + ((to - from) * j) / LEVEL_POINTS);
  return [...even, ...nodes.map(({ u }) => u).filter((u) => u > from && u < to)].sort((a, b) => a - b);
}

/** The curve k(p) = V(u) + lift. */
function levelSet(
  { setting: { terrain, conjugate } }: Path,
  places: number[],
  values: number[],
  lift: number,
): Phase[] {
  const branches = [conjugate.up, conjugate.down].filter(({ steps }) => steps.length > 0);
  const floor = conjugate.rest === null ? -Infinity : 0;
  const runs: { u: number; k: number }[][] = [];
  let isInside = false;
  places.forEach((u, j) => {
    const k = values[j] + lift;
    const wasInside = isInside;
    isInside = k >= floor;
    if (isInside && !wasInside) runs.push([]);
    const run = runs[runs.length - 1];
    if (isInside !== wasInside && j > 0) {
      const sign = isInside ? 1 : -1;
      const excess = (at: number): [number, number] => {
        const { value, first } = terrain.curve.sample(at);
        return [sign * (value + lift), sign * first];
      };
      run.push({ u: findRoot(excess, places[j - 1], u), k: 0 });
    }
    if (isInside) run.push({ u, k });
  });
  return runs.flatMap((run) => {
    const sides = branches.map((branch) =>
      run.map(({ u, k }) => {
        const step = branch.steps[branch.stepAt(k, 0)];
        return step.broken && k > step.from ? LIFT : { u, stress: branch.motion(k, step).stress };
      }),
    );
    // Where k = 0 the two branches join, along the stresses that W̄ carries at rest.
    const joins = [0, run.length - 1].filter((j) => sides.length === 2 && run[j].k === 0);
    return [...sides, ...joins.map((j) => sides.map((side) => side[j]))].flatMap((line) => [...line, LIFT]);
  });
}

/** `offset` is the constant part of W + V, which the path's H leaves out. */
export function* portraitOf(path: Path, offset: number): Generator<void, Extremal['portrait'], void> {
  const { terrain, conjugate, model } = path.setting;
  const points = pathPoints(path);
  const places = abscissae(path, points);
  const values = places.map((u) => terrain.curve.sample(u).value);
  const own = path.hamiltonian + (conjugate.rest ?? 0);
  const spreadOf = (list: number[]): number => Math.max(...list) - Math.min(...list);
  const onPath = points.map(({ u }) => terrain.curve.sample(u).value + own);
  const branch = conjugate.branch(conjugate.up.steps.length > 0 ? 1 : -1);
  const brisk = (branch.direction * spreadOf(places)) / model.length;
  const spread =
    spreadOf(onPath) ||
    spreadOf(values.filter(Number.isFinite)) ||
    Math.abs(onPath[0]) ||
    (branch.steps.length > 0 && Math.abs(branch.atSlope(brisk))) ||
    1;
  const steepest = OVERSHOOT * Math.max(...points.map(({ stress }) => Math.abs(stress))) || Infinity;
  const levels: Extremal['portrait']['levels'] = [];
  for (let j = -LEVELS; j <= LEVELS; j++) {
    const change = (spread * j) / (LEVELS + 1);
    const set = levelSet(path, places, values, own + change)
      .slice(0, -1)
      .map((point) => (Math.abs(point.stress) > steepest ? LIFT : point));
    if (set.length === 0 && j === 0) set.push(...points);
    const hamiltonian = path.hamiltonian - offset + change;
    if (set.some((point) => point !== LIFT)) levels.push({ hamiltonian, ...traceOf(set, model.envelope.tilt) });
    yield;
  }
  return { path: traceOf(points, model.envelope.tilt), levels };
}
