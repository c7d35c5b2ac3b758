// Reads the answer off a run: the fields in the user's units, the measure, and the warnings.
import { greatestSlope, leastSlope, relaxedValues } from '../envelope/envelope.ts';
import { reportEnvelope } from '../envelope/report.ts';
import type { Run } from '../line/driver.ts';
import type { Functional } from '../line/functional.ts';
import type { Findings } from '../line/minimise.ts';
import { sum } from '../line/sum.ts';
import type { Problem } from '../problem/problem.ts';
import type { Result } from '../result.ts';
import { findStretches } from './intervals.ts';
import { warningsOf } from './warnings.ts';
import { youngMeasure } from './young.ts';

type Answer = Pick<Result, 'energy' | 'mixedFraction' | 'intervals' | 'warnings' | 'fields' | 'envelope'>;

/** The energy of u itself. Slopes beyond a wall, which only an unfinished run has, count as at the wall. */
function plainEnergy(state: Functional): number {
  const { slope, shrunk, stress } = state.cells;
  const relaxed = (slopes: Float64Array): number => sum(relaxedValues(state.model.envelope, slopes));
  const coupling = sum(slope.map((value, i) => stress[i] * (value - shrunk[i])));
  return state.energy + state.dx * (relaxed(slope) - relaxed(shrunk) - coupling);
}

export function rangeOf(values: Float64Array): [number, number] {
  let [least, most] = [Infinity, -Infinity];
  for (let i = 0; i < values.length; i++) {
    if (values[i] < least) least = values[i];
    if (values[i] > most) most = values[i];
  }
  return [least, most];
}

export function readAnswer(problem: Problem, { state, status }: Run, findings: Findings): Answer {
  const { model, x, u, cells } = state;
  const { envelope } = model;
  // Once d and u′ agree to the tolerance, d is the better slope: it is exactly at any kink or wall.
  const converged = status === 'converged';
  const slope = converged ? cells.shrunk : cells.slope;
  const measure = youngMeasure(envelope, slope);
  const stretches = findStretches(envelope, x, slope, measure);
  const intervals = stretches.map(({ interval }) => interval);
  const { phaseLow, phaseHigh, fractionHigh } = measure;
  const used = rangeOf(slope).map((at) => Math.min(Math.max(at, leastSlope(envelope)), greatestSlope(envelope)));
  return {
    energy: (converged ? state.energy : plainEnergy(state)) + state.constant,
    mixedFraction: intervals.reduce((total, { from, to }) => total + (to - from), 0) / model.length,
    intervals,
    warnings: warningsOf({ problem, status, state, findings, measure, stretches }),
    fields: {
      x,
      u,
      slope,
      stress: envelope.tilt === 0 ? cells.stress : cells.stress.map((value) => value + envelope.tilt),
      phaseLow,
      phaseHigh,
      fractionHigh,
    },
    envelope: reportEnvelope(envelope, problem.W, [used[0], used[1]]),
  };
}
