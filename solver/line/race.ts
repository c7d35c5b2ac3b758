// Finds the lowest minimum: every basin that the search offers is descended, and refined while it may yet win.
import type { Search } from '../assurance.ts';
import { advance, quietly, setOff, type Course, type Runner } from './auto.ts';
import type { Steps } from './functional.ts';
import { searchBasins } from './search.ts';
import { straightStart } from './start.ts';
import { resample } from './transfer.ts';

/** The race is decided on the first grid this fine. */
const DECIDING_CELLS = 1024;
/** Two states that nowhere differ by this share of V's features, or of their own range, are one minimum. */
const SAME = 0.1;
/** Energies within this share of their terms are equal. */
const TIE = 1e-9;
const ROUNDING_TIE = 1e-13;

export interface Field {
  /** Distinct minima, lowest first. The first is on the deciding grid. */
  runners: Runner[];
  search: Search;
}

/** Comparable between grids. */
export const energyOf = ({ state, descent }: Runner): number => (descent === 'diverged' ? -Infinity : state.energy);

export function areTied(a: Runner, b: Runner, share = TIE): boolean {
  const { magnitude, scales, model } = a.state;
  const size = Math.max(magnitude, b.state.magnitude) + 1e-3 * scales.stress * scales.slope * model.length;
  return Math.abs(energyOf(a) - energyOf(b)) <= share * size;
}

export function areOne({ landscape }: Course, a: Runner, b: Runner): boolean {
  const [coarse, fine] = a.state.count <= b.state.count ? [a.state, b.state] : [b.state, a.state];
  const other = resample(fine.u, new Float64Array(coarse.count + 1));
  const range = Math.max(...other, ...coarse.u) - Math.min(...other, ...coarse.u);
  const size = Math.min(landscape.feature, range + SAME * fine.scales.reach * fine.model.length);
  return other.every((u, j) => Math.abs(u - coarse.u[j]) <= SAME * size);
}

function ranked(course: Course, runners: Runner[]): Runner[] {
  const height = ({ state }: Runner): number => state.u.reduce((total, u) => total + u, 0) / (state.count + 1);
  const distinct: Runner[] = [];
  for (const runner of runners.sort((a, b) => b.state.count - a.state.count || energyOf(a) - energyOf(b))) {
    if (!distinct.some((other) => areOne(course, runner, other))) distinct.push(runner);
  }
  // Between mirror images, rounding must not choose.
  return distinct.sort((a, b) => (areTied(a, b, ROUNDING_TIE) ? height(b) - height(a) : energyOf(a) - energyOf(b)));
}

/** `known` is a runner that has set off already, if there is one. All iterations are hidden. */
export function* race(course: Course, known?: Runner): Steps<Field> {
  const { model, landscape, cells } = course;
  const first = known ?? (yield* quietly(setOff(course, straightStart(model))));
  if (first.descent === 'diverged') return { runners: [first], search: { stages: 0, levels: 0, from: 0, to: 0 } };
  const { starts, search } = yield* searchBasins(model, landscape, first.state, cells);
  let runners = [first];
  for (const start of starts) runners.push(yield* quietly(setOff(course, start, start.length - 1)));

  const isDecided = ({ state, descent }: Runner): boolean =>
    state.count >= Math.min(cells, DECIDING_CELLS) || descent === 'diverged';
  for (;;) {
    runners = ranked(course, runners);
    const [leader] = runners;
    const mayWin = (runner: Runner): boolean =>
      energyOf(runner) - energyOf(leader) <= runner.doubt + leader.doubt || areTied(runner, leader);
    const waiting = runners.filter((runner) => !isDecided(runner) && mayWin(runner));
    if (waiting.length === 0 || leader.descent === 'diverged') return { runners, search };
    const coarsest = Math.min(...waiting.map(({ state }) => state.count));
    for (const runner of waiting.filter(({ state }) => state.count === coarsest)) {
      runners[runners.indexOf(runner)] = yield* quietly(advance(course, runner));
    }
  }
}
