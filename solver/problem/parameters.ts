// Parameters as sliders and --set see them.
import { spellOut } from '../formula/greek.ts';
import { documentOrEmpty, isTable, readDocument, valueAt, type TomlTable } from './document.ts';
import { renameKey, setValue } from './edit.ts';
import { LABELLED } from './labels.ts';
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

/** A parameter's key, however its name is spelled. Throws ProblemError at `place` for a name that the problem lacks. */
export function parameterNamed({ parameters }: TomlTable, name: string, place = 'parameters'): string {
  const names = Object.keys(isTable(parameters) ? parameters : {});
  const key = names.find((known) => spellOut(known) === spellOut(name.trim()));
  if (key !== undefined) return key;
  const guess = nearest(name, names);
  const others = names.length > 0 ? `This problem has ${list(names)}.` : 'This problem has none.';
  throw new ProblemError(place, `There is no parameter ${quote(name)}. ${guess ? `Did you mean ${guess}?` : others}`);
}

/**
 * Gives a parameter a number or a formula, which `readProblem` checks. Throws ProblemError for a name that the problem
 * lacks, as a misspelt one would otherwise change nothing in silence.
 */
export function setParameter(text: string, name: string, value: string): string {
  const key = parameterNamed(readDocument(text), name);
  const typed = value.trim();
  return setValue(text, ['parameters', key], PLAIN_NUMBER.test(typed) ? Number(typed) : typed);
}

/** The keys that stand or fall with a parameter: its own, its label and its ready sweep. */
function keysOf(text: string, name: string): string[][] {
  const document = readDocument(text);
  const sections = [['parameters'], ['sweep'], ['axes', 'parameters'], ...(LABELLED.includes(name) ? [] : [['axes']])];
  return sections.flatMap((path) => {
    const section = valueAt(document, path);
    const keys = Object.keys(isTable(section) ? section : {});
    const fits = (key: string): boolean => (path[0] === 'parameters' ? key === name : spellOut(key) === spellOut(name));
    return keys.filter(fits).map((key) => [...path, key]);
  });
}

/** Formulas that use the old name are left as they are. Throws ProblemError. */
export const renameParameter = (text: string, name: string, newName: string): string =>
  keysOf(text, name).reduce((edited, path) => renameKey(edited, path, newName), text);

export const removeParameter = (text: string, name: string): string =>
  keysOf(text, name).reduce((edited, path) => setValue(edited, path, undefined), text);
