// `auto` against its two baselines, and the cost of its search, at 1024 cells.
import { solve } from '../solver/solve.ts';
import { example, STARTS } from './examples.ts';
import { runPython } from './python.ts';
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
  for (const number of [2, 4]) {
    const problem = example(number);
    const stdout = runPython('lbfgs.py', 'scipy', [
      number,
      problem.domain.cells,
      STARTS.get(number),
      solve(problem).energy,
    ]);
    if (stdout === null) return;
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
