// From a model to a minimum, by either method.
import type { Settings } from '../problem/problem.ts';
import type { Minimum, Search } from '../assurance.ts';
import { quietly } from '../driver.ts';
import { advance, AUTO_TOLERANCE, gridsTo, runOn, setOff, type Course, type Runner } from './auto.ts';
import { FIRST_GAMMA, refuseUndefined, settle, startAt } from './descent.ts';
import type { Functional, Steps } from './functional.ts';
import { surveyLandscape } from './landscape.ts';
import { listMinima } from './minima.ts';
import type { Model } from './model.ts';
import { Paper, PAPER_TOLERANCE } from './paper.ts';
import { race } from './race.ts';
import { givenStart, straightStart } from './start.ts';
import { refuseUnbounded, runawayError } from './unbounded.ts';
import { unpin } from './unpin.ts';

/** V's own force may part v from u by no more than a feature over this. */
const HOLD = 16;

/** What a run has learnt so far. It is filled in as the run goes, since a run may be stopped at any time. */
export interface Findings {
  convex: boolean;
  /** Whether the descent came to rest on a saddle on its way. */
  saddle: boolean;
  search: Search | null;
  minima: Minimum[];
  /** The method's settings as used. */
  settings: Record<string, number>;
}

export const noFindings = (): Findings => ({ convex: false, saddle: false, search: null, minima: [], settings: {} });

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

/** The first state yielded is the start. Gives the last, and whether it converged. `from` overrides every other start. */
export function* minimise(
  model: Model,
  cells: number,
  settings: Settings,
  findings: Findings,
  from?: Float64Array,
): Steps<{ state: Functional; converged: boolean }> {
  const isPaper = settings.method === 'paper';
  const tolerance = settings.tolerance ?? (isPaper ? PAPER_TOLERANCE : AUTO_TOLERANCE);
  findings.settings.tolerance = tolerance;
  const straight = straightStart(model);
  const given =
    from ?? (settings.initial && !settings.minimum ? givenStart(model, settings.initial, cells) : undefined);
  const landscape = surveyLandscape(model, straight[0] / 2 + straight[1] / 2);
  findings.convex = landscape.convex;
  model.potential.leastRho = (HOLD * Math.max(0, ...landscape.sections.map(({ pull }) => pull))) / landscape.feature;

  const opening = startAt(model, gridsTo(cells)[0], given ?? straight);
  const { slope, stress } = opening.scales;
  refuseUnbounded(model, landscape, straight, slope * model.length);
  const refuseRunaway = ({ descent, state }: Runner): void => {
    if (descent === 'diverged') throw runawayError(model, state.merit, opening.merit, slope * stress * model.length);
  };
  yield opening;

  const course = { model, landscape, cells, tolerance };
  const searches = !landscape.convex && !from && (settings.search !== false || settings.minimum !== undefined);
  const field = searches ? yield* race({ ...course, tolerance: AUTO_TOLERANCE, hidden: true }) : null;
  field?.runners.forEach(refuseRunaway);
  findings.search = field?.search ?? null;
  const chosen = given ? undefined : field?.runners[Math.min(settings.minimum ?? 1, field.runners.length) - 1];
  const start = given ?? chosen?.start ?? straight;

  function* byAuto(): Steps<Runner> {
    let runner = yield* setOff(course, start, given ? 0 : start.length - 1);
    for (; runner.descent !== 'diverged'; runner = yield* advance(course, runner)) {
      const { state } = runner;
      if (chosen) runner = yield* unpin(course, runner);
      if (runner.state !== state) {
        yield runner.state;
        runner = yield* runOn(course, runner.state, start, false);
      }
      if (state.count === cells) break;
    }
    return runner;
  }
  const runner = yield* isPaper ? byPaper(course, start, settings, findings) : byAuto();
  findings.saddle = runner.saddle && given !== undefined;
  // The paper's flow can blow up where the energy is bounded, so the verdict is Newton's.
  refuseRunaway(isPaper && runner.descent === 'diverged' ? yield* quietly(byAuto()) : runner);
  const converged = runner.descent === 'converged';
  if (field && converged) findings.minima = listMinima(landscape, field.runners, runner.state, chosen);
  return { state: runner.state, converged };
}
