// Where each key stands in a problem's text. smol-toml keeps no positions, so a second parser finds them.
import { ParseError, parseTOML, type AST } from 'toml-eslint-parser';
import { LIMITS } from './limits.ts';
import { LONG_LIST, outlineOf } from './outline.ts';
import { ProblemError } from './problem-error.ts';

/** A `[section]` or a `key = value`, with the whole path to it. Its own key spells the end of that path. */
export interface Entry {
  path: string[];
  node: AST.TOMLTable | AST.TOMLKeyValue;
}

export const startsWith = (path: string[], prefix: string[]): boolean => prefix.every((key, i) => path[i] === key);

/** Blanks the items of each long list, for which the parser would need gigabytes. Offsets and lines stay as they were. */
function withoutLongLists(text: string): string {
  if (text.length <= LONG_LIST) return text;
  return outlineOf(text).longLists.reduce((shorn, [from, to]) => {
    const inside = text.slice(from + 1, to - 1).replace(/[^\r\n]+/g, (line) => ' '.repeat(line.length));
    return `${shorn.slice(0, from)}[${inside}]${shorn.slice(to)}`;
  }, text);
}

/** In the order of the text. A list of more than LONG_LIST characters comes without its items. Throws ProblemError. */
export function entriesOf(text: string): Entry[] {
  const entries: Entry[] = [];
  function visit(node: Entry['node'], parent: string[]): void {
    const path = [...parent, ...node.key.keys.map((key) => (key.type === 'TOMLBare' ? key.name : key.value))];
    entries.push({ path, node });
    const holder = node.type === 'TOMLTable' ? node : node.value;
    if ('body' in holder) for (const child of holder.body) visit(child, path);
  }
  try {
    for (const node of parseTOML(withoutLongLists(text).replace(/^\ufeff/, ' '), { tomlVersion: '1.1' }).body[0].body)
      visit(node, []);
  } catch (error) {
    throw error instanceof ParseError ? new ProblemError('', `${error.message}.`, error.lineNumber) : error;
  }
  return entries;
}

/** Positions cost far more than values do, and an error must not wait seconds for its line. */
const LONGEST_TEXT = LIMITS.problemBytes / 10;
const MOST_KEYS = 5000;

const SIDE = /^boundary\.(left|right|bottom|top)/;

/** The line, from 1, of a place such as `energy.W`; for a key that is missing, that of the section it belongs in. */
export function lineOf(text: string, place: string): number | undefined {
  if (place === '' || text.length > LONGEST_TEXT || outlineOf(text).keys > MOST_KEYS) return undefined;
  let entries: Entry[];
  try {
    entries = entriesOf(text);
  } catch (error) {
    if (error instanceof ProblemError) return undefined;
    throw error;
  }
  const places = [place];
  if (SIDE.test(place)) places.push(place.replace(SIDE, 'boundary.all'));
  for (const path = place.split('.').slice(0, -1); path.length > 0; path.pop()) places.push(path.join('.'));
  for (const wanted of places) {
    const entry = entries.find(({ path }) => `${path.join('.')}.`.startsWith(`${wanted}.`));
    if (entry) return entry.node.loc.start.line;
  }
  return undefined;
}

/** Runs `work`, and adds the line to any ProblemError that has only a place. */
export function withLines<T>(text: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof ProblemError) || error.fault.line !== undefined) throw error;
    throw new ProblemError(error.fault.place, error.fault.cause, lineOf(text, error.fault.place));
  }
}
