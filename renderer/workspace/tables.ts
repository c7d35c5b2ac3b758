// Keeps a problem's table files with it as its text changes.
import { isTable } from '../../solver/problem/document.ts';
import { setValue } from '../../solver/problem/edit.ts';
import type { ProblemSource } from '../../solver/problem/problem.ts';
import { tableFilesOf } from '../../solver/problem/read.ts';
import { baseName, heldTables } from '../../solver/table/files.ts';
import { lookUp } from './source.ts';

export interface TextFile {
  name: string;
  text: string;
  /** In words, for the user. */
  encoding?: string;
}

/** A problem's text with those of its tables that are among the files. */
export function withOwnTables(text: string, files: TextFile[]): ProblemSource {
  const names = tableFilesOf(text);
  const found = names.flatMap((name) => {
    // A dropped file has no folder, so it cannot say whether it is a/w.csv or b/w.csv.
    const isAlone = names.every((other) => other === name || baseName(other) !== baseName(name));
    const file = isAlone && files.find((each) => each.name === baseName(name));
    return file ? [[name, file.text] as const] : [];
  });
  return { text, files: Object.fromEntries(found) };
}

/** Without the tables that the draft once named and still holds, in case it names them again. */
export function trimmed(source: ProblemSource): ProblemSource {
  const held = heldTables(source);
  if (held.length === Object.keys(source.files).length) return source;
  return { ...source, files: Object.fromEntries(held.map((name) => [name, source.files[name]])) };
}

/** Makes the file the problem's W, keeping any columns and end slopes. */
export function attachTable(source: ProblemSource, file: TextFile): ProblemSource {
  const asNamed = withOwnTables(source.text, [file]);
  if (Object.keys(asNamed.files).length > 0) return asNamed;

  const old = lookUp(source, ['energy', 'table']);
  let text = isTable(old)
    ? setValue(source.text, ['energy', 'table', 'file'], file.name)
    : setValue(source.text, ['energy', 'table'], { file: file.name });
  text = setValue(text, ['energy', 'table', 'points'], undefined);
  text = setValue(text, ['energy', 'W'], undefined);
  return { text, files: { [file.name]: file.text } };
}
