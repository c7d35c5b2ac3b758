import { readFileSync } from 'node:fs';
import { beforeAll, expect, test } from 'vitest';
import { writeRunFile } from '../../main/history/run-file/write.ts';
import { bundle } from '../../scripts/bundle.ts';
import { setUp } from './command.ts';
import { plantedRecords, plantedSource } from './planted.ts';

/** Two ways to clear a screen, a bell, a return, and a line for a shell. */
const PLANTED = 'planted\x1b[2J\x9b2J\x07\r\n$(echo planted)';

beforeAll(() => bundle(['cli']));

test("another person's text cannot act on the terminal, or reach the batch script", async () => {
  const { text, files } = plantedSource(PLANTED);
  const { at, run } = setUp({
    'planted.toml': text,
    'w.csv': plantedSource('planted\x9b2J').files['w.csv'],
    'lost.toml': text.replace('"w.csv"', () => JSON.stringify(PLANTED)),
    'bad.csv': `${files['w.csv']}\x1b[2J planted,1\n3,20\n`,
  });
  await writeRunFile(at('runs.twinwell'), plantedRecords(PLANTED));
  expect((await run('runs import runs.twinwell')).status).toBe(0);
  const commands = [
    'runs list --points',
    'runs show 1',
    'runs show 1 --json',
    'runs show 2',
    'runs show s1',
    'solve planted.toml',
    'solve lost.toml',
    'envelope bad.csv',
  ];
  for (const command of commands) {
    const { stdout, stderr } = await run(command);
    if (!command.startsWith('envelope')) expect(stdout + stderr, command).toContain('planted');
    expect((stdout + stderr).replaceAll('\n', ''), command).not.toMatch(/\p{Cc}/u);
    if (command.endsWith('--json')) expect(JSON.parse(stdout).warnings).toContain(PLANTED);
  }

  const { status, stderr } = await run('sweep --resume 1 --slurm array');
  expect(status, stderr).toBe(0);
  expect(readFileSync(at('array/sweep.json'), 'utf8')).toContain('planted');
  expect(readFileSync(at('array/sweep.sbatch'), 'utf8')).not.toContain('planted');
});
