// Scatter in measured data makes gaps of its own, which are no phases of the material.
import type { TableEnergy } from '../problem/problem.ts';
import { count } from '../problem/wording.ts';
import { formatNumber } from '../report/number.ts';
import { ROUNDING } from './survey.ts';

const MANY = 4;
/** A gap is tiny if W rises above it by less than this share of the whole curve's departure from a straight line. */
const SHALLOW = 0.1;
/** It looks like noise if that rise is within this many times what one point departs from its two neighbours. */
const JAGGED = 4;

/** A warning if the points' lower hull has many gaps that are tiny and jagged. */
export function noiseRemarks({ slopes: x, energies: y }: Pick<TableEnergy, 'slopes' | 'energies'>): string[] {
  const height = (k: number, from: number, to: number): number =>
    y[k] - y[from] - (y[to] - y[from]) * ((x[k] - x[from]) / (x[to] - x[from]));
  const hull = new Int32Array(x.length);
  let [size, depth] = [0, 0];
  for (let k = 0; k < x.length; k++) {
    while (size >= 2 && height(hull[size - 1], hull[size - 2], k) >= 0) size--;
    hull[size++] = k;
    depth = Math.max(depth, Math.abs(height(k, 0, x.length - 1)));
  }

  let [tiny, highest] = [0, 0];
  for (let i = 1; i < size; i++) {
    const [from, to] = [hull[i - 1], hull[i]];
    let [rise, jag] = [0, 0];
    for (let k = from + 1; k < to; k++) {
      rise = Math.max(rise, height(k, from, to));
      jag = Math.max(jag, Math.abs(height(k, k - 1, k + 1)));
    }
    const reach = Math.abs((y[to] - y[from]) / (x[to] - x[from])) * (Math.abs(x[from]) + Math.abs(x[to]));
    const rounding = ROUNDING * (Math.abs(y[from]) + Math.abs(y[to]) + reach);
    if (rise > rounding && rise < SHALLOW * depth && rise <= JAGGED * jag)
      [tiny, highest] = [tiny + 1, Math.max(highest, rise)];
  }
  if (tiny < MANY) return [];
  return [
    `The table has ${count(tiny)} tiny gaps, none deeper than ${formatNumber(highest, 2)}, which look like noise or rounding in the data. ` +
      'W passes through every point, so each counts as a mixture. To be rid of them, fit the data or give more digits.',
  ];
}
