// A front between two wells of V that is nearly free to slide can catch on the grid, in a minimum one cell wide.
// Moving it along, and descending again, finds the best of its resting places.
import { quietly } from '../driver.ts';
import { KINK } from '../envelope/graph.ts';
import { gridsTo, runOn, type Course, type Runner } from './auto.ts';
import { FIRST_GAMMA } from './descent.ts';
import type { Functional, Steps } from './functional.ts';
import { areTied, excess } from './race.ts';
import { isStable } from './saddle.ts';
import { stateThrough } from './transfer.ts';

/** A front is nearly free if this much more of V's concavity would tip it over. */
const SOFT = 1.5;
/** On a finer grid, resting places differ by less than is worth the time. */
const MOST_UNPINNED_CELLS = 4096;
const MOST_MOVES = 60;
/** A slope under this share of the slopes' scale is none. */
const STILL = 1e-3;
/** A descent that is still creeping counts, if its constraint holds this well. */
const HELD = 1e-6;
/** The grid alone makes a free front's energy rise and fall by up to this / cells² of it. */
const RIPPLE = 0.1;

/** Whether V has a ridge between a node and the next, where its force turns against the way u goes. */
function isAtRidge({ force, u, model, scales, dx }: Functional, j: number): boolean {
  const rise = u[j + 1] - u[j];
  const moves = model.potential.isRough && Math.abs(rise) > STILL * scales.slope * dx;
  return moves && (force[j + 1] - force[j]) * rise < 0 && force[j] * force[j + 1] < 0;
}

const isOnBarrier = (state: Functional, j: number): boolean => state.curvature[j] < 0 || isAtRidge(state, j);

/** A kink of W holds a front's slope rigid, and one of V holds its place, which hides from the Hessian how it would slide. */
function mayCatch(state: Functional): boolean {
  const { model, cells, curvature } = state;
  const isHeld = (piece: number, i: number): boolean =>
    curvature[i] < 0 ? model.envelope.kind[piece] === KINK : isAtRidge(state, i);
  return !isStable(state, SOFT) || cells.piece.some(isHeld);
}

/** Ranges of nodes that each hold one crossing of a barrier. */
function frontsOf(state: Functional): [number, number][] {
  const edges = [0];
  for (let j = 0, last = -1; j <= state.count; j++) {
    if (!isOnBarrier(state, j)) continue;
    if (last >= 0 && j > last + 1) edges.push((last + j) >> 1);
    last = j;
  }
  return edges.map((first, k) => [first, edges[k + 1] ?? state.count]);
}

function moved(state: Functional, [first, last]: [number, number], cells: number): Functional {
  const { model, count, u } = state;
  const values = u.map((value, j) => (j < first || j > last ? value : u[Math.min(Math.max(j - cells, first), last)]));
  const next = stateThrough(model, count, values);
  next.cells.multiplier.set(state.cells.stress);
  next.scales = state.scales;
  next.gamma = Math.min(state.gamma, FIRST_GAMMA * state.stiffness || Infinity);
  next.evaluate();
  return next;
}

/** Gives the runner, or on the last grid that is worth it a lower one beside it. That may not have converged, and its iterations are hidden. */
export function* unpin(course: Course, runner: Runner): Steps<Runner> {
  const finest = gridsTo(course.cells)
    .filter((count) => count <= MOST_UNPINNED_CELLS)
    .at(-1);
  if (runner.descent !== 'converged' || runner.state.count !== finest || !mayCatch(runner.state)) return runner;
  let moves = MOST_MOVES;
  for (const front of frontsOf(runner.state)) {
    for (const direction of [1, -1]) {
      const before = runner;
      // The moves double while the energy does not rise, and halve again to close in on a fall.
      for (
        let size = 1, growing = true;
        size >= 1 && size <= 2 * (front[1] - front[0]) && moves-- > 0;
        size *= growing ? 2 : 0.5
      ) {
        const state = moved(runner.state, front, direction * size);
        const rested =
          Number.isFinite(state.merit) &&
          (yield* quietly(runOn({ ...course, hidden: true }, state, runner.start, false))).descent !== 'diverged' &&
          state.residuals.constraint < HELD;
        const tied = rested && areTied(state, runner.state, 1e-12);
        if (rested && !tied && excess(state, runner.state) < 0) runner = { ...runner, state };
        else if (!(rested && areTied(state, runner.state, RIPPLE / state.count ** 2))) growing = false;
        if (!growing && runner === before) break;
      }
      if (runner !== before) break;
    }
  }
  return runner;
}
