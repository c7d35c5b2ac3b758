// Ticks that read well at any scale. Chart.js's own give up on steps below 1e-14.
import type { Range } from './plot.ts';

export interface Axis {
  range: Range;
  /** With the offset and the power of ten that the ticks leave out. */
  title: string;
  /** Where not all the labels fit, those of `isMajor` ticks are kept. */
  ticks: { value: number; label: string; isMajor?: boolean }[];
}

/** A tick longer than this many digits loses its common part to the title. */
const MOST_DIGITS = 6;

const withMinus = (text: string): string => text.replace('-', '−');
const exponentOf = (value: number): number => Number(value.toExponential(12).split('e')[1]);

function powerOfTen(exponent: number): string {
  return '10' + [...String(exponent)].map((digit) => (digit === '-' ? '⁻' : '⁰¹²³⁴⁵⁶⁷⁸⁹'[Number(digit)])).join('');
}

/** The least of 1, 2 or 5 times a power of ten that is at least `size`. */
function roundUp(size: number): number {
  const [mantissa, exponent] = size.toExponential(12).split('e').map(Number);
  return Number(`${[1, 2, 5].find((round) => round >= mantissa) ?? 10}e${exponent}`);
}

function multiplesWithin([from, to]: Range, step: number): number[] {
  const first = Math.ceil(from / step - 1e-6);
  const last = Math.floor(to / step + 1e-6);
  return Array.from({ length: last - first + 1 }, (_, i) => (first + i) * step);
}

/** Both go with the unit, if the label ends in one: "Energy − 250 (×10⁻³ J)". */
function titleWith(label: string, offset: number, exponent: number): string {
  const [, name = label, unit = ''] = /^(.+) \(((?:[^()]|\([^()]*\))+)\)$/.exec(label) ?? [];
  const shift = offset === 0 ? '' : ` ${offset > 0 ? '−' : '+'} ${withMinus(String(Math.abs(offset)))}`;
  const measure = [exponent === 0 ? '' : `×${powerOfTen(exponent)}`, unit].filter(Boolean).join('\u00a0');
  return name + shift + (measure && ` (${measure})`);
}

/** `most` bounds the number of gaps between ticks; from 5 up there are always two ticks. */
export function linearAxis(label: string, range: Range, most: number, whole = false): Axis {
  const step = Math.max(roundUp((range[1] - range[0]) / most), whole ? 1 : 0);
  const values = multiplesWithin(range, step);
  const stepExponent = exponentOf(step);
  const largest = (offset: number): number => Math.max(step, ...values.map((value) => Math.abs(value - offset)));

  const coarse = Number(`1e${stepExponent + 2}`);
  const isLong = exponentOf(largest(0)) - stepExponent >= MOST_DIGITS;
  const offset = isLong ? Number((Math.round(range[0] / coarse) * coarse).toPrecision(14)) : 0;
  const size = exponentOf(largest(offset));
  const exponent = size < -2 || size > 4 ? size : 0;
  const unit = Number(`1e${exponent}`);
  const decimals = Math.max(0, exponent - stepExponent);

  return {
    range,
    title: titleWith(label, offset, exponent),
    ticks: values.map((value) => {
      const text = ((value - offset) / unit).toFixed(decimals);
      return { value, label: Number(text) === 0 ? '0' : withMinus(text) };
    }),
  };
}

/** For data that are already logarithms to base ten. */
export function logAxis(label: string, [low, high]: Range, most: number): Axis {
  const step = Math.max(1, roundUp((high - low) / most));
  const range: Range = [Math.floor(low), Math.max(Math.ceil(high), Math.floor(low) + 1)];
  const ticks = multiplesWithin(range, step).map((value) => ({ value, label: value ? powerOfTen(value) : '1' }));
  return { range, title: label, ticks };
}

/** For the logarithms of a count. Ticks are at the roundest counts of which two or more are in view. */
export function countAxis(label: string, range: Range, most: number): Axis {
  const decades = multiplesWithin([Math.floor(range[0]), range[1]], 1);
  const inView = (counts: number[]): number[] =>
    counts.filter((count) => Math.log10(count) >= range[0] - 1e-9 && Math.log10(count) <= range[1] + 1e-9);
  const [fine, ...coarser] = [[1, 2, 5], [1, 3], [1]].map((leads) =>
    inView(decades.flatMap((decade) => leads.map((lead) => lead * 10 ** decade))),
  );
  const [from, to] = range.map((end) => 10 ** end);
  const isLong = to > 1e5;
  const counts =
    fine.length < 2
      ? inView(multiplesWithin([from, to], Math.max(1, roundUp((to - from) / most))))
      : ([fine, ...coarser].find(({ length }) => length <= most - Number(isLong)) ?? coarser[1]);
  const text = (count: number): string =>
    counts === coarser[1] && isLong && count > 1 ? powerOfTen(Math.log10(count)) : count.toLocaleString('en-US');
  const ticks = counts.map((count) => ({
    value: Math.log10(count),
    label: text(count),
    isMajor: coarser[1].includes(count),
  }));
  return { range, title: label, ticks };
}

const LONGEST_ROW = 24;

/** Row k is at −k, so that the first is on top. A long name keeps its end, where like names tend to differ. */
export function rowAxis(label: string, rows: string[]): Axis {
  const ticks = rows.map((name, k) => {
    const letters = Array.from(name);
    const short = [...letters.slice(0, LONGEST_ROW / 2), '…', ...letters.slice(1 - LONGEST_ROW / 2)].join('');
    return { value: -k, label: letters.length > LONGEST_ROW ? short : name };
  });
  return { range: [0.4 - rows.length, 0.6], title: label, ticks: ticks.reverse() };
}

/** Variation below this share of a quantity's own scale is left over from the iteration, not part of the answer. */
export const NOISE = 1e-8;
const ROUNDING = 1e-13;

/** A range with a margin round the data. Data that are constant up to rounding get room enough to look it. */
export function fitRange([low, high]: Range, scale = 0): Range {
  if (!(low <= high)) return [0, 1];
  const size = Math.max(Math.abs(low), Math.abs(high));
  const noise = Math.max(NOISE * scale, ROUNDING * size);
  if (high - low > noise) return [low - 0.06 * (high - low), high + 0.06 * (high - low)];
  const room = size > noise ? size / 5 : scale / 10 || 1;
  const middle = size > noise ? (low + high) / 2 : 0;
  return [middle - room, middle + room];
}
