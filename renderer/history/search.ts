// The search box and the filters, as the user fills them in, and the query that they stand for.
import type { HistoryFilter, HistorySort, Range } from '../../main/api.ts';
import { spellOut } from '../../solver/formula/greek.ts';
import { quote } from '../../solver/problem/wording.ts';

export const PERIODS = {
  any: 'Any time',
  today: 'Today',
  week: 'Last 7 days',
  month: 'Last 30 days',
  older: 'Over 7 days ago',
  between: 'Between dates',
};

export const STATUSES = {
  any: 'Any status',
  converged: 'Converged',
  unconverged: 'Not converged',
  stopped: 'Stopped',
  'iteration-limit': 'Iteration limit',
  'time-limit': 'Time limit',
  stalled: 'Stalled',
  failed: 'Failed sweep points',
};

/** Of the energy, or of a parameter. Either end may be empty. */
export interface Limit {
  /** Null for the energy. */
  name: string | null;
  min: string;
  max: string;
}

export interface Search {
  text: string;
  period: keyof typeof PERIODS;
  /** As YYYY-MM-DD, in the user's time zone. Both days count. */
  from: string;
  to: string;
  status: keyof typeof STATUSES;
  tag: string;
  starred: boolean;
  limits: Limit[];
}

export const NO_SEARCH: Search = {
  text: '',
  period: 'any',
  from: '',
  to: '',
  status: 'any',
  tag: '',
  starred: false,
  limits: [],
};
export const NEWEST_FIRST: HistorySort = { by: 'date', descending: true };

const NUMBER = String.raw`[-+−]?(?:\d+[.,]?\d*|[.,]\d+)(?:e[-+−]?\d+)?`;
const COMPARISON = new RegExp(
  String.raw`(?<=^|\s)(\p{L}[\p{L}\p{N}_]*)\s*(<=|>=|[<>=≤≥])\s*(${NUMBER}),?(?=\s|$)`,
  'giu',
);
const IN_NAME = /(?<=^|\s)name:(\S*)/gi;
/** As many as a row shows of a parameter. */
const DIGITS_SHOWN = 6;
/** Far more than the rounding that the archive allows at the end of a range. */
const BEYOND = 1e-10;

const numberOf = (text: string): number => Number(text.replaceAll('−', '-').replace(',', '.'));

/** Undefined if it is empty, and NaN if it is no number. 1,000 could be either of two, and is none. */
export function readEnd(text: string): number | undefined {
  const typed = text.trim();
  if (typed === '') return undefined;
  const isNumber = new RegExp(`^${NUMBER}$`, 'i').test(typed) && !/^\D?[1-9]\d{0,2},\d{3}$/.test(typed);
  return isNumber ? numberOf(typed) : NaN;
}

/** All that would be shown as this number, so that one copied from a row finds that row. */
function roundingTo(value: number): Range {
  const [mantissa, power] = Math.abs(value).toExponential().split('e');
  const digits = Math.max(DIGITS_SHOWN, mantissa.replace('.', '').length);
  const half = value === 0 ? 0 : 10 ** (Number(power) - digits + 1) / 2;
  return { min: value - half, max: value + half };
}

function rangeFor(operator: string, value: number): Range {
  const step = Math.max(BEYOND * Math.abs(value), Number.MIN_VALUE);
  if (operator === '=') return roundingTo(value);
  if (operator === '<') return { max: value - step };
  if (operator === '>') return { min: value + step };
  return '<=≤'.includes(operator) ? { max: value } : { min: value };
}

function datesOf({ period, from, to }: Search, now: Date): Pick<HistoryFilter, 'since' | 'before'> {
  const midnight = (day: Date, later: number): string =>
    new Date(day.getFullYear(), day.getMonth(), day.getDate() + later).toISOString();
  const given = (day: string, later: number): string | undefined =>
    /^[1-9]\d{3}-\d\d-\d\d$/.test(day) ? midnight(new Date(`${day}T12:00`), later) : undefined;
  return {
    any: {},
    today: { since: midnight(now, 0) },
    week: { since: midnight(now, -7) },
    month: { since: midnight(now, -30) },
    older: { before: midnight(now, -7) },
    between: { since: given(from, 0), before: given(to, 1) },
  }[period];
}

export interface Reading {
  filter: HistoryFilter;
  /** What was left out, or can match nothing. */
  fault: string | null;
}

/** In the text, `T>300` and `energy<0` are limits if `known` has the parameter. `name:bar` is a word of the name. All else is words to find. */
export function readSearch(search: Search, known: string[], now = new Date()): Reading {
  const ranges: (Range & Pick<Limit, 'name'>)[] = [];
  const faults: string[] = [];
  const inName = Array.from(search.text.matchAll(IN_NAME), ([, word]) => word)
    .join(' ')
    .trim();
  const text = search.text
    .replace(IN_NAME, '')
    .replace(COMPARISON, (whole, typed: string, operator: string, number: string) => {
      const name = known.find((other) => spellOut(other) === spellOut(typed));
      const value = readEnd(number) ?? NaN;
      if ((name === undefined && typed.toLowerCase() !== 'energy') || !Number.isFinite(value)) return whole;
      ranges.push({ name: name ?? null, ...rangeFor(operator, value) });
      return '';
    });
  for (const { name, ...ends } of search.limits) {
    const [min, max] = [ends.min, ends.max].map((end) => {
      const value = readEnd(end);
      if (!Number.isNaN(value)) return value;
      faults.push(`${quote(end.trim())} is not a number, so that limit of ${name ?? 'the energy'} is left out.`);
      return undefined;
    });
    if (Number(min) > Number(max)) faults.push(`The lower limit of ${name ?? 'the energy'} is above the upper.`);
    ranges.push({ name, min, max });
  }
  const dates = datesOf(search, now);
  if (dates.since && dates.before && dates.since >= dates.before) faults.push('The first day is after the last.');

  const energies = ranges.filter(({ name }) => name === null);
  const tightest = (end: keyof Range, pick: typeof Math.min): number | undefined => {
    const values = energies.flatMap((range) => range[end] ?? []);
    return values.length > 0 ? pick(...values) : undefined;
  };
  const { status, tag, starred } = search;
  const filter: HistoryFilter = {
    ...dates,
    ...(text.trim() && { text: text.trim() }),
    ...(inName && { name: inName }),
    ...(tag && { tags: [tag] }),
    ...(starred && { starred }),
    ...(status !== 'any' && {
      statuses: status === 'unconverged' ? ['stopped', 'iteration-limit', 'time-limit', 'stalled', 'failed'] : [status],
    }),
    ...(energies.length > 0 && { energy: { min: tightest('min', Math.max), max: tightest('max', Math.min) } }),
    ...(ranges.length > energies.length && {
      parameters: ranges.flatMap(({ name, ...range }) => (name === null ? [] : [{ name, ...range }])),
    }),
  };
  return { filter, fault: faults.at(0) ?? null };
}
