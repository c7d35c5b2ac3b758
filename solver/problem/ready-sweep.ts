// The [sweep] section: the sweep that a problem offers. A single solve checks its shape and otherwise ignores it.
import { spellOut } from '../formula/greek.ts';
import { documentOrEmpty, isTable, type TomlTable, type TomlValue } from './document.ts';
import { parameterNamed } from './parameters.ts';
import { ProblemError } from './problem-error.ts';

/** `values` is as `--vary` takes them: "FROM:TO:COUNT" or "A,B,C". */
export interface ReadyAxis {
  name: string;
  values: string;
}

const MOST_AXES = 2;
const isNumber = (text: string): boolean => text.trim() !== '' && Number.isFinite(Number(text.replace('−', '-')));

function isRangeOrList(text: string): boolean {
  const parts = text.split(':');
  if (parts.length === 1) return text.split(',').every(isNumber);
  return parts.length === 3 && parts.every(isNumber) && Number.isInteger(Number(parts[2])) && Number(parts[2]) >= 1;
}

function valuesOf(given: TomlValue): string | null {
  if (typeof given === 'string') return isRangeOrList(given) ? given : null;
  return Array.isArray(given) && given.length > 0 && given.every(Number.isFinite) ? given.join(',') : null;
}

/** Throws ProblemError. */
export function readReadySweep(document: TomlTable): ReadyAxis[] {
  const { sweep, parameters } = document;
  const entries = Object.entries(isTable(sweep) ? sweep : {});
  if (entries.length > MOST_AXES) {
    throw new ProblemError('sweep', `A sweep varies one parameter or two, not ${entries.length}.`);
  }
  if (entries.length === MOST_AXES && spellOut(entries[0][0]) === spellOut(entries[1][0])) {
    throw new ProblemError('sweep', 'One parameter is named twice, in two spellings.');
  }
  return entries.map(([key, given]) => {
    const name = parameterNamed(document, key, 'sweep');
    const [place, values] = [`sweep.${key}`, valuesOf(given)];
    if (isTable(parameters) && isTable(parameters[name])) {
      throw new ProblemError(place, `${name} is a table, which a sweep cannot vary. Vary a factor in front of it.`);
    }
    if (values === null) {
      throw new ProblemError(place, 'This must be "FROM:TO:COUNT", as in "0:1:21", or a list of numbers.');
    }
    return { name, values };
  });
}

/** In the order of the text. Never throws: empty if the problem offers no sweep, or a malformed one. */
export function readySweepOf(text: string): ReadyAxis[] {
  try {
    return readReadySweep(documentOrEmpty(text));
  } catch (error) {
    if (error instanceof ProblemError) return [];
    throw error;
  }
}
