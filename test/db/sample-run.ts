// The run in archive-v1.sqlite. Released archives hold runs of just this shape, so it is never edited.
const array = (...values) => Float64Array.from(values);

export const SAMPLE_RUN = {
  name: 'Fe–Cr\'); DROP TABLE runs; -- "α"',
  appVersion: '0.1.0',
  source: {
    text: '[domain]\nx = [0, 1]\ncells = 2\n\n[energy]\ntable.file = "wells.csv"\n\n[boundary]\nleft = 0\nright = 0.5\n',
    files: { 'wells.csv': 'slope,energy\r\n-1,0\r\n0,1\r\n1,0\r\n' },
  },
  result: {
    status: 'converged',
    method: 'auto',
    settings: { tolerance: 1e-9, max_seconds: Infinity },
    energy: 0.1 + 0.2,
    iterations: 2,
    seconds: 0.001,
    mixedFraction: 1,
    intervals: [{ from: 0, to: 1, phases: [-1, 1], fractions: [0.25, 0.75], stress: -0, unique: false }],
    lowerBound: null,
    residuals: { constraint: 5e-324, stationarity: 1e-12 },
    warnings: [{ kind: 'not-unique', text: 'Other mixtures do as well.' }],
    fields: {
      x: array(0, 0.5, 1),
      u: array(0, 0.25, 0.5),
      slope: array(0.5, 0.5),
      stress: array(0, -0),
      phaseLow: array(-1, -1),
      phaseHigh: array(1, 1),
      fractionHigh: array(0.75, 0.75),
    },
    history: {
      iteration: array(1, 2),
      cells: array(2, 2),
      energy: array(1 / 3, 0.1 + 0.2),
      constraint: array(1, 5e-324),
      stationarity: array(NaN, 1e-12),
    },
    envelope: {
      gaps: [{ from: -1, to: 1, stress: 0, unique: true }],
      points: 3,
      slope: array(-1, 0, 1),
      W: array(0, Infinity, 0),
      envelope: array(0, 0, 0),
    },
  },
};
