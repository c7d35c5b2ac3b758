// The [boundary] section, and the conditions at the two ends of a line.
import { constant, substitute } from '../formula/expression.ts';
import type { Formula } from '../formula/parse.ts';
import { isTable } from './document.ts';
import { eachField } from './fields.ts';
import { checkNumber, type Names, type Quantity } from './names.ts';
import { ProblemError } from './problem-error.ts';
import type { End } from './problem.ts';
import { checkLoad, checkQuantity, type ProblemFile } from './schema.ts';
import { nearest, quote } from './wording.ts';

/** Side 2k is at the start of axis k, and side 2k + 1 at its end. */
export const SIDES = ['left', 'right', 'bottom', 'top'] as const;

/** `given` and `formula` are of the value or the stress. */
export type Condition = { kind: 'natural' } | { kind: End['kind']; place: string; given: Quantity; formula: Formula };

/** On one side, by field. */
export type Conditions = Condition[];

const WORDS_FOR_NATURAL = ['natural', 'free', 'neumann'];

function prescribed(kind: End['kind'], place: string, given: Quantity, names: Names): Condition {
  return { kind, place, given, formula: names.formula(place, given, 'A boundary value', ['coordinate']) };
}

function readCondition(given: unknown, key: string, names: Names): Condition {
  const place = `boundary.${key}`;
  if (typeof given === 'string' && given.trim() === 'natural') return { kind: 'natural' };
  if (typeof given === 'string' && !names.has(given) && nearest(given, WORDS_FOR_NATURAL)) {
    const part = names.coordinates.length > 1 ? 'side' : 'end';
    throw new ProblemError(place, `Unknown name ${quote(given)}. For a free ${part} write "natural".`);
  }
  if (typeof given === 'number' || typeof given === 'string') return prescribed('fixed', place, given, names);
  const stress = checkQuantity(checkLoad(given, ['boundary', key]).stress, ['boundary', key, 'stress']);
  return prescribed('loaded', `${place}.stress`, stress, names);
}

/** A side's own key overrides `all`. */
export function readConditions(
  boundary: ProblemFile['boundary'],
  side: (typeof SIDES)[number],
  names: Names,
): Conditions {
  const key = boundary?.[side] === undefined ? 'all' : side;
  const given = boundary?.[key] ?? 'natural';
  // { stress = [1, 2] } is short for [{ stress = 1 }, { stress = 2 }].
  const listed =
    isTable(given) && Array.isArray(given.stress) ? given.stress.map((stress) => ({ ...given, stress })) : given;
  return eachField<unknown, Condition>(`boundary.${key}`, listed, names.fields, (entry) =>
    readCondition(entry, key, names),
  );
}

/** The conditions at an end of a line, which stands at `x`. */
export function endsOf(conditions: Conditions, x: number, { fields }: Names): End[] {
  return eachField('boundary', conditions, fields, (condition: Condition): End => {
    if (condition.kind === 'natural') return { kind: 'loaded', stress: 0 };
    const there = substitute(condition.formula.expression, 'x', constant(x));
    const value = checkNumber(condition.place, there.op === 'number' ? there.value : NaN, condition.given);
    return condition.kind === 'fixed' ? { kind: 'fixed', value } : { kind: 'loaded', stress: value };
  });
}
