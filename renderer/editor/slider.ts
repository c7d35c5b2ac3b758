// The range and step of a parameter's slider, which the problem file does not give.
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
