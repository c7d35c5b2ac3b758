// From a rod's model to a minimum. If V is not convex, several starts race on a coarse grid, and none ends on a saddle.
import { quietly } from '../driver.ts';
import type { RaceFindings } from '../vector/minima.ts';
import type { Vectors } from '../vector/relaxation.ts';
import { climb, envelopeShare, gridsUpTo, type Course, type Reached, type RodSteps } from './descent.ts';
import type { RodLandscape } from './landscape.ts';
import { Newton } from './newton.ts';
import { straightStart, variedStarts } from './starts.ts';
import { greatest, RodState, type Shape } from './state.ts';

const RACE_CELLS = 128;
const MOST_MINIMA = 8;
/** The facets of a numerical W̄ make it seem stiffer than it is, so a saddle is suspected at this share of that. */
const FACETED = 0.5;
/** A saddle is left by these shares of the size of u, and so often at most. */
const KICKS = [0.05, 0.003];
const MOST_KICKS = 12;
/** Energies within this share of their scale are tied, and shapes within this share of theirs are alike. */
const TIED = 3e-5;
const ALIKE = 0.03;

export type RodFindings = RaceFindings<RodState>;

const energyScale = ({ scale, sizes, model }: RodState): number =>
  Math.max(scale, 1e-3 * sizes.slope * sizes.stress * model.length);
const heightOf = ({ scales, sizes, model }: RodState): number =>
  (Math.max(scales.slope, sizes.slope) * model.length) / 2;

export const areTied = (a: RodState, b: RodState): boolean =>
  Math.abs(a.energy - b.energy) <= TIED * Math.max(energyScale(a), energyScale(b));

function areOne(a: RodState, b: RodState): boolean {
  const distance = greatest(a.u.map((field, k) => field.map((value, j) => value - b.u[k][j])));
  const span = Math.max(
    greatest(a.u.map((field) => field.map((value) => value - field[0]))),
    a.scales.slope * a.model.length,
    heightOf(a) / 30,
  );
  return distance <= ALIKE * span;
}

/** A lower state that a move either way along the direction leads to, if there is one. */
function* kick(course: Course, state: RodState, direction: Vectors): RodSteps<Reached | null> {
  const { model, sizes } = course;
  for (const sign of [1, -1]) {
    for (const size of KICKS) {
      const u = state.u.map((field, k) =>
        field.map((value, j) => value + sign * size * heightOf(state) * direction[k][j]),
      );
      if (!Number.isFinite(new RodState(model, sizes, state.cells, { u }).merit)) continue;
      const next = yield* climb(course, [state.cells], { u, stress: state.stress }, false);
      const noise =
        2 * (model.relaxation.error * model.length + envelopeShare(0, state.cells) * state.scale) +
        1e-8 * energyScale(state);
      if (next.state.energy < state.energy - noise) return next;
      // If it came back, a smaller move would too.
      if (areOne(next.state, state)) break;
    }
  }
  return null;
}

/** Goes on downhill from a stationary state for as long as it curves down. */
function* leaveSaddles(course: Course, reached: Reached, final: boolean): RodSteps<Reached> {
  for (let kicks = 0; reached.converged && kicks < MOST_KICKS; kicks++) {
    const { state } = reached;
    // With a stiff γ, Φ curves as the energy does.
    const stiff = new RodState(course.model, course.sizes, state.cells, state);
    stiff.update(100 * stiff.gamma);
    const direction = new Newton(stiff).unstable(state.shrinker.kind === 'planar' && !final ? FACETED : 1);
    const lower = direction && (yield* quietly(kick(course, state, direction)));
    if (!lower) break;
    reached = final ? yield* climb(course, [state.cells], lower.state, true) : lower;
  }
  return reached;
}

function* race(course: Course, base: RodState, { wells }: RodLandscape): RodSteps<RodState[]> {
  const reached: Reached[] = [];
  for (const start of [base, ...variedStarts(course.model, base.u, wells, heightOf(base))]) {
    if (!Number.isFinite(new RodState(course.model, course.sizes, base.cells, start).merit)) continue;
    const first = yield* quietly(climb(course, [base.cells], { u: start.u }, false));
    if (!reached.some(({ state }) => areOne(state, first.state)))
      reached.push(yield* leaveSaddles(course, first, false));
  }
  const settled = reached.some(({ converged }) => converged) ? reached.filter(({ converged }) => converged) : reached;
  const distinct: RodState[] = [];
  for (const { state } of settled.sort((a, b) => a.state.energy - b.state.energy)) {
    if (distinct.length < MOST_MINIMA && !distinct.some((other) => areOne(other, state))) distinct.push(state);
  }
  return distinct;
}

/** `given` is the user's start. */
export function* minimiseRod(
  course: Course,
  landscape: RodLandscape,
  given: Shape | null,
  findings: RodFindings,
): RodSteps<Reached> {
  const { model, sizes } = course;
  const { settings, domain } = model.problem;
  const start = given ?? straightStart(model);
  if (landscape.convex) return yield* climb(course, gridsUpTo(domain.cells), start, true);

  const grids = gridsUpTo(domain.cells, RACE_CELLS);
  yield new RodState(model, sizes, grids[0], start);
  if (settings.search !== false || settings.minimum) {
    findings.runners = yield* race(course, new RodState(model, sizes, grids[0], straightStart(model)), landscape);
  }
  let runner = findings.runners.at(Math.min(settings.minimum ?? 1, findings.runners.length) - 1);
  findings.own = runner ?? null;
  if (given || !runner) {
    const first = yield* quietly(climb(course, [grids[0]], start, false));
    const { state } = yield* leaveSaddles(course, first, false);
    findings.saddle = given !== null && state !== first.state;
    findings.own = findings.runners.find((other) => areOne(other, state)) ?? state;
    runner = state;
  }
  return yield* leaveSaddles(
    course,
    yield* climb(course, grids.slice(Math.min(1, grids.length - 1)), runner, true),
    true,
  );
}
