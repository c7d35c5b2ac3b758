import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { readProblem } from '../../../solver/problem/read.ts';
import { solve } from '../../../solver/solve.ts';
import { sweepCsv } from '../../../solver/sweep/csv.ts';
import { convergedAmong, doubtOf, progressText, sweepCaveat } from '../../../solver/sweep/standing.ts';
import { summarise } from '../../../solver/sweep/summarise.ts';
import { bolza, sourceOf } from '../../main/problems.ts';
import { DOUBTFUL, swept } from './swept.ts';

const rowsOf = (sweep, points = sweep.points) =>
  Papa.parse([...sweepCsv(sweep, points)].join(''), { header: true, dynamicTyping: true, skipEmptyLines: true }).data;
const near = (value, digits = 6) => expect.closeTo(value, digits);

test('the end stress is that at the very end, and not in the last cell', () => {
  // u = sinh x / sinh 1. The last cell's middle would be off by 8e-3.
  const [row] = rowsOf(swept(bolza({ W: 'ux^2/2', V: 'u^2/2' }), { b: '1' }));
  expect(row).toMatchObject({ end_stress: near(1 / Math.tanh(1), 3), mean_slope: near(1), parts: 0 });
});

test('under a load the end stress is the load, and the mean slope answers it', () => {
  const rows = rowsOf(swept(bolza({ V: '0', right: '{ stress = "b" }' }), { b: '-24,24' }));
  expect(rows).toMatchObject([-1, 1].map((sign) => ({ end_stress: near(24 * sign), mean_slope: near(2 * sign) })));
});

test('a free or loaded end has exactly its load, however the stress varies beside it', () => {
  const stressOf = (text) => swept(text, { b: '3' }).points[0].summary.endStress;
  const line = (right) => bolza({ W: 'ux^2', V: '100*(u - x)^2', right });
  expect([stressOf(line('"natural"')), stressOf(line('{ stress = "b*x/2" }'))]).toEqual([[0], [1.5]]);
  const head = '[parameters]\nb = 0\n[domain]\nx = [0, 2]\ncells = 4\n';
  const plate = `${head}y = [0, 1]\n[energy]\nW = "ux^2 + uy^2"\nV = "u^2"\n[boundary]\nright.stress = "b*x*y"`;
  const rod = `${head}[energy]\nfields = ["u", "v"]\nW = "ux^2 + vx^2"\nV = "(v - x)^2"\n[boundary]\nleft = [0, 0]\nright = ["b", "natural"]`;
  expect([stressOf(plate), stressOf(rod)]).toEqual([[3], [near(3, 4), 0]]);
});

test('a shared envelope changes no digit', () => {
  const text = bolza({ W: '(ux^2 - 1)^2 + ux^3/3' });
  const alone = summarise(solve(readProblem(sourceOf(text.replace('b = 0', 'b = 0.7')))));
  expect(swept(text, { b: '-3,0.7' }).points[1].summary).toEqual(alone);
});

test("a plate's end stress is a mean over its right side, and a rod has one for each field", () => {
  const head = '[parameters]\nb = 0\n[domain]\nx = [0, 2]\ncells = 4\n';
  const plate = `${head}y = [0, 1]\n[energy]\nW = "ux^2 + uy^2"\n[boundary]\nall = "b*x + y"`;
  expect(rowsOf(swept(plate, { b: '3' }))).toMatchObject([
    { end_stress: near(6, 4), mean_slope: near(3), energy: near(20, 4) },
  ]);
  const rod = `${head}[energy]\nfields = ["u", "v"]\nW = "ux^2 + vx^2"\n[boundary]\nleft = [0, 0]\nright = ["b", 2]`;
  expect(rowsOf(swept(rod, { b: '6' }))).toMatchObject([
    { end_stress_u: near(6, 4), end_stress_v: near(2, 4), mean_slope_u: near(3), mean_slope_v: near(1) },
  ]);
});

test('every doubt is in its row, and so is a point that was never run', () => {
  const sweep = swept(DOUBTFUL, { b: '0,1,2,3,-1' });
  const done = sweep.points.slice(0, 4);
  expect(rowsOf(sweep, done)).toMatchObject([
    { status: 'converged', may_be_local: false, caveat: null },
    { status: 'converged', may_be_local: true, caveat: 'The minimum may be only local.' },
    { status: 'iteration-limit', caveat: 'Not converged within the iteration limit.' },
    { status: 'failed', energy: null, error: expect.stringContaining('has no length') },
    { status: 'not-run', b: -1, energy: null },
  ]);
  expect(sweepCaveat(done, 5)).toBe(
    'Only 4 of 5 points are done. 1 point failed. 1 point did not converge. 1 point may be only a local minimum.',
  );
  expect(sweepCaveat(done.slice(0, 1), 1)).toBeUndefined();
});

test('a point that fails a check has not converged, and one on a coarse grid says so', () => {
  const points = [['not-converged'], ['resolution'], ['not-unique']].map((warnings) => ({
    summary: { status: 'converged', warnings },
  }));
  expect([points.map(doubtOf), convergedAmong(points)]).toEqual([['unconverged', 'coarse', null], 2]);
});

test("a parameter with a column's name keeps both", () => {
  const [row] = rowsOf(swept(bolza({ V: '0', right: '"energy"' }).replace('b = 0', 'energy = 0'), { energy: '2' }));
  expect(row).toMatchObject({ 'energy (parameter)': 2, energy: near(9) });
});

test('progress says how long is left once it knows', () => {
  expect([0, 0.01, 0.001].map((rate) => progressText(1600, 600, rate))).toEqual([
    '1,000 of 1,600 points',
    '1,000 of 1,600 points, about 60 s to go',
    '1,000 of 1,600 points, about 10 min to go',
  ]);
});
