// The conditions at the two ends.
import { constant, substitute } from '../formula/expression.ts';
import type { Formula } from '../formula/parse.ts';
import { checkNumber, type Names } from './names.ts';
import { ProblemError } from './problem-error.ts';
import type { End } from './problem.ts';
import { checkLoad, type ProblemFile } from './schema.ts';
import { nearest, quote } from './wording.ts';

export type Side = 'left' | 'right';

export interface Condition {
  end: End;
  /** Of the value or the stress; a natural end has none. */
  formula?: Formula;
}

const WORDS_FOR_NATURAL = ['natural', 'free', 'neumann'];

/** The condition on one side, which stands at `x`. A side's own key overrides `all`. */
export function readCondition(boundary: ProblemFile['boundary'], side: Side, x: number, names: Names): Condition {
  const key = boundary?.[side] === undefined ? 'all' : side;
  const listed = boundary?.[key] ?? 'natural';
  // A list has one entry for each field.
  const given: unknown = Array.isArray(listed) && listed.length === 1 ? listed[0] : listed;
  if (typeof given === 'string' && given.trim() === 'natural') return { end: { kind: 'loaded', stress: 0 } };

  const fixed = typeof given === 'number' || typeof given === 'string';
  const place = `boundary.${key}${fixed ? '' : '.stress'}`;
  const quantity = fixed ? given : checkLoad(given, ['boundary', key]).stress;
  if (typeof given === 'string' && !names.has(given) && nearest(given, WORDS_FOR_NATURAL)) {
    throw new ProblemError(place, `Unknown name ${quote(given)}. For a free end write "natural".`);
  }
  const formula = names.formula(place, quantity, 'A boundary value', ['coordinate']);
  const there = substitute(formula.expression, 'x', constant(x));
  const value = checkNumber(place, there.op === 'number' ? there.value : NaN, quantity);
  return { end: fixed ? { kind: 'fixed', value } : { kind: 'loaded', stress: value }, formula };
}
