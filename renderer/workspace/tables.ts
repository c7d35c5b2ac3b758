// Keeps a problem's table files with it as its text changes.
import type { ProblemSource } from '../../solver/problem/problem.ts';
import { tableFilesOf } from '../../solver/problem/read.ts';
import { baseName, heldTables } from '../../solver/table/files.ts';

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
