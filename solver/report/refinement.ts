// A refinement study, in words.
import type { Refinement } from '../assurance.ts';
import { count } from '../problem/wording.ts';
import { formatNumber, formatToResolution } from './number.ts';
import { nameOr, UNLABELLED, withUnit } from './terms.ts';

/** An error to two digits, never rounded down. */
function errorText(error: number): string {
  const unit = 10 ** (Math.floor(Math.log10(error)) - 1);
  return formatNumber(error > 0 ? Math.ceil(error / unit) * unit : 0, 2);
}

/** "0.50544514167 ± 8.1×10⁻¹⁰" */
export function withError(value: number, error: number): string {
  if (error === Infinity) return `about ${formatNumber(value)}`;
  return `${error > 0 ? formatToResolution(value, error / 10) : formatNumber(value, 15)} ± ${errorText(error)}`;
}

/** "Energy 0.50544514167 ± 8.1×10⁻¹⁰, from 128 to 16,384 cells. The error falls at order 2." */
export function describeRefinement(
  { grids, energy, error, order }: Refinement,
  { energy: label } = UNLABELLED,
): string {
  const finest = grids.filter(({ status }) => status === 'converged').at(-1) ?? grids[0];
  const span = `from ${count(grids[0].cells)} to ${count(finest.cells)} cells`;
  const name = nameOr(label, 'Energy');
  if (error === Infinity)
    return `${name} about ${withUnit(formatNumber(energy), label)}, ${span}, with no estimate of its error.`;
  const rate =
    order === null
      ? 'The grid makes no difference beyond that.'
      : `The error falls at order ${formatNumber(order, 2)}.`;
  return `${name} ${withUnit(withError(energy, error), label)}, ${span}. ${rate}`;
}
