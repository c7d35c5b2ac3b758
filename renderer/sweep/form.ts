// The form that defines a sweep: what it offers for a problem, and the axes that it stands for.
import { spellOut } from '../../solver/formula/greek.ts';
import { documentOrEmpty, isTable, valueAt } from '../../solver/problem/document.ts';
import { numberText } from '../../solver/problem/edit.ts';
import { labelsOf } from '../../solver/problem/labels.ts';
import { numericParameters } from '../../solver/problem/parameters.ts';
import { ProblemError } from '../../solver/problem/problem-error.ts';
import type { ProblemSource } from '../../solver/problem/problem.ts';
import { readySweepOf, type ReadyAxis } from '../../solver/problem/ready-sweep.ts';
import { valuesText, type SweepAxis } from '../../solver/sweep/axes.ts';
import { checkAxes, namesIn, placeOf, readAxis, unusedParameters, withoutSettings } from '../../solver/sweep/plan.ts';
import { shapeOf } from '../editor/shape.ts';
import { temperatureRange } from '../editor/slider.ts';
import { nameOf, unlessBad } from '../workspace/source.ts';

/** As typed. */
export interface Row {
  name: string;
  mode: 'range' | 'list';
  from: string;
  to: string;
  count: string;
  list: string;
}

/** For one parameter and for each of two. A plate or a rod takes a hundred times as long as a line. */
const COUNTS = { line: [41, 21], other: [9, 5] };

/** Numbers before formulas, and those that the problem uses before the rest. A table cannot be varied. */
export function choicesOf(text: string): string[] {
  const { parameters } = documentOrEmpty(text);
  const unused = unlessBad(() => unusedParameters(text)) ?? [];
  const rank = ([name, value]: [string, unknown]): number =>
    2 * Number(unused.includes(name)) + Number(typeof value !== 'number');
  return Object.entries(isTable(parameters) ? parameters : {})
    .filter(([, value]) => !isTable(value))
    .sort((a, b) => rank(a) - rank(b))
    .map(([name]) => name);
}

function rowOf({ name, values }: ReadyAxis): Row {
  const [from, to, count] = values.split(':').map((part) => part.trim());
  if (values.includes(':')) return { name, mode: 'range', from, to, count, list: `${from}, ${to}` };
  const items = values.split(',').map((part) => part.trim());
  return {
    name,
    mode: 'list',
    from: items[0],
    to: items[items.length - 1],
    count: String(items.length),
    list: items.join(', '),
  };
}

export const rowsOf = (axes: SweepAxis[]): Row[] =>
  axes.map(({ name, values }) => rowOf({ name, values: valuesText(values) }));

function rangeOf(text: string, name: string): number[] {
  const value = numericParameters(text).find((parameter) => parameter.name === name)?.value;
  if (!value) return value === 0 ? [-1, 1] : [0, 1];
  const temperatures = temperatureRange(name, value, labelsOf(text).parameters.get(name)?.unit);
  if (temperatures) return temperatures;
  const isLoad = namesIn(valueAt(documentOrEmpty(text), ['boundary'])).includes(spellOut(name));
  // A load is best seen from rest. A modulus of zero is seldom a problem at all.
  const factors = isLoad ? [0, 2] : [0.5, 1.5];
  return factors.map((factor) => Number((factor * value).toPrecision(3))).sort((a, b) => a - b);
}

/** For one of `axes` parameters: the problem's ready values if it has any, or else a range around its value. */
export function defaultRow(text: string, name: string, axes: number): Row {
  const [from, to] = rangeOf(text, name).map(numberText);
  const count = COUNTS[shapeOf(documentOrEmpty(text)).kind ? 'other' : 'line'][axes - 1];
  return rowOf(readySweepOf(text).find((axis) => axis.name === name) ?? { name, values: `${from}:${to}:${count}` });
}

export function defaultRows(text: string): Row[] {
  const ready = readySweepOf(text);
  if (ready.length > 0) return ready.map(rowOf);
  return choicesOf(text)
    .slice(0, 1)
    .map((name) => defaultRow(text, name, 1));
}

/** The rows are kept for as long as this stays the same, as it does when a point's run is opened. */
export function identityOf(source: ProblemSource): string {
  const names = choicesOf(source.text).sort();
  return JSON.stringify([withoutSettings(nameOf(source), names), names, readySweepOf(source.text)]);
}

export const sweepNameOf = (source: ProblemSource, rows: Row[]): string =>
  withoutSettings(
    nameOf(source),
    rows.map(({ name }) => name),
  );

function valuesOf({ name, mode, from, to, count, list }: Row): string {
  if (mode === 'list')
    return list
      .trim()
      .replace(/,$/, '')
      .replace(/(?<=[\d.])\s+(?=[-−+.\d])/g, ',');
  const empty = Object.entries({ From: from, To: to, Points: count }).find(
    ([, typed]) => !/^[^:]*\d[^:]*$/.test(typed),
  );
  if (empty) throw new ProblemError(placeOf(name), `${empty[0]} needs a number.`);
  return `${from}:${to}:${count}`;
}

/** A fault's `row` is −1 if it is of the sweep as a whole. */
export function readRows(text: string, rows: Row[]): { axes: SweepAxis[] } | { row: number; cause: string } {
  try {
    return {
      axes: checkAxes(
        text,
        rows.map((row) => readAxis({ name: row.name, values: valuesOf(row) })),
      ),
    };
  } catch (error) {
    if (!(error instanceof ProblemError)) throw error;
    const row = rows.findIndex(({ name }) => placeOf(name) === error.fault.place);
    // The form has a box for each part, so the command line's notation would not help.
    return { row, cause: error.fault.cause.replace(/ Write FROM:TO:COUNT.*/, '') };
  }
}
