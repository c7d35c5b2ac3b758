// The envelope of an isotropic W is that of its profile along any line through zero, turned about zero.
import { buildEnvelope, relaxedValues } from '../envelope/envelope.ts';
import { GAP, pieceAt, type Envelope } from '../envelope/graph.ts';
import { NEAR_HORIZON, NEAR_ZERO } from '../envelope/survey.ts';
import { BLOCK, conjugateSum } from '../checks/conjugate.ts';
import type { Expression } from '../formula/expression.ts';
import { RULE_OUT } from '../planar/surface.ts';
import { ProblemError } from '../problem/problem-error.ts';
import { brokenLine, shrinkTable, type BrokenLine } from './radial-table.ts';
import type { Mixture, RadialShrinker, Relaxation, Vectors } from './relaxation.ts';

/** A slope within this share of a gap's width from its edge is that phase: a plate's solver can tell no nearer. */
const EDGE = 1e-3;
/** The broken line reaches this many times the greatest slope. */
const HEADROOM = 8;
/** If the stress grows by more than this over that headroom, as an exponential's does, its last value is no scale. */
const STEEP = 1e4;

export function lengthsOf(vectors: Vectors): Float64Array {
  const lengths = new Float64Array(vectors[0].length);
  for (const component of vectors) for (let i = 0; i < lengths.length; i++) lengths[i] += component[i] * component[i];
  for (let i = 0; i < lengths.length; i++) lengths[i] = Math.sqrt(lengths[i]);
  return lengths;
}

/** A line's faults advise the key `slopes`, which these problems do not have. */
function envelopeOf(profile: Expression): Envelope {
  try {
    return buildEnvelope({ kind: 'formula', expression: profile }, [-Infinity, Infinity]);
  } catch (error) {
    if (!(error instanceof ProblemError)) throw error;
    const { place, cause } = error.fault;
    throw new ProblemError(
      place,
      cause.replace(/Set slopes .*/, RULE_OUT).replace('Limit the slopes, or change', 'Change'),
    );
  }
}

export class RadialRelaxation implements Relaxation {
  readonly dimension: number;
  readonly offset: number;
  readonly tilt: number[];
  readonly centre: number[];
  readonly feature: number;
  readonly error = 0;
  /** Of the profile. */
  readonly envelope: Envelope;
  private line: BrokenLine;
  private reach: number;

  /** `profile` is a formula of `ux`, with no linear term. */
  constructor(profile: Expression, offset: number, tilt: number[]) {
    this.envelope = envelopeOf(profile);
    this.dimension = tilt.length;
    this.offset = offset + this.envelope.offset;
    this.tilt = tilt;
    this.centre = tilt.map(() => 0);
    const { slope, open } = this.envelope;
    const knots = slope.filter((at) => at > NEAR_ZERO && at < NEAR_HORIZON && !(open[1] && at === slope.at(-1)));
    this.feature = knots[0] ?? 0;
    this.reach = this.feature;
    this.line = brokenLine(this.envelope, HEADROOM * (this.feature || 1));
  }

  W(slope: number[]): number {
    return this.envelope.W(Math.hypot(...slope));
  }

  values(slopes: Vectors, values: Float64Array): void {
    values.set(relaxedValues(this.envelope, lengthsOf(slopes)));
  }

  conjugateSum(stresses: Vectors): number {
    const { radius, stress } = this.line;
    const near = stress.find((size, k) => size > 0 && radius[k] >= this.reach) ?? Infinity;
    const sizes = { slope: radius[radius.length - 1], stress: Math.min(stress[stress.length - 1], STEEP * near) || 1 };
    const conjugate = conjugateSum(this.envelope, sizes);
    const knots = this.envelope.stress;
    const limit = knots[knots.length - 2];
    // A stress at the limit of what W̄ carries comes back a rounding above it.
    const lengths = lengthsOf(stresses).map((size) => (size > limit && size < limit * (1 + 1e-11) ? limit : size));
    let total = 0;
    for (let start = 0; start < lengths.length; start += BLOCK) {
      const block = lengths.subarray(start, start + BLOCK);
      total += conjugate(
        block,
        block.map((size) => radius[pieceAt(stress, size)]),
      );
    }
    return total;
  }

  mixtureAt(slope: number[]): Mixture | null {
    const length = Math.sqrt(slope.reduce((total, component) => total + component * component, 0));
    const gap = this.envelope.gaps.get(pieceAt(this.envelope.slope, length));
    if (!gap) return null;
    const fraction = (length - gap.from) / (gap.to - gap.from);
    if (!(fraction > EDGE && fraction < 1 - EDGE)) return null;
    const direction = slope.map((component, k) => (length > 0 ? component / length : Number(k === 0)));
    return {
      phases: [gap.from, gap.to].map((size) => direction.map((component) => size * component)),
      fractions: [1 - fraction, fraction],
      // A gap across zero is a flat disc, with phases all round its rim.
      unique: gap.unique && gap.from >= 0,
    };
  }

  breaksAt(length: number): boolean {
    const { slope, kind, gaps } = this.envelope;
    const piece = pieceAt(slope, length);
    return (
      kind[piece] === GAP && gaps.get(piece)?.to === Infinity && length > slope[piece] * (1 + 10 * EDGE) + NEAR_ZERO
    );
  }

  refine(slopes: Vectors): boolean {
    const greatest = lengthsOf(slopes).reduce((most, length) => Math.max(most, length), 0);
    if (!(greatest > 0) || (greatest < (HEADROOM / 2) * this.reach && greatest > this.reach / HEADROOM)) return false;
    if (greatest < this.feature && this.reach === this.feature) return false;
    this.reach = Math.max(greatest, this.feature);
    this.line = brokenLine(this.envelope, HEADROOM * this.reach);
    return true;
  }

  shrinker(gamma: number): RadialShrinker {
    return { kind: 'radial', gamma, table: shrinkTable(this.line, gamma) };
  }
}
