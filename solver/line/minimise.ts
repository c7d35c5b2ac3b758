// From a model to a minimum, by either method.
import type { Settings } from '../problem/problem.ts';
import type { Search } from '../assurance.ts';
import { AUTO_TOLERANCE, finish, gridsTo, quietly, setOff, type Course, type Runner } from './auto.ts';
import { FIRST_GAMMA, refuseUndefined, settle, startAt } from './descent.ts';
import type { Functional, Steps } from './functional.ts';
import { surveyLandscape } from './landscape.ts';
import type { Model } from './model.ts';
import { Paper, PAPER_TOLERANCE } from './paper.ts';
import { areTied, race } from './race.ts';
import { givenStart, straightStart } from './start.ts';
import { refuseUnbounded, runawayError } from './unbounded.ts';

/** What a run has learnt so far. It is filled in as the run goes, since a run may be stopped at any time. */
export interface Findings {
  convex: boolean;
  /** Whether the descent came to rest on a saddle on its way. */
  saddle: boolean;
  search: Search | null;
  /** How many other minima are as low as the answer. */
  ties: number;
  /** The method's settings as used. */
  settings: Record<string, number>;
}

export const noFindings = (): Findings => ({ convex: false, saddle: false, search: null, ties: 0, settings: {} });

function* byPaper(course: Course, start: Float64Array, settings: Settings, findings: Findings): Steps<Runner> {
  const state = startAt(course.model, course.cells, start);
  refuseUndefined(state);
  const paper = new Paper(state, state.gamma / FIRST_GAMMA, settings);
  try {
    const settled = yield* settle(state, course.landscape, true, () => paper.descend(course.tolerance));
    return { start, state, ...settled, doubt: 0 };
  } finally {
    const { gamma, step, bregmanIterations, sweeps, splitting } = paper;
    Object.assign(findings.settings, { gamma, step, bregman_iterations: bregmanIterations, sweeps, splitting });
  }
}

/** The first state yielded is the start. Gives the last, and whether it converged. */
export function* minimise(
  model: Model,
  cells: number,
  settings: Settings,
  findings: Findings,
): Steps<{ state: Functional; converged: boolean }> {
  const isPaper = settings.method === 'paper';
  const tolerance = settings.tolerance ?? (isPaper ? PAPER_TOLERANCE : AUTO_TOLERANCE);
  findings.settings.tolerance = tolerance;
  const straight = straightStart(model);
  let start = settings.initial ? givenStart(model, settings.initial, cells) : straight;
  const landscape = surveyLandscape(model, start[0] / 2 + start[start.length - 1] / 2);
  findings.convex = landscape.convex;

  const opening = startAt(model, gridsTo(cells)[0], start);
  refuseUnbounded(model, landscape, straight, opening.scales.slope * model.length);
  yield opening;

  const course = { model, landscape, cells, tolerance };
  if (!settings.initial && !landscape.convex) {
    const { runners, search } = yield* race({ ...course, tolerance: AUTO_TOLERANCE, hidden: true });
    findings.search = search;
    findings.ties = runners.slice(1).filter((runner) => areTied(runner, runners[0])).length;
    start = runners[0].start;
  }
  function* byAuto(): Steps<Runner> {
    return yield* finish(course, yield* setOff(course, start, settings.initial ? 0 : start.length - 1));
  }
  let runner = yield* isPaper ? byPaper(course, start, settings, findings) : byAuto();
  findings.saddle = runner.saddle;
  // The paper's flow can blow up where the energy is bounded, so the verdict is Newton's.
  if (isPaper && runner.descent === 'diverged') {
    const second = yield* quietly(byAuto());
    if (second.descent === 'diverged') runner = second;
    else return { state: runner.state, converged: false };
  }
  if (runner.descent === 'diverged') {
    const { slope, stress } = opening.scales;
    throw runawayError(model, runner.state.merit, opening.merit, slope * stress * model.length);
  }
  return { state: runner.state, converged: runner.descent === 'converged' };
}
