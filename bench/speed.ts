// `auto` against its two baselines, and the cost of its search, at 1024 cells.
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { solve } from '../solver/solve.ts';
import { example, STARTS } from './examples.ts';
import { geometricMean, judge, milliseconds, timeSolve } from './timing.ts';

export function againstPaper(): void {
  const ratios = [...STARTS.keys()].map((number) => {
    const [auto, paper] = [timeSolve(example(number)), timeSolve(example(number, 1024, { method: 'paper' }))];
    console.log(`Example ${number}: auto ${milliseconds(auto)}, paper ${milliseconds(paper)}`);
    return paper / auto;
  });
  judge('paper / auto, geometric mean', geometricMean(ratios), 'at least', 50);
}

export function againstScipy(): void {
  const python = ['python3', '/usr/bin/python3', 'python'].find(
    (name) => spawnSync(name, ['-c', 'import scipy']).status === 0,
  );
  if (!python) {
    console.log('Left out: no Python with SciPy was found. On Debian: apt-get install python3-scipy');
    return;
  }
  const script = fileURLToPath(new URL('lbfgs.py', import.meta.url));
  for (const number of [2, 4]) {
    const problem = example(number);
    const given = [number, problem.domain.cells, STARTS.get(number), solve(problem).energy].map(String);
    const env = { ...process.env, OPENBLAS_NUM_THREADS: '1' };
    const { status, stdout, stderr } = spawnSync(python, [script, ...given], { encoding: 'utf8', env });
    if (status !== 0) throw new Error(stderr);
    const [auto, scipy] = [timeSolve(problem), Number(stdout)];
    console.log(`Example ${number}: auto ${milliseconds(auto)}, L-BFGS-B ${milliseconds(scipy)}`);
    judge('L-BFGS-B / auto', scipy / auto, 'at least', 100);
  }
}

/** The whole solve with no start, against a descent from a given start with the search off. */
export function costOfSearch(): void {
  const ratios = [2, 3, 5].map((number) => {
    const [whole, local] = [{ initial: undefined }, { search: false }].map((settings) =>
      timeSolve(example(number, 1024, settings)),
    );
    console.log(`Example ${number}: whole ${milliseconds(whole)}, local ${milliseconds(local)}`);
    return whole / local;
  });
  judge('whole / local, at worst', Math.max(...ratios), 'at most', 10);
}
