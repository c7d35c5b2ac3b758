// Wells may lie close together and far from zero, as those of a stretch near 1 do. Samples are graded about zero, so such
// a W is relaxed as a function of the distance from its wells' middle.
import type { Expression } from '../formula/expression.ts';
import { slopeName } from '../problem/vector-problem.ts';
import { landmarksOf, movedTo } from '../vector/landmarks.ts';
import type { Mixture, PlanarShrinker, Relaxation, Vectors } from '../vector/relaxation.ts';
import type { Mesh } from './hull.ts';
import { planarRelaxation } from './relaxation.ts';

/** A component is centred if its landmarks are this many times further from zero than from their middle. */
const REMOTE = 4;

class CentredRelaxation implements Relaxation {
  readonly dimension = 2;
  readonly offset: number;
  readonly tilt: number[];
  readonly feature: number;
  readonly centre: number[];
  private readonly inner: Relaxation;
  private mesh: Mesh | null = null;

  /** `W` is a formula of the distance from the centre. */
  constructor(W: Expression, centre: number[], slopes: Vectors) {
    this.centre = centre;
    this.inner = planarRelaxation(W, this.inward(slopes), centre);
    const { offset, tilt, feature } = this.inner;
    [this.offset, this.tilt, this.feature] = [offset - tilt[0] * centre[0] - tilt[1] * centre[1], tilt, feature];
  }

  get error(): number {
    return this.inner.error;
  }

  W(slope: number[]): number {
    return this.inner.W(slope.map((component, k) => component - this.centre[k]));
  }

  values(slopes: Vectors, values: Float64Array): void {
    this.inner.values(this.inward(slopes), values);
  }

  conjugateSum(stresses: Vectors): number {
    return stresses.reduce(
      (total, component, k) => total + this.centre[k] * component.reduce((all, stress) => all + stress, 0),
      this.inner.conjugateSum(stresses),
    );
  }

  mixtureAt(slope: number[]): Mixture | null {
    const mixture = this.inner.mixtureAt(slope.map((component, k) => component - this.centre[k]));
    const outward = (phase: number[]): number[] => phase.map((component, k) => component + this.centre[k]);
    return mixture && { ...mixture, phases: mixture.phases.map(outward) };
  }

  refine(slopes: Vectors, tolerance: number): boolean {
    const changed = this.inner.refine(this.inward(slopes), tolerance);
    if (changed) this.mesh = null;
    return changed;
  }

  shrinker(gamma: number): PlanarShrinker {
    if (!this.mesh) {
      const mesh = (this.inner.shrinker(gamma) as PlanarShrinker).mesh as Mesh;
      this.mesh = { ...mesh, points: mesh.points.map((value, k) => (k % 3 < 2 ? value + this.centre[k % 3] : value)) };
    }
    return { kind: 'planar', gamma, mesh: this.mesh };
  }

  private inward(slopes: Vectors): Vectors {
    return slopes.map((component, k) => component.map((value) => value - this.centre[k]));
  }
}

/** W is a formula of s0 and s1. `slopes` are a few that matter to the problem. */
export function centredRelaxation(W: Expression, slopes: Vectors): Relaxation {
  const names = [slopeName(0), slopeName(1)];
  const landmarks = landmarksOf(W, names);
  const centre = names.map((_, k) => {
    const places = landmarks.map((landmark) => landmark[k]);
    const [low, high] = [Math.min(...places), Math.max(...places)];
    return Math.abs(low + high) > REMOTE * (high - low) ? (low + high) / 2 : 0;
  });
  return centre.some((at) => at !== 0)
    ? new CentredRelaxation(movedTo(W, names, centre), centre, slopes)
    : planarRelaxation(W, slopes);
}
