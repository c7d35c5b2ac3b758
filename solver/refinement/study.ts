// The refinement study: the answer's own minimum, followed by `auto` through coarser and finer grids.
import type { RefinedGrid, Refinement } from '../assurance.ts';
import type { Solving } from '../driver.ts';
import { HistoryRecorder } from '../history.ts';
import { noFindings } from '../line/minimise.ts';
import type { Model } from '../line/model.ts';
import { runOnGrid } from '../line/run.ts';
import { energyOf, readMeasure } from '../measure/answer.ts';
import { LIMITS } from '../problem/limits.ts';
import type { Problem } from '../problem/problem.ts';
import type { Result } from '../result.ts';
import { extrapolate } from './extrapolate.ts';

const GRIDS = 8;
/** The finest grid is this many times the user's, within these bounds unless the user's is finer still. */
const FINER = 16;
const LEAST_FINEST = 1 << 14;
const MOST_FINEST = 1 << 20;
/** The share of an energy's terms that rounding and the tolerance leave in doubt. */
const NOISE = 1e-12;

function gridsFor(cells: number): number[] {
  const wanted = Math.min(Math.max(FINER * cells, LEAST_FINEST), Math.max(MOST_FINEST, cells), LIMITS.cells);
  // The coarsest is a whole number of cells, and the user's grid is among them if it can be.
  const coarsest = Math.round((cells * 2 ** Math.floor(Math.log2(wanted / cells))) / 2 ** (GRIDS - 1));
  return Array.from({ length: GRIDS }, (_, k) => coarsest * 2 ** k).filter((count) => count <= LIMITS.cells);
}

/** Send `true` to stop and keep the grids done. `deadline` is by the clock. */
export function* refinementStudy(
  problem: Problem,
  model: Model,
  result: Result,
  deadline: number,
): Solving<Refinement> {
  const grids: RefinedGrid[] = [];
  let noise = 0;
  for (const cells of gridsFor(problem.domain.cells)) {
    const run = yield* runOnGrid(
      model,
      cells,
      { method: 'auto' },
      deadline,
      noFindings(),
      new HistoryRecorder(),
      result.fields.u,
    );
    const { state, status } = run;
    const intervals = readMeasure(run).stretches.map(({ interval }) => interval);
    grids.push({ cells, status, energy: energyOf(run) + state.constant, intervals });
    const { slope, stress } = state.scales;
    noise = NOISE * (state.magnitude + slope * stress * model.length) + 4 * Number.EPSILON * Math.abs(state.constant);
    if (status === 'stopped' || status === 'time-limit') break;
  }
  return extrapolate(grids, noise, model.length);
}
