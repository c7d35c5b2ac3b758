// Chooses the envelope for a W of several slopes: the exact radial one if W is isotropic, else a numerical one.
import { HORIZON } from '../envelope/survey.ts';
import { splitAffineIn } from '../formula/affine-part.ts';
import { ZERO } from '../formula/algebra.ts';
import { substitute, variable, type Expression } from '../formula/expression.ts';
import { centredRelaxation } from '../planar/centred.ts';
import { shrinkOnMesh } from '../planar/shrink.ts';
import { ProblemError } from '../problem/problem-error.ts';
import { slopeName } from '../problem/vector-problem.ts';
import { isIsotropic } from './isotropy.ts';
import { RadialRelaxation } from './radial.ts';
import { shrinkRadially } from './radial-table.ts';
import type { Relaxation, Shrinker, Vectors } from './relaxation.ts';

/** W is a formula of s0, s1, … `slopes` are a few that matter to the problem. */
export function relax(W: Expression, dimension: number, slopes: Vectors): Relaxation {
  // A hull of points this far out would overflow, and a walk over it would never end.
  if (!slopes.every((component) => component.every((slope) => Math.abs(slope) <= HORIZON))) {
    throw new ProblemError(
      'boundary',
      'The slopes are too large to work with. Rescale the problem, as by a change of units.',
    );
  }
  const names = Array.from({ length: dimension }, (_, k) => slopeName(k));
  const { rest, offset, tilts } = splitAffineIn(W, names);
  if (![offset, ...tilts].every(Number.isFinite))
    throw new ProblemError('energy.W', 'W is not a finite number at any slope.');
  if (isIsotropic(rest, names)) {
    const profile = names.reduce(
      (formula, name, k) => substitute(formula, name, k === 0 ? variable('ux') : ZERO),
      rest,
    );
    const relaxation = new RadialRelaxation(profile, offset, tilts);
    relaxation.refine(slopes);
    return relaxation;
  }
  if (dimension === 2) return centredRelaxation(W, slopes);
  throw new ProblemError(
    'energy.W',
    'Three or more fields are supported only when W is isotropic: a function of the length of the slope alone.',
  );
}

/** d = argmin W̄(d) + γ/2 |d − z|² for the first `count` vectors. Gives Σ W̄(d). `hints` are kept between calls. */
export function shrink(shrinker: Shrinker, z: Vectors, d: Vectors, hints: Int32Array, count: number): number {
  return shrinker.kind === 'radial'
    ? shrinkRadially(shrinker, z, d, count)
    : shrinkOnMesh(shrinker, z, d, hints, count);
}
