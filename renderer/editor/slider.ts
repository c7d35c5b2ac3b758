// The range and step of a parameter's slider.
import { readySweepOf } from '../../solver/problem/ready-sweep.ts';
import { extent } from '../plots/extent.ts';
import type { Range } from '../plots/plot.ts';

/** A slider has between this many steps and ten times as many. */
const LEAST_STEPS = 100;

const exponentOf = (value: number): number => Number(value.toExponential(12).split('e')[1]);

/** From zero to about twice the value, so that the thumb starts near the middle. */
export function rangeAround(value: number): Range {
  const far = Number((2 * value).toPrecision(2));
  if (value === 0 || !Number.isFinite(far)) return [-1, 1];
  return value > 0 ? [0, far] : [far, 0];
}

/** A tenth either way for a temperature, as a transition is seldom further off and 0 K is no use. */
export function temperatureRange(name: string, value: number, unit?: string): Range | undefined {
  const isTemperature = unit === 'K' ? value > 0 : name === 'T' && value > 100;
  const near = (factor: number): number => Number((factor * value).toPrecision(2));
  return isTemperature ? [near(0.9), near(1.1)] : undefined;
}

/** The range of each parameter in the problem's ready sweep, where it is known to make sense. */
export function sweptRanges(text: string): Map<string, Range> {
  return new Map(
    readySweepOf(text).flatMap(({ name, values }) => {
      const numbers = (values.includes(':') ? values.split(':', 2) : values.split(',')).map(Number);
      const [from, to] = extent(numbers);
      return from < to ? [[name, [from, to]]] : [];
    }),
  );
}

export const holds = ([from, to]: Range, value: number): boolean => from <= value && value <= to;

/** The slider counts whole steps of a power of ten, so that it writes 0.3 and never 0.30000000000000004. */
export interface Scale {
  least: number;
  most: number;
  stepsTo(value: number): number;
  valueAt(steps: number): number;
}

export function scaleOf([from, to]: Range): Scale {
  const exponent = exponentOf((to - from) / LEAST_STEPS);
  const stepsTo = (value: number): number => Math.round(value / Number(`1e${exponent}`));
  return {
    least: stepsTo(from),
    most: stepsTo(to),
    stepsTo,
    valueAt: (steps) => Math.min(to, Math.max(from, Number(`${steps}e${exponent}`))),
  };
}
