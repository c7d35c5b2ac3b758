// The table files that go with a problem.
import { documentOrEmpty, isTable, valueAt } from '../problem/document.ts';
import { setValue } from '../problem/edit.ts';
import type { ProblemSource } from '../problem/problem.ts';
import { tableFilesOf } from '../problem/read.ts';

export const baseName = (path: string): string => path.replace(/^.*[\\/]/, '');

/** Each key that names a file, with that name. */
export function tableKeysOf(text: string): [path: string[], name: string][] {
  const document = documentOrEmpty(text);
  const parameters = Object.keys(isTable(document.parameters) ? document.parameters : {});
  return [['energy', 'table', 'file'], ...parameters.map((name) => ['parameters', name, 'file'])].flatMap((path) => {
    const name = valueAt(document, path);
    return typeof name === 'string' ? [[path, name]] : [];
  });
}

/** The files that the problem both names and holds. */
export const heldTables = ({ text, files }: ProblemSource): string[] =>
  tableFilesOf(text).filter((name) => Object.hasOwn(files, name));

/** The name, or else the first of "name-2.csv", "name-3.csv", … that is not taken. */
export function freeName(name: string, isTaken: (name: string) => boolean): string {
  for (let copy = 1; ; copy++) {
    const candidate = copy === 1 ? name : name.replace(/(\.[^.]*)?$/, `-${copy}$1`);
    if (!isTaken(candidate)) return candidate;
  }
}

/** A workbook is held as text, which must never be written under a workbook's name. */
export const nameAsText = (name: string): string => baseName(name).replace(/\.xls[xm]?$/i, '.txt');

/** The problem with its files under new names, all changed at once. */
export function withTablesRenamed(source: ProblemSource, names: Map<string, string>): ProblemSource {
  const text = tableKeysOf(source.text).reduce(
    (edited, [path, name]) => setValue(edited, path, names.get(name) ?? name),
    source.text,
  );
  const files = Object.entries(source.files).map(([name, table]) => [names.get(name) ?? name, table] as const);
  return text === source.text ? source : { text, files: Object.fromEntries(files) };
}

/** The problem with each file under a plain name of its own, fit to be written as text beside it. */
export function withTablesBeside(source: ProblemSource): ProblemSource {
  const names = new Map<string, string>();
  for (const name of heldTables(source)) {
    names.set(
      name,
      freeName(nameAsText(name), (candidate) => [...names.values()].includes(candidate)),
    );
  }
  return withTablesRenamed(source, names);
}
