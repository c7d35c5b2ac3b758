// The refinement study's plots, against the number of cells.
import type { RefinedGrid, Refinement } from '../../solver/assurance.ts';
import { titleOf } from '../../solver/problem/labels.ts';
import { formatNumber } from '../../solver/report/number.ts';
import { derivedTitle, UNLABELLED } from '../../solver/report/terms.ts';
import { NOISE } from '../plots/axis.ts';
import { overCounts } from '../plots/counts.ts';
import type { Plot, Series } from '../plots/plot.ts';

/** The ends of more intervals than this would be too many lines to tell apart. */
const MOST_NAMED = 2;

/** How far each end is from where the finest grid has it. A grid with other intervals has no value. */
function endSeries(grids: RefinedGrid[], finest: Refinement['intervals'], x: number[]): Series[] {
  const line = (
    end: 'from' | 'to',
    label: string,
    colour: Series['colour'],
    pick: (shifts: number[]) => number,
  ): Series => ({
    label,
    x,
    y: grids.map(({ intervals }) =>
      intervals.length === finest.length ? pick(intervals.map((each, k) => each[end] - finest[k][end])) : NaN,
    ),
    colour,
    style: end === 'to' ? 'dashed' : undefined,
  });
  const ends = ['from', 'to'] as const;
  if (finest.length > MOST_NAMED) {
    const farthest = (shifts: number[]): number => shifts.reduce((a, b) => (Math.abs(b) > Math.abs(a) ? b : a));
    return ends.map((end) => line(end, `farthest “${end}”`, 'blue', farthest));
  }
  return finest.flatMap((_, k) =>
    ends.map((end) =>
      line(end, finest.length > 1 ? `${end} ${k + 1}` : end, k === 0 ? 'blue' : 'green', (shifts) => shifts[k]),
    ),
  );
}

/** Grids that did not converge are left out. */
export function refinementPlots(
  { grids: all, energy, error, order, intervals }: Refinement,
  labels = UNLABELLED,
): Plot[] {
  const grids = all.filter(({ status }) => status === 'converged');
  if (grids.length < 2) return [];
  const { axis, x } = overCounts(
    'cells',
    grids.map(({ cells }) => cells),
  );
  const hasLimit = error < Infinity;
  const level = (label: string, value: number): Series => ({
    label,
    x: axis.range,
    y: [value, value],
    colour: 'orange',
    style: 'dashed',
  });

  const energies: Plot = {
    id: 'refinement-energy',
    title: 'Energy against the grid',
    help: 'The relaxed energy of this same minimum on each grid, and the limit to which it is heading.',
    x: axis,
    // With no order, what differences there are lie within the error, and are drawn flat.
    y: {
      label: titleOf(labels.energy, 'energy'),
      digits: 11,
      scale: hasLimit && order === null ? error / NOISE : undefined,
    },
    series: [
      { label: 'energy', x, y: grids.map((grid) => grid.energy), colour: 'blue' },
      ...(hasLimit ? [level('extrapolated', energy)] : []),
    ],
  };
  const errors: Plot = {
    id: 'refinement-error',
    title: 'Error against the grid',
    help: 'How far the energy on each grid is from the extrapolated one. A straight line means a steady order, which is its slope. The dashed line is the error estimate of the extrapolated energy itself.',
    x: axis,
    y: { label: derivedTitle('error', labels.energy, 'energy'), log: true, digits: 2 },
    series: [
      {
        label: `order ${formatNumber(order ?? 0, 2)}`,
        x,
        y: grids.map((grid) => Math.abs(grid.energy - energy)),
        colour: 'blue',
      },
      level('estimate', error),
    ],
  };
  const length = Math.max(0, ...intervals.map(({ from, to }) => to - from));
  const ends: Plot = {
    id: 'refinement-ends',
    title: 'Interval ends against the grid',
    help: 'How far the ends of the intervals lie from where the finest grid has them. A grid with another number of intervals is left out.',
    x: axis,
    y: { label: derivedTitle('shift', labels.x, 'x'), digits: 2, scale: length },
    series: endSeries(grids, intervals, x),
  };
  return [energies, ...(hasLimit && order !== null ? [errors] : []), ...(intervals.length > 0 ? [ends] : [])];
}
