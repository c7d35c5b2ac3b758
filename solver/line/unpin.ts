// A front between two wells of V that is nearly free to slide can catch on the grid, in a minimum one cell wide.
// Moving it a cell along, and descending again, finds the better of its resting places.
import { quietly } from '../driver.ts';
import { KINK } from '../envelope/graph.ts';
import { runOn, type Course, type Runner } from './auto.ts';
import type { Functional, Steps } from './functional.ts';
import { areTied, excess } from './race.ts';
import { isStable } from './saddle.ts';
import { stateThrough } from './transfer.ts';

/** A front is nearly free if this much more of V's concavity would tip it over. */
const SOFT = 1.5;
/** On a finer grid, resting places differ by less than is worth the time. */
const MOST_CELLS = 4096;
const MOST_MOVES = 24;

/** A kink of W holds a front's slope rigid, which hides from the Hessian how freely the front would slide. */
function mayCatch(state: Functional): boolean {
  const { cells, curvature, model } = state;
  return !isStable(state, SOFT) || cells.piece.some((j, i) => model.envelope.kind[j] === KINK && curvature[i] < 0);
}

/** Ranges of nodes that each hold one stretch on which V is concave. */
function frontsOf({ curvature, count }: Functional): [number, number][] {
  const edges = [0];
  for (let j = 0, last = -1; j <= count; j++) {
    if (!(curvature[j] < 0)) continue;
    if (last >= 0 && j > last + 1) edges.push((last + j) >> 1);
    last = j;
  }
  return edges.map((first, k) => [first, edges[k + 1] ?? count]);
}

function moved(state: Functional, [first, last]: [number, number], cells: number): Functional {
  const { model, count, u } = state;
  const values = u.map((value, j) => (j < first || j > last ? value : (u[j - cells] ?? 2 * value - u[j + cells])));
  const next = stateThrough(model, count, values);
  next.cells.multiplier.set(state.cells.stress);
  next.scales = state.scales;
  next.gamma = state.gamma;
  next.evaluate();
  return next;
}

/** Gives the runner, or a lower one beside it. Its iterations are hidden. */
export function* unpin(course: Course, runner: Runner): Steps<Runner> {
  if (runner.descent !== 'converged' || runner.state.count > MOST_CELLS || !mayCatch(runner.state)) return runner;
  let moves = MOST_MOVES;
  for (const front of frontsOf(runner.state)) {
    for (const direction of [1, -1]) {
      const before = runner;
      while (moves-- > 0) {
        const state = moved(runner.state, front, direction);
        if (!Number.isFinite(state.merit)) break;
        const next = yield* quietly(runOn({ ...course, hidden: true }, state, runner.start, false));
        if (next.descent !== 'converged' || excess(state, runner.state) > 0 || areTied(state, runner.state, 1e-12))
          break;
        runner = { ...runner, state };
      }
      if (runner !== before) break;
    }
  }
  return runner;
}
