// From one minimum on grids that each double the last, to its limit and an estimate of that limit's error.
import type { RefinedGrid, Refinement } from '../assurance.ts';
import { formatNumber } from '../report/number.ts';

/** The order that the scheme has. A higher one observed is luck, and is not counted on. */
const NOMINAL_ORDER = 2;
const LEAST_ORDER = 0.5;
/** Differences that count towards the order, and towards the error. */
const FITTED = 5;
const RECENT = 3;

/** The least-squares rate at which log₂ of the sizes falls. */
function orderOf(sizes: number[]): number {
  const middle = (sizes.length - 1) / 2;
  const moment = sizes.reduce((total, size, k) => total - (k - middle) * Math.log2(size), 0);
  return moment / sizes.reduce((total, _, k) => total + (k - middle) ** 2, 0);
}

/** The greatest recent change, brought forward to the last grid. A change can be small by chance; all seldom are. */
const recentChange = (changes: number[], order: number): number =>
  Math.max(
    ...changes
      .slice(-RECENT)
      .reverse()
      .map((change, age) => Math.abs(change) / 2 ** (order * age)),
  );

const changesOf = (values: number[]): number[] => values.slice(1).map((value, k) => value - values[k]);

function intervalsOf(grids: RefinedGrid[], length: number, doubts: string[]): Refinement['intervals'] {
  const finest = grids[grids.length - 1];
  const alike = ({ intervals }: RefinedGrid): boolean =>
    intervals.length === finest.intervals.length &&
    intervals.every(({ phases }, k) => phases[0] === finest.intervals[k].phases[0]);
  const last = grids.slice(-2);
  if (!last.every(alike))
    doubts.push('The two finest grids do not have the same intervals, so those have not settled.');
  return finest.intervals.map((interval, k) => {
    if (last.length < 2 || !last.every(alike)) return { ...interval, error: Infinity };
    const { from, to } = last[0].intervals[k];
    const error = Math.max(Math.abs(interval.from - from), Math.abs(interval.to - to), (2 * length) / finest.cells);
    return { ...interval, error };
  });
}

/** `noise` is the error of each energy on its own grid, and `length` the domain's. */
export function extrapolate(grids: RefinedGrid[], noise: number, length: number): Refinement {
  const doubts = grids
    .filter(({ status }) => status !== 'converged')
    .map(
      ({ cells, status }) => `The run on ${cells} cells ${status === 'stopped' ? 'was stopped' : 'did not converge'}.`,
    );
  const failed = grids.findIndex(({ status }) => status !== 'converged');
  const sound = failed < 0 ? grids : grids.slice(0, failed);
  const { energy } = sound.at(-1) ?? grids[0];
  const intervals = sound.length > 0 ? intervalsOf(sound, length, doubts) : [];
  const study = { grids, energy, error: Infinity, order: null, intervals, doubts };
  const changes = changesOf(sound.map((grid) => grid.energy));
  if (changes.length < RECENT)
    return { ...study, doubts: [...doubts, 'There are too few grids to estimate the error.'] };

  const fitted = changes
    .slice(-FITTED)
    .map(Math.abs)
    .filter((size) => size > noise);
  if (fitted.length < RECENT) return { ...study, error: Math.max(noise, recentChange(changes, 1)) };
  const order = orderOf(fitted);
  if (order < LEAST_ORDER) {
    const doubt = `The energy is not settling as the grid is refined (order ${formatNumber(order, 2)}), so its error cannot be estimated.`;
    return { ...study, order, doubts: [...doubts, doubt] };
  }
  // Richardson's step is taken only where the last changes do fall at one rate.
  const [before, last] = changes.slice(-2);
  const rate = Math.min(order, NOMINAL_ORDER);
  const steady = Math.abs(Math.log2(before / last) - order) < 0.25;
  const step = steady ? last / (before / last - 1) : 0;
  const error = noise + recentChange(changes, rate) * Math.max(1, 2 / (2 ** rate - 1));
  return { ...study, energy: energy + step, error, order };
}
