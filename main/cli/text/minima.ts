import { rangeOf } from '../../../solver/envelope/report.ts';
import type { AnyResult } from '../../../solver/vector/result.ts';
import { plain, table } from './layout.ts';

const meanOf = (values: Float64Array): number => values.reduce((total, value) => total + value, 0) / values.length;

/** Figures that tell the minima apart. A plate's extremes are often on its sides, where all minima agree. */
function marksOf(result: AnyResult): [headings: string[], rows: number[][]] {
  if (result.kind === 'rod') {
    return [result.names.map((name) => `mean ${name}`), result.minima.map(({ u }) => u.map(meanOf))];
  }
  const headings = ['least u', 'greatest u'];
  if (!result.kind) return [headings, result.minima.map(({ u }) => rangeOf(u))];
  return [[...headings, 'mean u'], result.minima.map(({ u }) => [...rangeOf(u), meanOf(u)])];
}

export function minimaTable(result: AnyResult): string[] {
  const { minima } = result;
  if (minima.length < 2) return [];
  const [headings, marks] = marksOf(result);
  const rows = minima.map(({ rank, energy, cells, lowest, shown }, k) => [
    rank === null ? '-' : String(rank),
    plain(energy, 7),
    String(cells),
    ...marks[k].map((value) => plain(value, 3)),
    [lowest && 'lowest', shown && 'shown'].filter(Boolean).join(', '),
  ]);
  return [
    `${minima.length} minima (--minimum N solves for another)`,
    ...table(['N', 'energy', 'cells', ...headings, ''], rows),
  ];
}
