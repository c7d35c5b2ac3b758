// What dropped files mean: a problem, perhaps with its tables, or a table to import.
import type { ProblemSource } from '../../solver/problem/problem.ts';
import { readFile } from '../bridge/file-text.ts';
import { withOwnTables, type TextFile } from './tables.ts';

export type Dropped = { kind: 'problem'; source: ProblemSource; fileName: string } | { kind: 'table'; table: TextFile };

const isProblem = (file: File): boolean => /\.toml$/i.test(file.name);

export async function readDrop(files: File[]): Promise<Dropped> {
  const problems = files.filter(isProblem);
  const tables = files.filter((file) => !isProblem(file));
  if (problems.length > 1 || (problems.length === 0 && tables.length !== 1)) {
    throw new Error('Drop one problem, one table, or a problem with its tables.');
  }
  const read = await Promise.all(tables.map((file) => readFile(file, 'table')));
  if (problems.length === 0) return { kind: 'table', table: read[0] };
  const { name, text } = await readFile(problems[0], 'problem');
  return { kind: 'problem', fileName: name, source: withOwnTables(text, read) };
}
