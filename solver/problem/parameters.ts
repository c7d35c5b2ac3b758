// Parameters as sliders and --set see them.
import { spellOut } from '../formula/greek.ts';
import { documentOrEmpty, isTable, readDocument } from './document.ts';
import { setValue } from './edit.ts';
import { ProblemError } from './problem-error.ts';
import { list, nearest, quote } from './wording.ts';

const PLAIN_NUMBER = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d{1,2})?$/i;

/** The parameters that a slider can move: those written as plain numbers. None if the text is not TOML. */
export function numericParameters(text: string): { name: string; value: number }[] {
  const { parameters } = documentOrEmpty(text);
  return Object.entries(isTable(parameters) ? parameters : {}).flatMap(([name, value]) =>
    typeof value === 'number' && Number.isFinite(value) ? [{ name, value }] : [],
  );
}

/**
 * Gives a parameter a number or a formula, which `readProblem` checks. Throws ProblemError for a name that the problem
 * lacks, as a misspelt one would otherwise change nothing in silence.
 */
export function setParameter(text: string, name: string, value: string): string {
  const { parameters } = readDocument(text);
  const names = Object.keys(isTable(parameters) ? parameters : {});
  const key = names.find((known) => spellOut(known) === spellOut(name.trim()));
  if (key === undefined) {
    const guess = nearest(name, names);
    const others = names.length > 0 ? `This problem has ${list(names)}.` : 'This problem has none.';
    const advice = guess ? `Did you mean ${guess}?` : others;
    throw new ProblemError('parameters', `There is no parameter ${quote(name)}. ${advice}`);
  }
  const typed = value.trim();
  return setValue(text, ['parameters', key], PLAIN_NUMBER.test(typed) ? Number(typed) : typed);
}
