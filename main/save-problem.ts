// Writes a problem so that opening it again gives the same run: its tables go with it.
import { existsSync } from 'node:fs';
import { dirname, isAbsolute, join, parse, relative, sep } from 'node:path';
import type { ProblemSource } from '../solver/problem/problem.ts';
import { heldTables, nameAsText, withTablesRenamed } from '../solver/table/files.ts';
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
  const { name: stem, ext } = parse(fileNameFor(nameAsText(wanted), TABLE_EXTENSIONS));
  for (let copy = 1; ; copy++) {
    const name = copy === 1 ? stem + ext : `${stem}-${copy}${ext}`;
    const path = join(folder, name);
    if (!existsSync(path)) await writeAtomically(path, table);
    else if (!(await holds(path, table))) continue;
    return name;
  }
}

function isWithin(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way.split(sep)[0] !== '..' && !isAbsolute(way);
}

async function withTablesIn(folder: string, source: ProblemSource, before?: ProblemSource): Promise<ProblemSource> {
  const homeless: string[] = [];
  for (const name of heldTables(source)) {
    const [path, table] = [findTable(folder, name), source.files[name]];
    // The page chose the name, and must not learn what some other file holds.
    const mayLook = Object.hasOwn(before?.files ?? {}, name) || isWithin(folder, path);
    // A table that came with this file stays its table, even if another program has since changed it.
    const isHome = mayLook && (before?.files[name] === table ? existsSync(path) : await holds(path, table));
    if (!isHome) homeless.push(name);
  }
  const placed = new Map<string, string>();
  for (const name of homeless) placed.set(name, await placeTable(folder, name, source.files[name]));
  return withTablesRenamed(source, placed);
}

/** Gives the problem as written, which may name its tables differently. `before` is what the same file last held. */
export async function saveProblemFile(
  path: string,
  source: ProblemSource,
  before?: ProblemSource,
): Promise<ProblemSource> {
  const written = await withTablesIn(dirname(path), source, before);
  await writeAtomically(path, written.text);
  return written;
}
