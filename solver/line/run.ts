// One run of a grid method, to its end or until it is cut short.
import type { HistoryRecorder } from '../history.ts';
import type { Settings } from '../problem/problem.ts';
import { refuseUndefined } from './descent.ts';
import { drive, type Run, type Solving } from '../driver.ts';
import type { Functional } from './functional.ts';
import { minimise, type Findings } from './minimise.ts';
import type { Model } from './model.ts';
import { rescale } from './scales.ts';
import { refine } from './transfer.ts';

const MOST_ITERATIONS = 5000;
const MOST_PAPER_ITERATIONS = 200_000;

/**
 * Send `true` to stop. The state is then carried to the full grid, unless this is a run of the refinement study,
 * which gives `from` in place of every other start and has no use for an unfinished state.
 */
export function* runOnGrid(
  model: Model,
  cells: number,
  settings: Settings,
  deadline: number,
  findings: Findings,
  history: HistoryRecorder,
  from?: Float64Array,
): Solving<Run<Functional>> {
  const iterations = settings.maxIterations ?? (settings.method === 'paper' ? MOST_PAPER_ITERATIONS : MOST_ITERATIONS);
  findings.settings.max_iterations = iterations;
  const run = yield* drive(minimise(model, cells, settings, findings, from), { iterations, deadline }, history);
  if (run.state.count < cells && !from) {
    run.state = refine(run.state, cells);
    run.state.evaluate();
  }
  refuseUndefined(run.state);
  if (run.status !== 'converged') rescale(run.state);
  return run;
}
