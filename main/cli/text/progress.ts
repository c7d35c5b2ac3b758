import { formatNumber } from '../../../solver/report/number.ts';
import type { Progress } from '../../../solver/result.ts';
import { counted, plain } from './layout.ts';

export function progressText({ iteration, cells, energy, constraint, stationarity }: Progress): string {
  const residual = formatNumber(Math.max(constraint, stationarity), 2);
  return `Iteration ${iteration} on ${counted(cells, 'cell')}: energy ${plain(energy, 9)}, residual ${residual}`;
}
