// What dropped files mean: a problem, perhaps with its table, or a table for the problem at hand.
import type { ProblemSource } from '../../solver/problem/problem.ts';
import { textOf } from '../bridge/file-text.ts';
import { withOwnTable, type TextFile } from './tables.ts';

export type Dropped = { kind: 'problem'; source: ProblemSource; fileName: string } | { kind: 'table'; table: TextFile };

const isProblem = (file: File): boolean => /\.toml$/i.test(file.name);

async function read(file: File): Promise<TextFile> {
  return { name: file.name, text: await textOf(file, isProblem(file) ? 'problem' : 'table') };
}

export async function readDrop(files: File[]): Promise<Dropped> {
  const problems = files.filter(isProblem);
  const tables = files.filter((file) => !isProblem(file));
  if (files.length === 0 || problems.length > 1 || tables.length > 1) {
    throw new Error('Drop one problem, one table, or a problem with its table.');
  }
  if (problems.length === 0) return { kind: 'table', table: await read(tables[0]) };
  const { name, text } = await read(problems[0]);
  return { kind: 'problem', fileName: name, source: withOwnTable(text, await Promise.all(tables.map(read))) };
}
