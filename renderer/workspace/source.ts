// Questions about a problem's text that must have an answer even while the text is wrong.
import { readDocument, valueAt, type TomlTable, type TomlValue } from '../../solver/problem/document.ts';
import { setValue } from '../../solver/problem/edit.ts';
import { ProblemError } from '../../solver/problem/problem-error.ts';
import type { ProblemSource } from '../../solver/problem/problem.ts';
import { stemOf } from '../figures/file-stem.ts';

/** Null where the input is bad. */
export function unlessBad<T>(read: () => T): T | null {
  try {
    return read();
  } catch (error) {
    if (error instanceof ProblemError) return null;
    throw error;
  }
}

// One edit asks for the same two texts many times: the draft's and the answer's.
const documents = new WeakMap<ProblemSource, TomlTable | null>();

/** Null if the text is not TOML. */
export function documentOf(source: ProblemSource): TomlTable | null {
  if (!documents.has(source))
    documents.set(
      source,
      unlessBad(() => readDocument(source.text)),
    );
  return documents.get(source) ?? null;
}

export const lookUp = (source: ProblemSource, path: string[]): TomlValue | undefined =>
  valueAt(documentOf(source) ?? undefined, path);

function freeText(source: ProblemSource, key: string): string {
  const value = lookUp(source, [key]);
  return typeof value === 'string' ? value.trim() : '';
}

export const nameOf = (source: ProblemSource): string => freeText(source, 'name') || 'Untitled problem';
export const notesOf = (source: ProblemSource): string => freeText(source, 'notes');

/** The problem's name, made fit to begin a file's name on any system. */
export const fileStemOf = (source: ProblemSource): string => stemOf(nameOf(source));

/** A run may have been renamed since its problem was stored. */
export function named(source: ProblemSource, name: string): ProblemSource {
  if (freeText(source, 'name') === name.trim()) return source;
  return unlessBad(() => ({ ...source, text: setValue(source.text, ['name'], name) })) ?? source;
}

export function sameFiles({ files: a }: ProblemSource, { files: b }: ProblemSource): boolean {
  return Object.keys({ ...a, ...b }).every((name) => a[name] === b[name]);
}

export const sameSource = (a: ProblemSource, b: ProblemSource): boolean => a.text === b.text && sameFiles(a, b);

/** True if the two differ at most in their words, their ready sweep and the sawtooth's fineness: one answer serves both. */
export function sameMathematics(a: ProblemSource, b: ProblemSource): boolean {
  const content = (source: ProblemSource): string => {
    const document = documentOf(source);
    if (!document) return source.text;
    // JSON alone would make both infinities null.
    return JSON.stringify(
      { ...document, name: undefined, notes: undefined, axes: undefined, sweep: undefined, microstructure: undefined },
      (_, value: unknown) => (typeof value === 'number' ? `#${value}` : value),
    );
  };
  return sameFiles(a, b) && (a.text === b.text || content(a) === content(b));
}
