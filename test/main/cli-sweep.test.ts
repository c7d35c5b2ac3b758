import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { text } from 'node:stream/consumers';
import { Command } from 'commander';
import { beforeAll, expect, test } from 'vitest';
import { deleteEntries, restoreEntries } from '../../db/history/deletion.ts';
import { loadRun } from '../../db/runs.ts';
import { loadSweep } from '../../db/sweep-store.ts';
import { addSweepCommand } from '../../main/cli/sweep/command.ts';
import { bundle } from '../../scripts/bundle.ts';
import { DIST } from '../../scripts/folders.ts';
import { readProblem } from '../../solver/problem/read.ts';
import { solve } from '../../solver/solve.ts';
import { near, setUp } from './command.ts';
import { HELD, release } from './held-sweep.ts';
import { bolza } from './problems.ts';

beforeAll(() => bundle(['cli']));

/** Wells at ±1, and a mean slope of b. The energy is k (b² − 1)² beyond them, and W is unbounded below if k < 0. */
const BAR = bolza({ W: 'k*(ux^2 - 1)^2', V: '0' }).replace('b = 0', 'b = 0\nk = 1');

test('two parameters give a list and a table in one order, and outlive the points that fail', async () => {
  const { at, run, rows } = setUp({ 'bar.toml': BAR });
  const { stdout, stderr, status } = await run('sweep bar.toml --vary k=-1,3 --vary b=0.5:2:2 --json --csv out.csv');
  expect(status).toBe(3);
  expect(stderr).toMatch(/^2 points failed, the first at k = −1, b = 0.5: energy.W/m);
  const failed = { status: 'failed', error: expect.stringContaining('energy.W'), energy: null };
  expect(JSON.parse(stdout)).toMatchObject([
    { parameters: { k: -1, b: 0.5 }, ...failed },
    { parameters: { k: -1, b: 2 }, ...failed },
    {
      parameters: { k: 3, b: 0.5 },
      status: 'converged',
      energy: near(0),
      iterations: expect.any(Number),
      seconds: expect.any(Number),
      mixedFraction: 1,
      intervals: [{ from: 0, to: 1, phases: [-1, 1], fractions: [near(0.25), near(0.75)], unique: true }],
      lowerBound: near(0),
      warnings: [expect.stringContaining('other shapes')],
      endStress: near(0),
      meanSlope: near(0.5),
      gaps: [{ from: -1, to: 1, stress: 0 }],
    },
    { parameters: { k: 3, b: 2 }, energy: near(27), endStress: near(72), mixedFraction: 0, intervals: [] },
  ]);
  expect(rows('out.csv')).toMatchObject([
    { k: -1, b: 0.5, ...failed },
    { k: -1, b: 2, ...failed },
    { k: 3, b: 0.5, status: 'converged', from_1: 0, to_1: 1, fraction_high_1: near(0.75), unique: false },
    { k: 3, b: 2, energy: near(27), end_stress: near(72), mixed_fraction: 0, from_1: null, unique: true },
  ]);
  expect(readFileSync(at('out.csv'), 'utf8')).toContain('caveat=2 points failed.');
  expect(existsSync(at('home'))).toBe(false);
});

test("with no --vary it runs the problem's own sweep, less what --set fixes, and prints every row", async () => {
  const { run } = setUp({ 'bar.toml': `${BAR}\n[sweep]\nk = [1, 5]\nb = "0:2:51"` });
  const { stdout, status } = await run('sweep bar.toml --set k=2 --cells 4 --threads 1');
  const lines = stdout
    .trim()
    .split('\n')
    .map((line) => line.trim().split(/ {2,}/));
  expect([status, lines.length]).toEqual([0, 54]);
  expect([lines[0], ...lines.slice(-3)]).toEqual([
    ['b', 'Energy', 'End stress', 'Mixed fraction'],
    ['2', '18', '48', '0'],
    [''],
    ['51 of 51 points converged.'],
  ]);
});

test('a sweep that is interrupted keeps its points, and another command resumes it', async () => {
  const { at, start, run, json, stored } = setUp({ 'held.toml': HELD });
  const child = start('sweep held.toml --save --threads 1');
  const ended = Promise.all([text(child.stderr), once(child, 'exit')]);
  const points = () => stored((db) => loadSweep(db, 1)).points;
  await expect.poll(() => existsSync(at('home/archive.sqlite')) && points().length, { timeout: 60_000 }).toBe(2);
  child.kill('SIGINT');
  const [stderr, [status]] = await ended;
  // Windows has no gentle way for one process to end another.
  if (process.platform !== 'win32') {
    expect(status).toBe(3);
    expect(stderr).toContain('Stopped after 2 of 3 points. Go on with: twinwell sweep --resume s1\n');
  }
  const before = points();

  release(at('home/archive.sqlite'));
  const items = [{ type: 'sweep', id: 1 }];
  stored((db) => deleteEntries(db, items));
  expect(await run('sweep --resume s1'), 'its new points would be purged with it').toMatchObject({
    status: 2,
    stderr: '--resume: Sweep 1 is among the deleted. Restore it first.\n',
  });
  stored((db) => restoreEntries(db, items));
  expect(await json('sweep --resume 1 --slurm rest')).toMatchObject({ points: 1, tasks: 1 });
  const { uuid } = stored((db) => loadSweep(db, 1));
  expect(JSON.parse(readFileSync(at('rest/sweep.json'), 'utf8'))).toMatchObject({ uuid, tasks: [[2]] });
  expect(await json('sweep --resume s1', 3)).toMatchObject([
    { parameters: { b: 0 }, status: 'converged', run: 1, energy: before[0].summary.energy },
    { parameters: { b: 1 }, status: 'converged', run: 2 },
    { parameters: { b: 3 }, status: 'iteration-limit', run: 3 },
  ]);
  expect(points().slice(0, 2)).toEqual(before);

  const { name, source, result } = stored((db) => loadRun(db, 2));
  expect(name).toBe('Bolza (b = 1)');
  expect(solve(readProblem(source)).energy).toBe(result.energy);
});

test.each([
  ['bar.toml --vary b=0:1:10001', '--vary b: That is 10,001 runs, and the limit of a sweep is 10,000.'],
  ['bar.toml --vary b=0:1:101 --vary k=1:2:100', '--vary: That is 10,100 runs'],
  ['bar.toml --vary b=0:1:0.1', /^--vary b: The count, .0\.1., must be a whole number/],
  ['bar.toml --vary b=1,two', /^--vary b: .two. is not a number/],
  ['bar.toml --vary b', 'Write NAME=FROM:TO:COUNT'],
  ['bar.toml --vary bb=1,2', /^--vary bb: .*Did you mean b\?/],
  ['bar.toml --vary b=1,2 --vary b=3,4', '--vary: b is varied twice.'],
  ['bar.toml --vary b=1 --vary k=1 --vary b=2', 'one or two parameters, not 3'],
  ['bar.toml --vary b=1,2 --set b=3', '--vary b: --set gives it a single value'],
  ['bar.toml', 'Nothing is varied'],
  ['broken.toml --vary b=1,2', /broken.toml: energy.W, line 11: Unknown name/],
  ['bar.toml --vary b=1,2 --csv bar.toml', '--csv'],
  ['bar.toml --vary b=1,2 --tasks 2', '--tasks needs --slurm DIR.'],
  ['bar.toml --vary b=1,2 --slurm old/', /sweep.json is there already/],
  ['bar.toml --vary b=1,2 --slurm new/ --partition a;b', 'Give the name of a partition.'],
  ['bar.toml --resume 1', 'Give either a problem file, or --resume'],
  ['--resume s7', '--resume: The archive has no sweep 7.'],
  ['--resume last', "Give a sweep's id, as in s12"],
])('sweep %s is refused', async (line, message) => {
  const { at } = setUp({ 'bar.toml': BAR, 'broken.toml': bolza({ W: 'q*ux^2' }), 'old/sweep.json': '{}' });
  // In this process, as there are many.
  const twinwell = new Command().exitOverride().configureOutput({ writeErr: () => undefined });
  addSweepCommand(twinwell, DIST);
  const words = line.split(' ').map((word) => (/\.toml$|\/$/.test(word) ? at(word) : word));
  await expect(twinwell.parseAsync(['sweep', ...words, '--archive', at('archive')], { from: 'user' })).rejects.toThrow(
    message,
  );
});
