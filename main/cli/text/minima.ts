import { rangeOf } from '../../../solver/numerics/range.ts';
import { titleOf, type Labels } from '../../../solver/problem/labels.ts';
import { symbolOf } from '../../../solver/report/terms.ts';
import type { AnyResult } from '../../../solver/vector/result.ts';
import { plain, table } from './layout.ts';

const meanOf = (values: Float64Array): number => values.reduce((total, value) => total + value, 0) / values.length;

/** Figures that tell the minima apart. A plate's extremes are often on its sides, where all minima agree. */
function marksOf(result: AnyResult, labels: Labels): [headings: string[], rows: number[][]] {
  if (result.kind === 'rod') {
    return [
      result.names.map((name) => `mean ${titleOf(labels.fields.get(name), name)}`),
      result.minima.map(({ u }) => u.map(meanOf)),
    ];
  }
  const field = titleOf(labels.u, symbolOf(labels));
  const headings = [`least ${field}`, `greatest ${field}`];
  if (!result.kind) return [headings, result.minima.map(({ u }) => rangeOf(u))];
  return [[...headings, `mean ${field}`], result.minima.map(({ u }) => [...rangeOf(u), meanOf(u)])];
}

export function minimaTable(result: AnyResult, labels: Labels): string[] {
  const { minima } = result;
  if (minima.length < 2) return [];
  const [headings, marks] = marksOf(result, labels);
  const rows = minima.map(({ rank, energy, cells, lowest, shown }, k) => [
    rank === null ? '-' : String(rank),
    plain(energy, 7),
    String(cells),
    ...marks[k].map((value) => plain(value, 3)),
    [lowest && 'lowest', shown && 'shown'].filter(Boolean).join(', '),
  ]);
  return [
    `${minima.length} minima (--minimum N solves for another)`,
    ...table(['N', titleOf(labels.energy, 'energy'), 'cells', ...headings, ''], rows),
  ];
}
