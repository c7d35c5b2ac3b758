// Reads problem files and tables from the disk.
import { readFile, stat } from 'node:fs/promises';
import { dirname, parse, resolve } from 'node:path';
import { LIMITS, megabytes } from '../solver/problem/limits.ts';
import { lineOf } from '../solver/problem/locate.ts';
import { ProblemError } from '../solver/problem/problem-error.ts';
import type { ProblemSource } from '../solver/problem/problem.ts';
import { tableFilesOf } from '../solver/problem/read.ts';
import { FILE_KINDS, type Decoded, type FileKind } from '../solver/table/decode.ts';
import { tableKeysOf } from '../solver/table/files.ts';

const NO_FILE = 'There is no such file.';
const NO_PERMISSION = 'You do not have permission to read it.';
const REASONS: Record<string, string> = {
  ENOENT: NO_FILE,
  ENOTDIR: NO_FILE,
  EACCES: NO_PERMISSION,
  EPERM: NO_PERMISSION,
};

function reasonOf(error: unknown): string {
  if (error instanceof ProblemError) return error.fault.cause;
  const { code = '', message } = error as NodeJS.ErrnoException;
  return REASONS[code] ?? message;
}

async function readText(path: string, kind: FileKind): Promise<Decoded> {
  const { limit, decode } = FILE_KINDS[kind];
  const entry = await stat(path);
  // A device or a pipe may never end.
  if (!entry.isFile()) throw new ProblemError('', `It is ${entry.isDirectory() ? 'a folder, ' : ''}not a plain file.`);
  if (entry.size > limit) throw new ProblemError('', `It is larger than the limit of ${megabytes(limit)}.`);
  return decode(await readFile(path));
}

/** Throws ProblemError. */
export async function decodeFile(path: string, kind: FileKind = 'table'): Promise<Decoded> {
  try {
    return await readText(path, kind);
  } catch (error) {
    throw new ProblemError('', `Cannot read ${path}. ${reasonOf(error)}`);
  }
}

/** Throws ProblemError. */
export const loadTextFile = async (path: string, kind?: FileKind): Promise<string> =>
  (await decodeFile(path, kind)).text;

/** Where a problem in this folder has its table. One written on Windows must open anywhere. */
export const findTable = (folder: string, name: string): string => resolve(folder, name.replaceAll('\\', '/'));

/** On Windows, merely looking for //host/share/w.csv would log the user in to that host. */
const isElsewhere = (folder: string, path: string): boolean =>
  /^[\\/]{2}/.test(path) && parse(path).root.toLowerCase() !== parse(resolve(folder)).root.toLowerCase();

/** The key that names a file, for faults. */
function placeOf(text: string, name: string): string {
  const [path] = tableKeysOf(text).find(([, file]) => file === name) ?? [[]];
  return path.join('.');
}

/**
 * A problem with the tables that it names. One that is wrong, or that lacks a table, still loads, so that it can be
 * mended in the editor: `readProblem` reports those. Throws ProblemError if a file cannot be read.
 */
export async function loadProblemFile(path: string): Promise<ProblemSource> {
  const text = await loadTextFile(path, 'problem');
  const files = new Map<string, string>();
  let total = 0;
  for (const name of tableFilesOf(text)) {
    const tablePath = findTable(dirname(path), name);
    try {
      if (isElsewhere(dirname(path), tablePath)) {
        throw new ProblemError('', 'It is on another machine. Copy it beside the problem.');
      }
      const table = (await readText(tablePath, 'table')).text;
      total += table.length;
      if (total > LIMITS.allTableBytes) {
        throw new ProblemError(
          '',
          `With it the tables are larger than the limit of ${megabytes(LIMITS.allTableBytes)} in all.`,
        );
      }
      files.set(name, table);
    } catch (error) {
      const reason = reasonOf(error);
      if (reason === NO_FILE) continue;
      const place = placeOf(text, name);
      throw new ProblemError(place, `Cannot read ${tablePath}. ${reason}`, lineOf(text, place));
    }
  }
  return { text, files: Object.fromEntries(files) };
}
