// Chooses the envelope for a W of several slopes: the exact radial one if W is isotropic, else a numerical one.
import { splitAffineIn } from '../formula/affine-part.ts';
import { ZERO } from '../formula/derivative.ts';
import { substitute, variable, type Expression } from '../formula/expression.ts';
import { Tape } from '../formula/tape.ts';
import { planarRelaxation } from '../planar/relaxation.ts';
import { shrinkOnMesh } from '../planar/shrink.ts';
import { ProblemError } from '../problem/problem-error.ts';
import { slopeName } from '../problem/vector-problem.ts';
import { RadialRelaxation } from './radial.ts';
import { shrinkRadially } from './radial-table.ts';
import type { Relaxation, Shrinker, Vectors } from './relaxation.ts';

/** Isotropy is tried at this many lengths in each factor of ten, from 1e-45 to 1e45, each in a new direction. */
const LENGTHS_PER_DECADE = 24;
const DECADES = 45;
const POINTS = 8;

/** Whether W at a slope is W on the first axis at the same length, give or take a rounding of that length. */
function isIsotropic(W: Expression, names: string[]): boolean {
  const tape = new Tape([W], names, POINTS + 1);
  const [values] = tape.outputs;
  for (let k = -DECADES * LENGTHS_PER_DECADE; k <= DECADES * LENGTHS_PER_DECADE; k++) {
    const length = 10 ** ((k + 0.37) / LENGTHS_PER_DECADE);
    const direction = names.map((_, m) => Math.sin(k * (m + Math.SQRT2) ** 1.5 + m + 1));
    const size = Math.hypot(...direction);
    tape.inputs.forEach((input, m) => {
      for (let point = 0; point < POINTS; point++)
        input[point] = m === 0 ? length * (1 + 1e-12 * (point - POINTS / 2)) : 0;
      input[POINTS] = (length * direction[m]) / size;
    });
    tape.run(POINTS + 1);
    const [turned, onAxis] = [values[POINTS], values.subarray(0, POINTS)];
    const [least, most] = [Math.min(...onAxis), Math.max(...onAxis)];
    if (Number.isFinite(turned) !== Number.isFinite(most) && !(Math.abs(turned) > 1e290 || Math.abs(most) > 1e290))
      return false;
    // Where terms cancel or W is steep, the values on the axis scatter as much as rounding can move the other.
    const slack = 1e-12 * Math.abs(most) + most - least;
    if (turned < least - slack || turned > most + slack) return false;
  }
  return true;
}

/** W is a formula of s0, s1, … `slopes` are a few that matter to the problem. */
export function relax(W: Expression, dimension: number, slopes: Vectors): Relaxation {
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
  if (dimension === 2) return planarRelaxation(W, slopes);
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
