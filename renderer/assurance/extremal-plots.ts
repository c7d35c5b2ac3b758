// What the method "pontryagin" adds to the plots.
import type { Extremal } from '../../solver/assurance.ts';
import { titleOf } from '../../solver/problem/labels.ts';
import { formatNumber } from '../../solver/report/number.ts';
import { symbolOf, UNLABELLED } from '../../solver/report/terms.ts';
import type { Result } from '../../solver/result.ts';
import { fitRange } from '../plots/axis.ts';
import { valueAt } from '../plots/decimate.ts';
import { extent } from '../plots/extent.ts';
import type { Plot, Series } from '../plots/plot.ts';

/** The grid solver's answer, to lie over the extremal. Empty for any other method. */
export function overlayOf({ extremal, fields: { x } }: Result, field: 'u' | 'slope' | 'stress'): Series[] {
  const y = extremal?.numerical?.[field];
  return y ? [{ label: 'grid', x, y, colour: 'ink', style: 'dotted' }] : [];
}

export function switchMarks({ extremal, fields: { x, u } }: Result): Series[] {
  if (!extremal?.switches.length) return [];
  const y = extremal.switches.map((at) => valueAt({ x, y: u }, at));
  return [{ label: 'switches', x: extremal.switches, y, colour: 'orange', style: 'points' }];
}

/** `uScale` and `stressScale` are as for `Plot.y.scale`. */
export function portraitPlot(
  { portrait, hamiltonian, pieces }: Extremal,
  { fields }: Result,
  uScale = 0,
  stressScale = 0,
  labels = UNLABELLED,
): Plot {
  const { path, levels } = portrait;
  const distances = levels.map((level) => Math.abs(level.hamiltonian - hamiltonian));
  const own = levels[distances.indexOf(Math.min(...distances))];
  const curves = (chosen: typeof levels): Pick<Series, 'x' | 'y' | 'path'> => ({
    x: chosen.flatMap(({ u }) => [...u, NaN]),
    y: chosen.flatMap(({ stress }) => [...stress, NaN]),
    path: true,
  });
  const last = path.u.length - 1;
  const rests = pieces.filter(({ kind }) => kind === 'plateau').map(({ from, to }) => from / 2 + to / 2);
  const [uAt, stressAt] = [fields.u, fields.stress].map((y) => rests.map((at) => valueAt({ x: fields.x, y }, at)));
  const plateaus: Series = { label: 'plateau', x: uAt, y: stressAt, path: true, colour: 'orange', style: 'points' };
  const [low, high] = extent([...extent(curves(levels).x), ...extent(path.u)]);
  return {
    id: 'portrait',
    title: 'Phase portrait',
    help: `The solution in the plane of u and the stress p, among level sets of H = p u′ − W̄ − V. It runs along the darker one, with H = ${formatNumber(hamiltonian)}, and rests at a point for the length of a plateau.`,
    x: { label: titleOf(labels.u, symbolOf(labels)), range: high > low ? [low, high] : fitRange([low, high], uScale) },
    y: { label: titleOf(labels.stress, 'stress p'), scale: stressScale },
    series: [
      { label: 'H levels', ...curves(levels.filter((level) => level !== own)), colour: 'faint', style: 'thin' },
      { label: '', ...curves(levels.filter((level) => level === own)), colour: 'grey', style: 'thin' },
      { label: 'solution', x: path.u, y: path.stress, path: true, colour: 'blue', style: 'bold' },
      {
        label: 'ends',
        x: [path.u[0], path.u[last]],
        y: [path.stress[0], path.stress[last]],
        path: true,
        colour: 'blue',
        style: 'points',
      },
      ...(rests.length > 0 ? [plateaus] : []),
    ],
  };
}
