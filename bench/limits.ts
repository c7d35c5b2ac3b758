// How soon the command line refuses input past each limit, and how its cost grows up to the limit, under a cap on memory.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { ROOT } from '../scripts/folders.ts';
import { OVERSIZED } from '../test/solver/table/oversized.ts';
import { CAN_CAP, runJob } from './limits/capped.ts';
import { EXCESSES, LIMIT_CASES, type Job } from './limits/cases.ts';
import { judge, milliseconds } from './timing.ts';

function secondsToRefuse(name: string, job: Job, refusal: RegExp): number {
  const { status, stderr, seconds } = runJob(job);
  const isRefused = status === 2 && refusal.test(stderr);
  console.log(`${name}: ${isRefused ? `refused in ${milliseconds(seconds)}` : `NOT REFUSED: ${stderr.slice(0, 300)}`}`);
  return isRefused ? seconds : Infinity;
}

/** The cap leaves 1 GB beside what Node sets aside. */
function secondsToSolve(job: Job): number {
  const { status, stderr, seconds } = runJob(job, 1.5);
  if (status !== 0) console.log(`NOT SOLVED: ${stderr.slice(-300)}`);
  return status === 0 ? seconds : NaN;
}

export function limits(): void {
  if (!CAN_CAP) return console.log('Only Linux can cap the memory of a process in this way.');
  spawnSync(process.execPath, [join(ROOT, 'scripts/run.js'), 'scripts/build.ts'], { stdio: 'inherit' });
  const refusals = [
    ...LIMIT_CASES.map(({ name, most, job, refusal }) => secondsToRefuse(`${name}, one past`, job(most + 1), refusal)),
    ...EXCESSES.map(([name, job, refusal]) => secondsToRefuse(name, job(), refusal)),
    ...OVERSIZED.map(([name, bytes, refusal]) =>
      secondsToRefuse(`table: ${name}`, { command: 'envelope w', files: { w: bytes() } }, new RegExp(refusal)),
    ),
  ];
  judge('Slowest refusal in seconds, with the start of the program', Math.max(...refusals), 'at most', 2);

  const growths = LIMIT_CASES.map(({ name, most, job }) => {
    const [tenth, whole] = [Math.round(most / 10), most].map((size) => secondsToSolve(job(size)));
    console.log(`${name}: solved in ${milliseconds(tenth)} at a tenth of the limit, and ${milliseconds(whole)} at it`);
    return whole / tenth;
  });
  judge('Worst growth of time for ten times the input', Math.max(...growths), 'at most', 15);
}
