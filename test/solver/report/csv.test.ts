import { spawnSync } from 'node:child_process';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { historyCsv, intervalsCsv, solutionCsv } from '../../../solver/report/csv.ts';
import { intervalWith, resultWith } from './result.ts';

const whole = (chunks) => [...chunks].join('');
const INTERVALS = 'from,to,phase_low,phase_high,fraction_low,fraction_high,stress,unique\n';

function historyOf(energy) {
  const same = (value) => energy.map(() => value);
  const history = { iteration: energy.map((_, i) => i), cells: same(8), constraint: same(1), stationarity: same(2) };
  return whole(historyCsv({ history: { ...history, energy } }));
}

test('the solution has a row for each cell', () => {
  expect(whole(solutionCsv(resultWith({ cells: 2 })))).toBe(
    'x,u,slope,stress,phase_low,phase_high,fraction_low,fraction_high,x_left,x_right,u_left,u_right\n' +
      '-0.5,-0.25,0.5,0,-1,1,0.25,0.75,-1,0,-0.5,0\n' +
      '0.5,0.25,0.5,0,-1,1,0.25,0.75,0,1,0,0.5\n',
  );
  expect(whole(solutionCsv(resultWith({ cells: 10_000 }))).match(/^.+$/gm)).toHaveLength(10_001);
});

test('intervals have a header even when there are none', () => {
  expect(whole(intervalsCsv({ intervals: [] }))).toBe(INTERVALS);
  const interval = intervalWith({ from: 0, to: 1, phases: [1, Infinity], unique: false });
  expect(whole(intervalsCsv({ intervals: [interval] }))).toBe(`${INTERVALS}0,1,1,inf,0.5,0.5,0,false\n`);
});

test('the history leaves a cell empty where there is no number', () => {
  expect(historyOf([NaN, 3])).toBe(
    'iteration,cells,energy,constraint_residual,stationarity_residual\n0,8,,1,2\n1,8,3,1,2\n',
  );
});

test('every number reads back exactly', () => {
  fc.assert(
    fc.property(fc.double({ noNaN: true, noDefaultInfinity: true }), (value) => {
      expect(Number(historyOf([value]).split('\n')[1].split(',')[2])).toBe(value + 0);
    }),
    { seed: 10, numRuns: 2000 },
  );
});

const python = ['/usr/bin/python3', 'python3'].find((name) => spawnSync(name, ['-c', 'import pandas']).status === 0);

test.skipIf(!python)('pandas reads 15 digits at any scale, with no options', () => {
  const energies = Array.from({ length: 41 }, (_, i) => (Math.PI / 2) * 10 ** (i - 20));
  const script = 'import sys, pandas; print(pandas.read_csv(sys.stdin).energy.tolist())';
  const read = JSON.parse(spawnSync(python, ['-c', script], { input: historyOf(energies), encoding: 'utf8' }).stdout);
  expect(Math.max(...energies.map((energy, i) => Math.abs(read[i] / energy - 1)))).toBeLessThan(1e-15);
});
