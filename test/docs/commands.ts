// Runs a line of the manual as its reader would, in the folder of its page.
import { execFile } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { expect } from 'vitest';
import { DIST, ROOT } from '../../scripts/folders.ts';

/** These would build, open a window or start other tests. Each has the file that runs it, or that it runs. */
export const ELSEWHERE = {
  'npm start': 'test/main/start.test.ts',
  'npm test': '.ci/run',
  'npm run package': 'test/shipped/app.spec.ts',
  'npx playwright test -c test/docs': 'test/docs/pictures.spec.ts',
  'TWINWELL_KILLS=100 npx playwright test kills --project=electron': 'test/window/host/kills.spec.ts',
  'TWINWELL_FUZZ=100000 npx vitest run test/fuzz': 'test/fuzz/fuzz.ts',
  'TWINWELL_FUZZ=100000 TWINWELL_FUZZ_SEED=2 npx vitest run test/fuzz': 'test/fuzz/fuzz.ts',
  '.ci/local-cluster npx vitest run --config test/slurm/vitest.config.ts': '.ci/run',
};

/** Most of a short command's time would go on compiling it again. */
const CACHE = join(DIST, 'compile-cache');

export const withoutComment = (line) => line.replace(/\s+#.*/, '').trim();

/** Rejects, with what the program said, unless it succeeds. */
export async function run(folder, [program, ...args], more = {}) {
  const env = { PATH: process.env.PATH, TWINWELL_HOME: join(folder, 'home'), NODE_COMPILE_CACHE: CACHE, ...more };
  return (await promisify(execFile)(program, args, { cwd: folder, env, maxBuffer: 2 ** 26 })).stdout;
}

/** Runs each task of the array here. With no SLURM_JOB_ID, the script asks no cluster anything. */
async function sbatch(folder, script) {
  const [, last] = /^#SBATCH --array=0-(\d+)$/m.exec(readFileSync(join(folder, script), 'utf8'));
  for (let task = 0; task <= Number(last); task++) {
    if (process.platform !== 'win32') await run(folder, [join(folder, script)], { SLURM_ARRAY_TASK_ID: task });
    else await run(folder, [process.execPath, join(dirname(script), 'program/sweep-task.cjs'), String(task), '1']);
  }
  return '';
}

function expectCovered(command) {
  expect(ELSEWHERE, 'a command is run, or listed with what covers it').toHaveProperty([command]);
  const cover = join(ROOT, ELSEWHERE[command]);
  expect(existsSync(cover), cover).toBe(true);
  for (const [variable] of command.matchAll(/TWINWELL_\w+/g)) expect(readFileSync(cover, 'utf8')).toContain(variable);
  return '';
}

/** Gives what the command printed. */
export async function runCommand(folder, command) {
  expect(command.replace(/"[^"$`\\]*"/g, ''), 'no shell would read it otherwise').toMatch(/^[\w ./:,=+-]*$/);
  const [program, ...args] = command.match(/"[^"]*"|\S+/g).map((word) => word.replaceAll('"', ''));
  if (program === 'twinwell') return run(folder, [process.execPath, join(DIST, 'twinwell.cjs'), ...args]);
  if (program === 'sbatch') return sbatch(folder, ...args);
  if (!command.startsWith('npm run --silent cli -- ')) return expectCovered(command);
  // As npm would run that script.
  const script = [process.execPath, join(ROOT, 'scripts/run.js'), 'scripts/cli.ts', ...args.slice(4)];
  return run(folder, script, { INIT_CWD: folder, TWINWELL_DIST: DIST });
}
