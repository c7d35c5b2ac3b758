// Writes a problem so that opening it again gives the same run: its table goes with it.
import { existsSync } from 'node:fs';
import { dirname, join, parse, win32 } from 'node:path';
import { setValue } from '../solver/problem/edit.ts';
import type { ProblemSource } from '../solver/problem/problem.ts';
import { tableFileOf } from '../solver/problem/read.ts';
import { fileNameFor } from './file-name.ts';
import { findTable, loadTextFile } from './problem-files.ts';
import { writeAtomically } from './write-file.ts';

const TABLE_EXTENSIONS = ['txt', 'csv', 'tsv', 'dat'];

const holds = (path: string, table: string): Promise<boolean> =>
  loadTextFile(path).then(
    (text) => text === table,
    () => false,
  );

/** The problem's text chose the name, so only a plain one is written, and never over another file. */
async function placeTable(folder: string, wanted: string, table: string): Promise<string> {
  const { name: stem, ext } = parse(fileNameFor(win32.basename(wanted), TABLE_EXTENSIONS));
  for (let copy = 1; ; copy++) {
    const name = copy === 1 ? stem + ext : `${stem}-${copy}${ext}`;
    const path = join(folder, name);
    if (!existsSync(path)) await writeAtomically(path, table);
    else if (!(await holds(path, table))) continue;
    return name;
  }
}

async function withTableIn(folder: string, source: ProblemSource, before?: ProblemSource): Promise<ProblemSource> {
  const name = tableFileOf(source.text);
  if (name === null || !Object.hasOwn(source.files, name)) return source;
  const table = source.files[name];
  const path = findTable(folder, name);
  // A table that came with this file stays its table, even if another program has since changed it.
  if (before?.files[name] === table ? existsSync(path) : await holds(path, table)) return source;
  const placed = await placeTable(folder, name, table);
  if (placed === name) return source;
  return { text: setValue(source.text, ['energy', 'table', 'file'], placed), files: { [placed]: table } };
}

/** Gives the problem as written, which may name its table differently. `before` is what the same file last held. */
export async function saveProblemFile(
  path: string,
  source: ProblemSource,
  before?: ProblemSource,
): Promise<ProblemSource> {
  const written = await withTableIn(dirname(path), source, before);
  await writeAtomically(path, written.text);
  return written;
}
