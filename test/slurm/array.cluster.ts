// A job array on the real Slurm that .ci/local-cluster starts.
import { execSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { beforeAll, expect, test } from 'vitest';
import { bundle } from '../../scripts/bundle.ts';
import { FOLDER, writeArray } from './array.ts';

beforeAll(async () => {
  // Judged from the file alone, so that no command reaches any other cluster.
  const { SLURM_CONF } = process.env;
  if (!SLURM_CONF || !readFileSync(SLURM_CONF, 'utf8').startsWith('ClusterName=twinwell-test\n')) {
    throw new Error('This test submits jobs, so it runs only under .ci/local-cluster.');
  }
  await bundle(['cli']);
});

test('an array is submitted, loses a task, is resubmitted and matches the local sweep', async () => {
  const { at, json, written, expectLocalAnswers } = await writeArray(' --partition main --time 5');
  const shell = (command) => execSync(command, { cwd: at(), encoding: 'utf8' }).trim();
  const drained = () => expect.poll(() => shell('squeue --noheader'), { timeout: 90_000, interval: 200 }).toBe('');

  const job = shell(written.submit.replace('sbatch', 'sbatch --parsable --hold'));
  expect(shell("squeue --noheader --format='%j %K %P %l'")).toBe('twinwell 0-2 main 5:00');
  shell(`scancel ${job}_1`);
  shell(`scontrol release ${job}_0,${job}_2`);
  await drained();
  expect(
    readFileSync(at(`twinwell-${job}.out`), 'utf8')
      .trim()
      .split('\n')
      .sort(),
  ).toEqual(['Task 0: 1 solved, 1 failed.', 'Task 2: 1 solved, 1 failed.']);
  expect(readdirSync(at(`${FOLDER}/results`))).toEqual(['task-000.twinwell', 'task-002.twinwell']);

  const first = await json(`runs import ${FOLDER}`, 3);
  expect(first.added).toEqual({ runs: 0, sweeps: 1, points: 4 });
  const [named, resubmit] = first.missing;
  expect(named).toMatch(/^Missing: task 1, with 2 of the 6 points/);

  shell(resubmit);
  await drained();
  expect(await json(`runs import ${FOLDER}`)).toMatchObject({ added: { sweeps: 0, points: 2 }, missing: [] });
  expect(await json(`runs import ${FOLDER}`)).toMatchObject({ added: { runs: 0, sweeps: 0, points: 0 }, present: 6 });
  await expectLocalAnswers();
});
