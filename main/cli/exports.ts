// The files that a command was asked to write.
import { dirname } from 'node:path';
import type { ProblemSource } from '../../solver/problem/problem.ts';
import type { Csv } from '../../solver/report/csv-text.ts';
import type { AnyResult } from '../../solver/vector/result.ts';
import { messageOf } from '../error-message.ts';
import { identityOf } from '../paths.ts';
import { findTable } from '../problem-files.ts';
import { checkWritable } from '../write-file.ts';
import { BadInput } from './exit.ts';

export interface Export {
  flag: string;
  path: string;
  csv: (result: AnyResult, source: ProblemSource) => Csv;
}

/** No export if the flag was not given. */
export const exporting = (flag: string, path: string | undefined, csv: Export['csv']): Export[] =>
  path === undefined ? [] : [{ flag, path, csv }];

/** Before solving, so that a slip in a path costs neither a long run nor the user's data. */
export async function checkExports(
  exports: Pick<Export, 'flag' | 'path'>[],
  problem: string,
  tables: string[],
  archive: string,
): Promise<void> {
  const taken = new Map([
    [identityOf(problem), 'the problem file'],
    [identityOf(archive), 'the archive'],
  ]);
  for (const name of tables) taken.set(identityOf(findTable(dirname(problem), name)), "the problem's table");
  for (const { flag, path } of exports) {
    const owner = taken.get(identityOf(path));
    if (owner) throw new BadInput(`${flag}: ${path} is ${owner}, and would be overwritten.`);
    taken.set(identityOf(path), `the file for ${flag}`);
    await checkWritable(path).catch((error: unknown) => {
      throw new BadInput(`${flag}: ${messageOf(error)}`);
    });
  }
}
