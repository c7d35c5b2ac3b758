// Maps with a cell for each pair of values of two unrelated quantities. A place is then a column and a row, from 0.
import { formatNumber } from '../../solver/report/number.ts';
import { linearAxis, type Axis } from '../plots/axis.ts';
import type { Range } from '../plots/plot.ts';
import { lengthOf, type Box, type FieldMap, type Place } from './field-map.ts';

/** `value` and `read` get whole numbers. Cells are of one size, however uneven the values. */
export function gridOver(
  steps: [number[], number[]],
  value: (column: number, row: number) => number,
  read: (column: number, row: number) => string,
): Pick<FieldMap, 'box' | 'steps' | 'value' | 'read'> {
  const box = steps.map(({ length }) => [-0.5, length - 0.5]) as Box;
  return {
    box,
    steps,
    value: (x, y) => value(stepAt(steps[0], x), stepAt(steps[1], y)),
    read: (x, y) => read(stepAt(steps[0], x), stepAt(steps[1], y)),
  };
}

const stepAt = ({ length }: number[], at: number): number => Math.max(0, Math.min(length - 1, Math.round(at)));

/** The middle of the cell, if the map has steps. */
export const snapped = ({ steps }: FieldMap, place: Place): Place =>
  steps ? [stepAt(steps[0], place[0]), stepAt(steps[1], place[1])] : place;

/** With the fewest digits that tell them apart. */
export function stepTexts(values: number[]): string[] {
  for (let digits = 4; ; digits++) {
    const texts = values.map((value) => formatNumber(value, digits));
    if (digits === 17 || new Set(texts).size === new Set(values).size) return texts;
  }
}

/** Axis `k` of a map, over the part in view. */
export function mapAxis({ labels, steps }: FieldMap, k: number, range: Range, most: number): Axis {
  const values = steps?.[k];
  if (!values) return linearAxis(labels[k], range, most);
  const [first, step] = [values[0], (values[values.length - 1] - values[0]) / (values.length - 1)];
  const isEven = step > 0 && values.every((value, i) => Math.abs(value - first - i * step) < 1e-3 * step);
  if (isEven && lengthOf(range) > most) {
    const axis = linearAxis(labels[k], [first + step * range[0], first + step * range[1]], most);
    return { ...axis, range, ticks: axis.ticks.map(({ value, label }) => ({ value: (value - first) / step, label })) };
  }
  const every = Math.ceil(lengthOf(range) / (most + 1));
  const ticks = stepTexts(values).map((label, value) => ({ value, label }));
  return {
    range,
    title: labels[k],
    ticks: ticks.filter(({ value }) => value % every === 0 && value >= range[0] && value <= range[1]),
  };
}
