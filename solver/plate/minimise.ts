// From a plate's model to a minimum, by either method.
import { quietly, type Observed } from '../driver.ts';
import type { RaceFindings } from '../vector/minima.ts';
import { climb, gridsOf, stateOn, type Course, type PlateSteps } from './descent.ts';
import type { PlateState } from './gauge.ts';
import { PlatePaper } from './paper.ts';
import { areOne, carry, listedGrids, race, settle, type Runner } from './race.ts';
import type { Snapshot } from './snapshot.ts';

export interface PlateFindings extends RaceFindings<Runner> {
  /** The method's settings as used. */
  settings: Record<string, number>;
}

/** A state that outlives its heap, for the driver to hold while other starts are tried. */
function kept(state: PlateState): PlateState {
  const [snapshot, sketch] = [state.snapshot(), state.progress.sketch?.()];
  const progress: Observed['progress'] = { ...state.progress, sketch: sketch && (() => sketch) };
  return { grid: state.grid, gauge: state.gauge, constant: state.constant, progress, snapshot: () => snapshot };
}

/** `given` is the user's start, on the user's grid. */
export function* minimisePlate(
  course: Course,
  blended: Snapshot,
  given: Snapshot | null,
  findings: PlateFindings,
): PlateSteps<{ state: PlateState; converged: boolean }> {
  const { model, sizes, tolerance } = course;
  const { settings } = model.problem;
  let grids = gridsOf(model);
  let start = given ?? blended;
  const final = grids[grids.length - 1];
  if (!model.landscape.convex) {
    yield kept(stateOn(course, grids[0], start));
    const listed = listedGrids(grids);
    if (settings.search !== false || settings.minimum) findings.runners = yield* quietly(race(course, listed, blended));
    let runner = findings.runners.at(Math.min(settings.minimum ?? 1, findings.runners.length) - 1);
    if (given || !runner) {
      const reached = yield* quietly(carry(course, listed, yield* quietly(settle(course, listed, start))));
      findings.saddle = reached.saddle && given !== null;
      findings.own = findings.runners.find(({ snapshot }) => areOne(course, snapshot, reached.snapshot)) ?? reached;
      runner = reached;
    } else findings.own = runner;
    // The paper's flow runs from the user's start itself, unless that leads to a saddle.
    if (!(settings.method === 'paper' && given && !findings.saddle)) start = runner.snapshot;
    grids = grids.slice(Math.min(listed.length, grids.length - 1));
  }
  if (settings.method !== 'paper') return yield* climb(course, grids, start, Infinity);

  const state = new PlatePaper(model, final, start, sizes, settings);
  try {
    yield state;
    return { state, converged: yield* state.descend(tolerance) };
  } finally {
    Object.assign(findings.settings, state.settings);
  }
}
