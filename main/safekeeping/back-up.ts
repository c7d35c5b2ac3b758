// The Back Up command.
import { existsSync } from 'node:fs';
import { parse } from 'node:path';
import type { Archive } from '../../db/archive.ts';
import { copyDatabase } from '../../db/backup.ts';
import { timeStamp } from '../../db/draft.ts';
import { causeOf, isDamage } from '../../db/fault.ts';
import { Refusal } from '../../db/refusal.ts';
import { refuseArchive } from '../paths.ts';
import { checkWritable } from '../write-file.ts';

export const backupName = (archive: string): string => `${parse(archive).name}-backup-${timeStamp()}.sqlite`;

/** The copy is an archive in its own right, with the deleted runs and the labels. */
export async function backUp(archive: Archive, target: string): Promise<void> {
  refuseArchive(archive, target);
  // SQLite would play that log into the copy.
  if (existsSync(`${target}-wal`)) throw new Refusal(`${target} is an archive in use. Give another name.`);
  await checkWritable(target);
  archive.use(() => {
    try {
      copyDatabase(archive.path, target);
    } catch (error) {
      throw isDamage(error) ? error : new Refusal(`${target} cannot be written: ${causeOf(error, target)}.`);
    }
  });
}
