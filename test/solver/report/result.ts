// Results made to measure, for the tests of the reports.

export const intervalWith = (changes = {}) => ({
  from: -0.05288,
  to: 0.05288,
  phases: [-1, 1],
  fractions: [0.5, 0.5],
  stress: 0,
  unique: true,
  ...changes,
});

export function resultWith({ domain: [from, to] = [-1, 1], cells = 1024, ...changes } = {}) {
  const inCells = (value) => new Float64Array(cells).fill(value);
  const x = Float64Array.from({ length: cells + 1 }, (_, i) => (i === cells ? to : from + ((to - from) * i) / cells));
  return {
    status: 'converged',
    method: 'auto',
    energy: 1.02407847,
    iterations: 31,
    seconds: 0.009,
    mixedFraction: 0.0529,
    intervals: [intervalWith()],
    lowerBound: null,
    residuals: { constraint: 1e-12, stationarity: 1e-11 },
    warnings: [],
    checks: [],
    minima: [],
    search: null,
    microstructure: null,
    extremal: null,
    refinement: null,
    fields: {
      x,
      u: x.map((at) => at / 2),
      slope: inCells(0.5),
      stress: inCells(0),
      phaseLow: inCells(-1),
      phaseHigh: inCells(1),
      fractionHigh: inCells(0.75),
    },
    ...changes,
  };
}
