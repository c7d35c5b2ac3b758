// A result's numbers as the window words them.
import { titleOf, type Labels } from '../../solver/problem/labels.ts';
import { gridOf } from '../../solver/report/extent.ts';
import { formatNumber, formatPercent, formatToResolution } from '../../solver/report/number.ts';
import { withError } from '../../solver/report/refinement.ts';
import { inUnitOf, UNLABELLED, withUnit } from '../../solver/report/terms.ts';
import type { Interval, Progress, Result } from '../../solver/result.ts';
import type { AnyResult } from '../../solver/vector/result.ts';
import { TERMS } from './terms.ts';

export interface Figure {
  label: string;
  value: string;
  help?: string;
}

const ENERGY_DIGITS = 8;

export const energyText = (energy: number, labels = UNLABELLED): string =>
  withUnit(formatNumber(energy, ENERGY_DIGITS), labels.energy);
export const countText = (count: number): string => count.toLocaleString('en-US');
export const counted = (count: number, noun: string): string => `${countText(count)} ${noun}${count === 1 ? '' : 's'}`;
export const gridText = (grid: number[]): string => grid.map(countText).join(' × ');

export function durationText(seconds: number): string {
  if (seconds < 0.9995) return `${formatNumber(1000 * seconds, seconds < 0.1 ? 2 : 3)} ms`;
  if (seconds < 59.95) return `${seconds.toFixed(1)} s`;
  const whole = Math.round(seconds);
  return `${Math.floor(whole / 60)} min ${whole % 60} s`;
}

function limitFigures({ refinement }: Result, labels: Labels): Figure[] {
  if (!refinement || refinement.error === Infinity) return [];
  const label = refinement.doubts.length > 0 ? 'Extrapolated, with doubts' : 'Extrapolated';
  return [{ label, value: withUnit(withError(refinement.energy, refinement.error), labels.energy), help: TERMS.limit }];
}

export function figuresOf(result: AnyResult, labels = UNLABELLED): Figure[] {
  const isExact = !result.kind && result.extremal;
  const settings = Object.entries(result.settings).map(([key, value]) => `${key} = ${formatNumber(value)}`);
  return [
    {
      label: labels.energy.name ? `${labels.energy.name}, relaxed` : 'Relaxed energy',
      value: energyText(result.energy, labels),
      help: `${TERMS.energy}\n${result.energy}${isExact ? ', with no grid' : ' on this grid'}`,
    },
    ...(result.kind ? [] : limitFigures(result, labels)),
    {
      label: 'Mixed region',
      value: result.mixedFraction > 0 ? formatPercent(result.mixedFraction) : 'none',
      help: TERMS.mixed,
    },
    { label: 'Cells', value: gridText(gridOf(result)), help: TERMS.cells },
    { label: 'Method', value: result.method, help: [TERMS.method, ...settings].join('\n') },
    ...(isExact ? [] : [{ label: 'Iterations', value: countText(result.iterations), help: TERMS.iterations }]),
    { label: 'Time', value: durationText(result.seconds) },
  ];
}

export function progressFigures(latest: Progress | undefined, seconds: number, labels = UNLABELLED): Figure[] {
  const of = (text: (progress: Progress) => string): string => (latest ? text(latest) : '–');
  return [
    { label: 'Energy so far', value: of(({ energy }) => energyText(energy, labels)) },
    {
      label: 'Residual',
      value: of((at) => formatNumber(Math.max(at.constraint, at.stationarity), 2)),
      help: TERMS.residual,
    },
    { label: 'Cells', value: of(({ cells }) => countText(cells)), help: TERMS.cells },
    { label: 'Iteration', value: of(({ iteration }) => countText(iteration)) },
    { label: 'Time', value: durationText(seconds) },
  ];
}

export const endColumns = ({ x }: Labels): string[] =>
  ['From', 'To'].map((end) => inUnitOf(x.name ? end : `${end} x`, x));

export const intervalColumns = (labels: Labels): string[] => [
  ...endColumns(labels),
  ...['Low', 'High'].map((which) => inUnitOf(`${which} phase`, labels.slope)),
  'Low fraction',
  'High fraction',
  titleOf(labels.stress, 'Stress'),
];

const DIGITS = 6;

/** An interval's row: ends, phases, fractions and stress. Digits that the grid or rounding decides are left out. */
export function intervalCells(
  { from, to, phases, fractions, stress }: Interval,
  { fields, envelope, extremal }: Result,
): string[] {
  const { x } = fields;
  const [first, last] = [x[0], x[x.length - 1]];
  const resolution = (last - first) / (extremal ? 10 ** DIGITS : x.length - 1);
  const end = (at: number): string =>
    at === first || at === last ? formatNumber(at, 12) : formatToResolution(at, resolution);
  const width = phases[1] - phases[0];
  const phase = (slope: number): string =>
    Number.isFinite(width) ? formatToResolution(slope, width / 10 ** (DIGITS - 1)) : formatNumber(slope, DIGITS);
  // A Maxwell stress of zero is solved for, and comes out as rounding in W over the gap's width.
  const height = envelope.slope.reduce(
    (most, slope, i) =>
      slope >= phases[0] && slope <= phases[1] && envelope.W[i] < Infinity
        ? Math.max(most, Math.abs(envelope.W[i]))
        : most,
    0,
  );
  const isZero = Math.abs(stress) * width < 1e-12 * height;
  return [
    ...[from, to].map(end),
    ...phases.map(phase),
    ...fractions.map((fraction) => fraction.toFixed(3)),
    formatNumber(isZero ? 0 : stress, DIGITS),
  ];
}
