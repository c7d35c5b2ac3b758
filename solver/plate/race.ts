// For a V that is not convex: descents from several starts, on coarse grids, and the distinct minima that they reach.
import { climb, stateOn, type Course, type PlateSteps } from './descent.ts';
import { mirrorsOf } from './mirrors.ts';
import type { Grid } from './plan.ts';
import { nodesOn, type Snapshot } from './snapshot.ts';
import { rippled, variedStarts } from './starts.ts';

/** Minima are compared on the first grid with this many cells. */
const LISTED_CELLS = 1600;
/** Two states whose root-mean-square difference is under this share of V's features are one minimum. */
const SAME = 0.05;
/** The ripple that tells a minimum from a saddle, as a share of V's features. */
const NUDGE = 0.1;
/** A minimum has come back from this many nudges in a row, and no start gets more than this many. */
const CALM_NUDGES = 2;
const MOST_NUDGES = 8;
/** Energies within this many tolerances are equal. */
const TIE = 10;

export interface Runner {
  snapshot: Snapshot;
  /** Per area, less the part that no u changes. */
  energy: number;
  scale: number;
  /** Whether it came to rest on a saddle on the way. */
  saddle: boolean;
}

const featureOf = ({ model, sizes }: Course): number =>
  Number.isFinite(model.landscape.feature)
    ? model.landscape.feature
    : sizes.slope * Math.min(model.width, model.height);

export const listedGrids = (grids: Grid[]): Grid[] =>
  grids.filter((_, k) => k === 0 || grids[k - 1].nx * grids[k - 1].ny < LISTED_CELLS);

export const areTied = ({ tolerance }: Course, a: Runner, b: Runner): boolean =>
  Math.abs(a.energy - b.energy) <= TIE * tolerance * a.scale;

export function areOne(course: Course, a: Snapshot, b: Snapshot): boolean {
  const squares = nodesOn(b, a.grid).reduce((total, u, node) => total + (u - a.u[node]) ** 2, 0);
  return Math.sqrt(squares / a.u.length) <= SAME * featureOf(course);
}

function* run(course: Course, grids: Grid[], start: Snapshot): PlateSteps<Runner> {
  const { state } = yield* climb(course, grids, start);
  return { snapshot: state.snapshot(), energy: state.gauge.energy, scale: state.gauge.scale, saddle: false };
}

/** Descends on the first grid, and again after nudges, which a minimum comes back from and a saddle does not. */
export function* settle(course: Course, grids: Grid[], start: Snapshot): PlateSteps<Runner> {
  let runner = yield* run(course, grids.slice(0, 1), start);
  for (let number = 0, calm = 0; calm < CALM_NUDGES && number < MOST_NUDGES; number++) {
    const nudged = rippled(course.model, runner.snapshot, NUDGE * featureOf(course), number);
    const next = yield* run(course, grids.slice(0, 1), nudged);
    const fell = next.energy < runner.energy && !areTied(course, next, runner);
    calm = fell ? 0 : calm + 1;
    if (fell) runner = { ...next, saddle: runner.saddle || !areOne(course, next.snapshot, runner.snapshot) };
  }
  return runner;
}

export function* carry(course: Course, grids: Grid[], runner: Runner): PlateSteps<Runner> {
  return grids.length > 1
    ? { ...(yield* run(course, grids.slice(1), runner.snapshot)), saddle: runner.saddle }
    : runner;
}

/** Distinct minima on the last of the grids, lowest first. */
export function* race(course: Course, grids: Grid[], blended: Snapshot): PlateSteps<Runner[]> {
  const height = ({ snapshot: { u } }: Runner): number =>
    u.reduce((total, value, node) => total + value * (1 - (0.1 * node) / u.length), 0);
  const distinct = (runners: Runner[]): Runner[] =>
    runners
      .sort((a, b) => a.energy - b.energy)
      .filter((runner, k) => !runners.slice(0, k).some((other) => areOne(course, other.snapshot, runner.snapshot)))
      // Between mirror images, rounding must not choose.
      .sort((a, b) => (areTied(course, a, b) ? height(b) - height(a) : a.energy - b.energy));
  const stages = [
    (runner: Runner) => settle(course, grids, runner.snapshot),
    (runner: Runner) => carry(course, grids, runner),
  ];
  let runners: Runner[] = [];
  for (const start of [blended, ...variedStarts(course.model, blended, featureOf(course))])
    runners.push(yield* run(course, grids.slice(0, 1), start));
  for (const stage of stages) {
    const next: Runner[] = [];
    for (const runner of distinct(runners)) next.push(yield* stage(runner));
    runners = next;
  }
  const [lowest] = distinct(runners);
  for (const image of mirrorsOf(course.model, lowest.snapshot)) {
    const isNew = !runners.some((other) => areTied(course, other, lowest) && areOne(course, other.snapshot, image));
    const { energy } = stateOn(course, image.grid, image).gauge;
    if (isNew && areTied(course, lowest, { ...lowest, energy })) runners.push(yield* run(course, [image.grid], image));
  }
  return distinct(runners);
}
