// Keeps a problem's table file with it as its text changes.
import { isTable } from '../../solver/problem/document.ts';
import { setValue } from '../../solver/problem/edit.ts';
import type { ProblemSource } from '../../solver/problem/problem.ts';
import { tableFileOf } from '../../solver/problem/read.ts';
import { lookUp } from './source.ts';

export interface TextFile {
  name: string;
  text: string;
}

const baseName = (path: string): string => path.replace(/^.*[\\/]/, '');

/** A problem's text with its table, if that is among the files. */
export function withOwnTable(text: string, files: TextFile[]): ProblemSource {
  const name = tableFileOf(text);
  const table = files.find((file) => name !== null && file.name === baseName(name));
  return { text, files: name !== null && table ? { [name]: table.text } : {} };
}

/** Without the tables that the draft once named and still holds, in case it names them again. */
export function trimmed(source: ProblemSource): ProblemSource {
  const name = tableFileOf(source.text);
  const kept = Object.entries(source.files).filter(([other]) => other === name);
  return kept.length === Object.keys(source.files).length ? source : { ...source, files: Object.fromEntries(kept) };
}

/** Makes the file the problem's W, keeping any columns and end slopes. */
export function attachTable(source: ProblemSource, file: TextFile): ProblemSource {
  const asNamed = withOwnTable(source.text, [file]);
  if (Object.keys(asNamed.files).length > 0) return asNamed;

  const old = lookUp(source, ['energy', 'table']);
  let text = isTable(old)
    ? setValue(source.text, ['energy', 'table', 'file'], file.name)
    : setValue(source.text, ['energy', 'table'], { file: file.name });
  text = setValue(text, ['energy', 'table', 'points'], undefined);
  text = setValue(text, ['energy', 'W'], undefined);
  return { text, files: { [file.name]: file.text } };
}
