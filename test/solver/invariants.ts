// What must hold of every converged answer. It is checked from the problem's formulas, not from the solver's state.
import { expect } from 'vitest';
import { buildEnvelope, relaxedValues } from '../../solver/envelope/envelope.ts';
import { Curve } from '../../solver/formula/curve.ts';

const largest = (values) => values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);

const envelopes = new WeakMap();

function envelopeOf(problem) {
  if (!envelopes.has(problem)) envelopes.set(problem, buildEnvelope(problem.W, problem.slopes));
  return envelopes.get(problem);
}

/** The discrete energy of any u on the problem's grid. */
export function energyFunction(problem) {
  const { from, to, cells } = problem.domain;
  const dx = (to - from) / cells;
  const envelope = envelopeOf(problem);
  const V = new Curve(problem.V, 'u');
  const load = (end) => (end.kind === 'loaded' ? end.stress : 0);
  return (u) => {
    const slopes = Float64Array.from({ length: cells }, (_, i) => (u[i + 1] - u[i]) / dx);
    const relaxed = relaxedValues(envelope, slopes);
    let total = load(problem.left) * u[0] - load(problem.right) * u[cells];
    slopes.forEach((slope, i) => (total += dx * (relaxed[i] + envelope.offset + envelope.tilt * slope)));
    u.forEach((value, j) => {
      V.x = from + j * dx;
      total += (j === 0 || j === cells ? dx / 2 : dx) * V.sample(value).value;
    });
    return total;
  };
}

export function checkAnswer(problem, result) {
  const { x, u, slope, stress, phaseLow, phaseHigh, fractionHigh } = result.fields;
  const { cells } = problem.domain;
  expect(result.status).toBe('converged');
  expect([x[0], x[cells], u.length, slope.length]).toEqual([problem.domain.from, problem.domain.to, cells + 1, cells]);
  if (problem.left.kind === 'fixed') expect(u[0]).toBe(problem.left.value);
  if (problem.right.kind === 'fixed') expect(u[cells]).toBe(problem.right.value);

  const length = x[cells] - x[0];
  const steepest = largest(slope) + largest(u) / length;
  expect(largest(slope.map((s, i) => s - (u[i + 1] - u[i]) / (x[i + 1] - x[i])))).toBeLessThanOrEqual(1e-6 * steepest);
  expect(slope.every((s) => s >= problem.slopes[0] && s <= problem.slopes[1])).toBe(true);

  // The measure's mean is u′, and its mean of W is W̄(u′).
  const mean = (f) => fractionHigh.map((high, i) => (1 - high) * f(phaseLow[i]) + high * f(phaseHigh[i]));
  expect(fractionHigh.every((high) => high >= 0 && high < 1)).toBe(true);
  expect(largest(mean((s) => s).map((s, i) => s - slope[i]))).toBeLessThanOrEqual(
    1e-12 * largest(phaseHigh) + 1e-12 * largest(phaseLow),
  );
  const envelope = envelopeOf(problem);
  const relaxed = relaxedValues(envelope, slope);
  const height = Math.max(...result.envelope.W.filter(Number.isFinite)) - Math.min(...result.envelope.envelope);
  if (!result.warnings.some(({ kind }) => kind === 'breaks')) {
    expect(largest(mean(envelope.W).map((value, i) => value - relaxed[i]))).toBeLessThanOrEqual(1e-5 * height);
  }

  const size = Math.abs(result.energy) + length * (largest(relaxed) + largest(stress) * steepest);
  expect(Math.abs(energyFunction(problem)(u) - result.energy)).toBeLessThanOrEqual(
    1e-7 * size + 1e-12 * length * height,
  );
  expect(result.history.energy.at(-1)).toBe(result.energy);
  expect(result.history.iteration.at(-1)).toBe(result.iterations);
}
