// The files that `twinwell runs` writes.
import type { Archive } from '../../../db/archive.ts';
import { messageOf } from '../../error-message.ts';
import { refuseArchive } from '../../paths.ts';
import { writeAtomically } from '../../write-file.ts';
import { BadInput } from '../exit.ts';

/** Whatever goes wrong is laid at the flag's door. */
export async function writing(
  flag: string,
  path: string,
  archive: Archive,
  write: () => Promise<unknown>,
): Promise<void> {
  try {
    refuseArchive(archive, path);
    await write();
  } catch (error) {
    throw new BadInput(`${flag}: ${messageOf(error)}`);
  }
}

export const writeOutput = (flag: string, path: string, archive: Archive, contents: Iterable<string>): Promise<void> =>
  writing(flag, path, archive, () => writeAtomically(path, contents));
