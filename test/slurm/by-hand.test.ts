// A job array with no Slurm: its script is run as a task would run it.
import { execFile } from 'node:child_process';
import { readdirSync, readFileSync, renameSync, truncateSync } from 'node:fs';
import { beforeAll, expect, test } from 'vitest';
import { arrayText, batchScript } from '../../main/sweeps/slurm/script.ts';
import { shareOut } from '../../main/sweeps/slurm/write.ts';
import { bundle } from '../../scripts/bundle.ts';
import { FOLDER, writeArray } from './array.ts';

beforeAll(() => bundle(['cli']));

test('points are shared out evenly, in order and once each', () => {
  expect(shareOut([0, 1, 4, 5, 6, 8, 9], 3)).toEqual([
    [0, 1],
    [4, 5],
    [6, 8, 9],
  ]);
  expect(shareOut([3, 7], 100)).toEqual([[3], [7]]);
  expect([arrayText([0]), arrayText([0, 1, 2, 5, 7, 8])]).toEqual(['0', '0-2,5,7-8']);
});

test('the script asks for a partition and a time only if they are given', () => {
  const directives = (settings) =>
    batchScript('/a', 'b', 12, settings).match(/(?<=^#SBATCH --)(array|partition|time).*/gm);
  expect(directives({})).toEqual(['array=0-11']);
  expect(directives({ partition: 'long', time: '1-12' })).toEqual(['array=0-11', 'partition=long', 'time=1-12']);
});

test.skipIf(process.platform === 'win32')(
  'tasks are gathered, named while missing, and match the local sweep',
  async () => {
    const { at, run, json, rows, expectLocalAnswers } = await writeArray();
    // As when it is copied to a cluster.
    const moved = `${FOLDER}2`;
    renameSync(at(FOLDER), at(moved));
    const task = (number) =>
      new Promise((resolve) => {
        // With no SLURM_JOB_ID, the script asks no cluster anything.
        const env = {
          PATH: process.env.PATH,
          HOME: at('node'),
          ...(number !== undefined && { SLURM_ARRAY_TASK_ID: number }),
        };
        execFile(at(`${moved}/sweep.sbatch`), { env }, (error, stdout, stderr) =>
          resolve([error?.code ?? 0, stdout + stderr]),
        );
      });

    expect(await Promise.all([undefined, 0, 2, 3].map(task))).toEqual([
      [1, expect.stringContaining('submit it with sbatch')],
      [0, 'Task 0: 1 solved, 1 failed.\n'],
      [0, 'Task 2: 1 solved, 1 failed.\n'],
      [1, 'Task 3: The tasks of this sweep are 0 to 2.\n'],
    ]);
    expect(readdirSync(at()).filter((name) => ['home', 'node'].includes(name))).toEqual([]);

    const damaged = at(`${moved}/results/task-002.twinwell`);
    truncateSync(damaged, readFileSync(damaged).length - 40);
    const first = await run(`runs import ${moved}`);
    expect(first).toMatchObject({ status: 2, stdout: expect.stringMatching(/^Added 1 sweep and 2 sweep points/) });
    expect(first.stderr.trim().split('\n')).toEqual([
      expect.stringContaining('task-002.twinwell'),
      expect.stringMatching(/^Missing: tasks 1-2, with 4 of the 6 points/),
      `sbatch --array=1-2 'bar'\\''s;$job2/sweep.sbatch'`,
    ]);

    await Promise.all([1, 2].map(task));
    expect(await json(`runs import ${moved}`)).toMatchObject({ added: { sweeps: 0, points: 4 }, missing: [] });
    expect(await json(`runs import ${moved}`)).toMatchObject({ added: { runs: 0, sweeps: 0, points: 0 }, present: 6 });
    await Promise.all([expectLocalAnswers(), run('runs show s1 --csv gathered.csv')]);
    expect(rows('gathered.csv')[3]).toMatchObject({
      misfit: 0.02,
      TA: 313,
      tangent_stress_2: expect.closeTo(79597330, 0),
    });
  },
);
