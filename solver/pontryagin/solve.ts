// The semi-analytic method. With no x in V, Pontryagin's principle keeps H = W̄*(p) − V(u) constant, so that an extremal
// is a few quadratures in u on one level set of H, joined by jumps across flat pieces of W̄ and by plateaus.
// The paper's section 2 does this by hand for its Examples 1 to 3.
import type { Extremal } from '../assurance.ts';
import { Curve } from '../formula/curve.ts';
import { mentions } from '../formula/expression.ts';
import type { Model } from '../line/model.ts';
import { poleWarnings } from '../measure/warnings.ts';
import { ProblemError } from '../problem/problem-error.ts';
import type { Problem } from '../problem/problem.ts';
import { inputWarnings } from '../report/cautions.ts';
import type { Result } from '../result.ts';
import { refuseUnsound, warningsOf } from './doubts.ts';
import { findExtremals, type Sketch } from './extremals.ts';
import { fieldsOf } from './fields.ts';
import { intervalsOf, piecesOf } from './pieces.ts';
import { portraitOf } from './portrait.ts';
import { refusal } from './refusal.ts';

export interface PontryaginAnswer extends Pick<
  Result,
  'energy' | 'intervals' | 'mixedFraction' | 'fields' | 'warnings' | 'minima'
> {
  extremal: Omit<Extremal, 'numerical'>;
  /** The relative miss of the domain's length. The end conditions are met by construction. */
  residual: number;
}

/** Which of the tied minima to show: that of the rank asked for, or the nearest to the user's start. */
function choose({ settings: { minimum, initial } }: Problem, { from, length }: Model, lowest: Sketch[]): number {
  if (minimum !== undefined) return Math.min(minimum, lowest.length) - 1;
  if (!initial) return 0;
  const start = new Curve(initial, 'u');
  const wanted = lowest[0].u.map((_, j, { length: count }) => {
    start.x = from + (length * j) / (count - 1);
    return start.sample(0).value;
  });
  const distances = lowest.map(({ u }) => u.reduce((total, value, j) => total + ((value - wanted[j]) ** 2 || 0), 0));
  return distances.findIndex((distance) => distance <= (1 + 1e-9) * Math.min(...distances));
}

/** Yields often, so that it can be stopped. Throws ProblemError where the method does not apply. */
export function* byPontryagin(problem: Problem, model: Model): Generator<void, PontryaginAnswer, void> {
  if (mentions('x')(problem.V)) throw refusal('V depends on x, so the Hamiltonian is not constant');
  const offset = model.envelope.offset + new Curve(model.potential.offset, 'u').sample(0).value;
  if (!Number.isFinite(offset)) throw new ProblemError('energy.V', 'V is not a finite number at any u.');

  const extremals = yield* findExtremals(model);
  const { lowest, found } = extremals;
  for (const { path } of lowest) refuseUnsound(path);
  const shown = choose(problem, model, lowest);
  const { path } = lowest[shown];
  const { cells } = problem.domain;
  const [pieces, intervals] = [piecesOf(path), intervalsOf(path)];
  const { minimum = 1 } = problem.settings;
  const listed = lowest.length === 1 ? 'only one, which is shown' : `${lowest.length}, and the last is shown`;
  const missing = `There is no minimum ${minimum}: this method lists only those that tie for lowest. There ${lowest.length === 1 ? 'is' : 'are'} ${listed}.`;
  const remarks = inputWarnings([...(minimum > lowest.length ? [missing] : []), ...problem.remarks]);
  return {
    energy: path.energy + offset * model.length,
    intervals,
    mixedFraction: intervals.reduce((total, { from, to }) => total + (to - from), 0) / model.length,
    fields: yield* fieldsOf(path, cells),
    warnings: [...warningsOf(path, extremals, intervals), ...poleWarnings(model.envelope, intervals), ...remarks],
    minima: lowest.map(({ path: { energy }, u }, i) => ({
      rank: i + 1,
      energy: energy + offset * model.length,
      cells,
      lowest: true,
      shown: i === shown,
      u,
    })),
    extremal: {
      hamiltonian: path.hamiltonian - offset,
      pieces,
      switches: pieces.slice(1).map(({ from }) => from),
      found,
      portrait: yield* portraitOf(path, offset),
    },
    residual: path.residual,
  };
}
