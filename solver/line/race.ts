// Finds the lowest minimum: every basin that the search offers is descended, and refined while it may yet win.
import type { Search } from '../assurance.ts';
import { quietly } from '../driver.ts';
import { resample } from '../numerics/resample.ts';
import { advance, setOff, type Course, type Runner } from './auto.ts';
import type { Functional, Steps } from './functional.ts';
import type { Landscape } from './landscape.ts';
import { searchBasins } from './search.ts';
import { straightStart } from './start.ts';

/** Every minimum is taken to a grid this fine, and those that are too close to call to one this fine. */
const LISTED_CELLS = 64;
const DECIDING_CELLS = 1024;
/** Two states that nowhere differ by this share of V's features, or of their own range, are one minimum. */
const SAME = 0.1;
/** Energies within this share of their terms are equal, and within this share differ by rounding alone. */
const TIE = 1e-9;
const ROUNDING_TIE = 1e-13;

export interface Field {
  /** Distinct minima, lowest first. */
  runners: Runner[];
  search: Search | null;
}

/** The energy in full, which is comparable between grids. */
export const energyOf = (state: Functional): number => state.energy + state.constant;

/** How much higher `a` is than `b`. On one grid their constants are equal, and would only cost digits. */
export const excess = (a: Functional, b: Functional): number =>
  a.count === b.count ? a.energy - b.energy : energyOf(a) - energyOf(b);

export function areTied(a: Functional, b: Functional, share = TIE): boolean {
  const { magnitude, scales, model } = a;
  const size = Math.max(magnitude, b.magnitude) + 1e-3 * scales.stress * scales.slope * model.length;
  return Math.abs(excess(a, b)) <= share * size;
}

export function areOne(landscape: Landscape, a: Functional, b: Functional): boolean {
  const [coarse, fine] = a.count <= b.count ? [a, b] : [b, a];
  const other = resample(fine.u, new Float64Array(coarse.count + 1));
  let [least, most, distance] = [Infinity, -Infinity, 0];
  coarse.u.forEach((u, j) => {
    least = Math.min(least, u, other[j]);
    most = Math.max(most, u, other[j]);
    distance = Math.max(distance, Math.abs(u - other[j]));
  });
  return distance <= SAME * Math.min(landscape.feature, most - least + SAME * fine.scales.reach * fine.model.length);
}

function ranked(landscape: Landscape, runners: Runner[]): Runner[] {
  const runaway = runners.find(({ descent }) => descent === 'diverged');
  if (runaway) return [runaway];
  const distinct: Runner[] = [];
  for (const runner of runners.sort((a, b) => b.state.count - a.state.count || excess(a.state, b.state))) {
    if (!distinct.some((other) => areOne(landscape, runner.state, other.state))) distinct.push(runner);
  }
  // Between mirror images, rounding must not choose: the higher comes first, or that with its weight to the left.
  const height = ({ u, count }: Functional): number =>
    u.reduce((total, value, j) => total + value * (1 - (0.1 * j) / count), 0) / (count + 1);
  return distinct.sort(({ state: a }, { state: b }) =>
    areTied(a, b, ROUNDING_TIE) ? height(b) - height(a) : excess(a, b),
  );
}

/** All its iterations are hidden. */
export function* race(course: Course): Steps<Field> {
  const { model, landscape, cells } = course;
  const first = yield* quietly(setOff(course, straightStart(model)));
  if (first.descent === 'diverged') return { runners: [first], search: null };
  const { starts, search } = yield* searchBasins(model, landscape, first.state, cells);
  let runners = [first];
  for (const start of starts) runners.push(yield* quietly(setOff(course, start, start.length - 1)));

  for (;;) {
    runners = ranked(landscape, runners);
    const [leader] = runners;
    const isClose = ({ state, doubt }: Runner): boolean => excess(state, leader.state) <= doubt + leader.doubt;
    const close = runners.filter(isClose);
    const settled = close.every(({ state }) => areTied(state, leader.state, ROUNDING_TIE));
    const waiting = runners.filter(
      (runner) => runner.state.count < Math.min(cells, !settled && isClose(runner) ? DECIDING_CELLS : LISTED_CELLS),
    );
    if (waiting.length === 0 || leader.descent === 'diverged') {
      // One that is still creeping downhill is no minimum to list, unless it leads.
      return { runners: runners.filter((runner) => runner === leader || runner.descent === 'converged'), search };
    }
    const coarsest = Math.min(...waiting.map(({ state }) => state.count));
    for (const runner of waiting.filter(({ state }) => state.count === coarsest)) {
      runners[runners.indexOf(runner)] = yield* quietly(advance(course, runner));
    }
  }
}
