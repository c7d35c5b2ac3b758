// What the history takes from a problem's text. A text that cannot be read has none of it.
import { spellOut } from '../../solver/formula/greek.ts';
import { documentOrEmpty, isTable } from '../../solver/problem/document.ts';
import { Names } from '../../solver/problem/names.ts';
import { ProblemError } from '../../solver/problem/problem-error.ts';

/** Of a problem's notes, this many characters are searched. */
const NOTES_SEARCHED = 20_000;

export interface Facts {
  notes: string;
  /** Those that are numbers, or formulas of numbers alone, such as "3/sqrt(13)". The rest follow from them. */
  parameters: Record<string, number>;
}

function valueOf(given: unknown, names: Set<string>): number {
  if (typeof given !== 'string') return typeof given === 'number' ? given : NaN;
  // A parameter may be named e or pi, and then hides the constant.
  const words = spellOut(given).match(/(?<![\d.])\p{L}[\p{L}\d_]*|(?<=[\d.])(?![eE][-+]?\d)\p{L}[\p{L}\d_]*/gu) ?? [];
  if (words.some((word) => names.has(word))) return NaN;
  try {
    return new Names([], new Map()).number('', given);
  } catch (error) {
    if (error instanceof ProblemError) return NaN;
    throw error;
  }
}

let last: [text: string, facts: Facts] | undefined;

export function factsOf(text: string): Facts {
  if (last?.[0] === text) return last[1];
  const { notes, parameters } = documentOrEmpty(text);
  const given = Object.entries(isTable(parameters) ? parameters : {});
  const names = new Set(given.map(([name]) => spellOut(name)));
  const values = given.map(([name, value]) => [name, valueOf(value, names)] as const);
  const facts = {
    notes: typeof notes === 'string' ? notes.slice(0, NOTES_SEARCHED) : '',
    parameters: Object.fromEntries(values.filter(([, value]) => Number.isFinite(value))),
  };
  last = [text, facts];
  return facts;
}
