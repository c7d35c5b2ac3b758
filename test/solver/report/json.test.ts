import { expect, test } from 'vitest';
import { envelopeJson, resultJson } from '../../../solver/report/json.ts';
import { resultWith } from './result.ts';

test('a result has the public fields', () => {
  expect(resultJson(resultWith({ warnings: [{ kind: 'local', text: 'May be local.' }] }))).toStrictEqual({
    status: 'converged',
    energy: 1.02407847,
    iterations: 31,
    seconds: 0.009,
    mixedFraction: 0.0529,
    intervals: [{ from: -0.05288, to: 0.05288, phases: [-1, 1], fractions: [0.5, 0.5], unique: true, stress: 0 }],
    lowerBound: null,
    warnings: ['May be local.'],
    method: 'auto',
    cells: 1024,
    residuals: { constraint: 1e-12, stationarity: 1e-11 },
    gap: null,
    checks: [],
    minima: [],
    search: null,
    microstructure: null,
  });
});

test('a gap without an end has null there', () => {
  const gap = { from: 1, to: Infinity, stress: 0, unique: true };
  expect(envelopeJson({ points: 30, gaps: [gap] })).toStrictEqual({ points: 30, gaps: [{ ...gap, to: null }] });
});
