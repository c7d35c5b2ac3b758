// A minimum is chosen by its rank, which after another edit may belong to another minimum.
import { documentOrEmpty, valueAt } from '../../solver/problem/document.ts';
import { setValue } from '../../solver/problem/edit.ts';
import type { ProblemSource } from '../../solver/problem/problem.ts';
import { documentOf, lookUp } from '../workspace/source.ts';

const MINIMUM = ['solver', 'minimum'];

/** The keys that decide which minima there are, and their order. */
const LANDSCAPE = [['parameters'], ['domain'], ['energy'], ['boundary'], ['solver', 'method']];

/** Half-typed text, such as `s = `, is not TOML, so an edit that passes through it is judged from where it began. */
let lastReadable: ProblemSource | undefined;

/** The edited text, without the chosen minimum if the edit changes the minima and leaves the choice as it was. */
export function withoutStaleMinimum(edited: ProblemSource, text: string, files = edited.files): string {
  if (documentOf(edited)) lastReadable = edited;
  const before = lastReadable ?? edited;
  const rank = lookUp(before, MINIMUM);
  if (rank === undefined) return text;
  const after = documentOrEmpty(text);
  if (valueAt(after, MINIMUM) !== rank) return text;
  // JSON alone would make both infinities null.
  const spell = (value: unknown): string =>
    JSON.stringify(value, (_, item: unknown) => (typeof item === 'number' ? `#${item}` : item));
  const isSame = LANDSCAPE.every((path) => spell(lookUp(before, path)) === spell(valueAt(after, path)));
  const hasSameTables = Object.keys(files).every((name) => files[name] === before.files[name]);
  return isSame && hasSameTables ? text : setValue(text, MINIMUM, undefined);
}
