// A 40 × 40 sweep of the shape-memory bar on two cores, against the same 1,600 problems solved one at a time.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Archive } from '../db/archive.ts';
import { childSolver } from '../main/jobs/child-process.ts';
import { Service } from '../main/service.ts';
import { Keeper } from '../main/sweeps/keeper.ts';
import { Pool } from '../main/sweeps/pool.ts';
import { Sweep } from '../main/sweeps/sweep.ts';
import { bundle } from '../scripts/bundle.ts';
import { DIST, ROOT } from '../scripts/folders.ts';
import { readAnyProblem } from '../solver/problem/read.ts';
import { solveAny } from '../solver/solve.ts';
import { readAxis, textsOf } from '../solver/sweep/plan.ts';
import { judge, median } from './timing.ts';

const PROBLEM = join(ROOT, 'examples/shape-memory-bar.toml');
const VARIED = [
  { name: 'T', values: '280:338.5:40' },
  { name: 'strain', values: '0:0.0546:40' },
];
const CORES = 2;
const TARGET = 0.7;
const ROUNDS = 3;
/** Single solves are timed at every so many points. It shares no factor with 40, so the sample takes in every value. */
const STRIDE = 7;

/** The median seconds of each. They take turns, so that a drift in the machine's speed touches all alike. */
async function timed(works: (() => unknown)[]): Promise<number[]> {
  const times = works.map((): number[] => []);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [k, work] of works.entries()) {
      const began = performance.now();
      await work();
      times[k].push((performance.now() - began) / 1000);
    }
  }
  return times.map(median);
}

export async function sweepSpeed(): Promise<void> {
  await bundle(['cli']);
  const folder = mkdtempSync(join(tmpdir(), 'twinwell-bench-'));
  const start = childSolver(join(DIST, 'solver.cjs'));
  const [service, archive, pool] = [
    new Service(join(folder, 'single'), start),
    new Archive(join(folder, 'sweep')),
    new Pool(start),
  ];
  const sweep = new Sweep({ source: { text: readFileSync(PROBLEM, 'utf8'), files: {} }, axes: VARIED.map(readAxis) });
  const positions = sweep.positionsBut([]);
  const sources = positions
    .filter((position) => position % STRIDE === 0)
    .map(textsOf(sweep.source.text, sweep.axes))
    .map((text) => ({ text, files: {} }));
  const problems = sources.map(readAnyProblem);
  const api = service.api('bench', () => undefined);

  const bare = (): void => problems.forEach((problem) => solveAny(problem));
  async function singly(save: boolean): Promise<void> {
    for (const source of sources) {
      if ((await api.solve({ job: 1, source, save })).kind !== 'solved') throw new Error('A single solve failed.');
    }
  }
  async function swept(save: boolean): Promise<void> {
    let converged = 0;
    const keeper = new Keeper(sweep, save ? archive : null, null, (points) => {
      converged += points.filter(
        ({ summary, run }) => summary?.status === 'converged' && save === (run !== null),
      ).length;
    });
    await sweep.solve(pool, { positions, wanted: { result: save, json: !save }, cores: CORES }, (point) =>
      keeper.add(point),
    );
    keeper.flush();
    if (converged < sweep.count) throw new Error('The sweep did not converge everywhere.');
  }
  function command(): void {
    const flags = [
      ...VARIED.flatMap(({ name, values }) => ['--vary', `${name}=${values}`]),
      '--threads',
      `${CORES}`,
      '--json',
    ];
    const { status } = spawnSync(process.execPath, [join(DIST, 'twinwell.cjs'), 'sweep', PROBLEM, ...flags], {
      stdio: 'ignore',
    });
    if (status !== 0) throw new Error(`The command ended with ${status}.`);
  }

  try {
    for (let pass = 0; pass < 4; pass++) await Promise.all([singly(false), Promise.resolve().then(bare)]);
    await swept(false);
    const seconds = await timed([bare, () => singly(true), () => swept(false), () => swept(true), command]);
    const [single, singleStored] = seconds.map((sample) => (sample * sweep.count) / sources.length);
    const [unsaved, stored, cold] = seconds.slice(2);
    const shown = (time: number): string => `${time.toFixed(2)} s`;
    console.log(`1,600 warm single solves, of problems already read: ${shown(single)}`);
    console.log(`The same, read, solved and stored as the window does: ${shown(singleStored)}`);
    console.log(
      `The sweep: ${shown(unsaved)}; stored: ${shown(stored)}; twinwell sweep --json, launch to exit: ${shown(cold)}`,
    );
    judge('sweep / single solves', unsaved / single, 'at most', TARGET);
    judge('sweep / single solves, both stored', stored / singleStored, 'at most', TARGET);
    console.log(`whole command, cold / single solves: ${(cold / single).toFixed(2)}`);
  } finally {
    pool.close();
    archive.close();
    await service.close();
    rmSync(folder, { recursive: true });
  }
}
