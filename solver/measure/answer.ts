// Reads the answer off a run: the fields in the user's units, the measure, the checks and the warnings.
import { assess } from '../checks/assess.ts';
import { relaxedValues } from '../envelope/envelope.ts';
import type { Run } from '../driver.ts';
import type { Functional } from '../line/functional.ts';
import type { Findings } from '../line/minimise.ts';
import { sum } from '../numerics/sum.ts';
import type { Problem } from '../problem/problem.ts';
import type { Result } from '../result.ts';
import { findStretches, type Stretch } from './intervals.ts';
import { warningsOf } from './warnings.ts';
import { youngMeasure, type Measure } from './young.ts';

type Answer = Pick<Result, 'energy' | 'mixedFraction' | 'intervals' | 'warnings' | 'fields' | 'checks' | 'lowerBound'>;

/** Less its constant part. An unfinished run gets the energy of u itself, with slopes beyond a wall counted as at it. */
export function energyOf({ state, status }: Run<Functional>): number {
  if (status === 'converged') return state.energy;
  const { slope, shrunk, stress } = state.cells;
  const relaxed = (slopes: Float64Array): number => sum(relaxedValues(state.model.envelope, slopes));
  const coupling = sum(slope.map((value, i) => stress[i] * (value - shrunk[i])));
  return state.energy + state.dx * (relaxed(slope) - relaxed(shrunk) - coupling);
}

/** An energy below this is zero: what is left is rounding, or the horizon's standing in for an infinite slope. */
function roundingOf({ model, scales, cells }: Functional): number {
  const unrelaxed = Math.abs(model.envelope.W(cells.shrunk[0]));
  return (
    model.length * (Number.EPSILON * scales.stress * scales.slope + (unrelaxed < Infinity ? 1e-30 * unrelaxed : 0))
  );
}

export function readMeasure({ state, status }: Run<Functional>): {
  slope: Float64Array;
  measure: Measure;
  stretches: Stretch[];
} {
  const { model, x, cells } = state;
  // Once d and u′ agree to the tolerance, d is the better slope: it is exactly at any kink or wall.
  const slope = status === 'converged' ? cells.shrunk : cells.slope;
  const measure = youngMeasure(model.envelope, slope);
  return { slope, measure, stretches: findStretches(model.envelope, x, slope, measure) };
}

export function readAnswer(problem: Problem, run: Run<Functional>, findings: Findings): Answer {
  const { state, status } = run;
  const { model, x, u, cells } = state;
  const { tilt } = model.envelope;
  const { slope, measure, stretches } = readMeasure(run);
  const { phaseLow, phaseHigh, fractionHigh } = measure;
  const intervals = stretches.map(({ interval }) => interval);
  const energy = energyOf(run);
  const stress = tilt === 0 ? cells.stress : cells.stress.map((value) => value + tilt);
  const assessment = assess(state, energy, findings.settings.tolerance, findings.convex);
  const total =
    Math.abs(energy + state.constant) > roundingOf(state) || Number.isNaN(energy) ? energy + state.constant : 0;
  return {
    energy: total,
    mixedFraction: intervals.reduce((total, { from, to }) => total + (to - from), 0) / model.length,
    intervals,
    warnings: warningsOf({ problem, status, state, findings, measure, stretches, checks: assessment.checks }),
    fields: { x, u, slope, stress, phaseLow, phaseHigh, fractionHigh },
    checks: assessment.checks,
    lowerBound:
      total === 0 && assessment.lowerBound !== null ? Math.min(assessment.lowerBound, 0) : assessment.lowerBound,
  };
}
