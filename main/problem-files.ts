// Reads problem files and tables from the disk.
import { readFile, stat } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import { LIMITS, megabytes } from '../solver/problem/limits.ts';
import { lineOf } from '../solver/problem/locate.ts';
import { ProblemError } from '../solver/problem/problem-error.ts';
import type { ProblemSource } from '../solver/problem/problem.ts';
import { tableFileOf } from '../solver/problem/read.ts';
import { decodeText } from '../solver/table/decode.ts';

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

async function readText(path: string, limit: number): Promise<string> {
  const entry = await stat(path);
  // A device or a pipe may never end.
  if (!entry.isFile()) throw new ProblemError('', `It is ${entry.isDirectory() ? 'a folder, ' : ''}not a plain file.`);
  if (entry.size > limit) throw new ProblemError('', `It is larger than the limit of ${megabytes(limit)}.`);
  return decodeText(await readFile(path));
}

/** The text of a file in any usual encoding, up to a table's size unless told. Throws ProblemError. */
export async function loadTextFile(path: string, limit = LIMITS.tableBytes): Promise<string> {
  try {
    return await readText(path, limit);
  } catch (error) {
    throw new ProblemError('', `Cannot read ${path}. ${reasonOf(error)}`);
  }
}

/**
 * A problem with the table that it names. One that is wrong, or whose table is missing, still loads, so that it can be
 * mended in the editor: `readProblem` reports those. Throws ProblemError if a file cannot be read.
 */
export async function loadProblemFile(path: string): Promise<ProblemSource> {
  const text = await loadTextFile(path, LIMITS.problemBytes);
  const name = tableFileOf(text);
  if (name === null) return { text, files: {} };
  // A problem written on Windows must open anywhere.
  const tablePath = resolve(dirname(path), name.replaceAll('\\', '/'));
  try {
    return { text, files: { [name]: await readText(tablePath, LIMITS.tableBytes) } };
  } catch (error) {
    const reason = reasonOf(error);
    if (reason === NO_FILE) return { text, files: {} };
    const place = 'energy.table.file';
    throw new ProblemError(place, `Cannot read ${tablePath}. ${reason}`, lineOf(text, place));
  }
}
