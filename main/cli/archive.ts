// The archive as the command line meets it, and `twinwell backup`.
import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { Archive } from '../../db/archive.ts';
import { archivePath, dataFolder } from '../data-folder.ts';
import { messageOf } from '../error-message.ts';
import { isFolder } from '../paths.ts';
import type { ArchiveNews } from '../safekeeping/api.ts';
import { backUp, backupName } from '../safekeeping/back-up.ts';
import { rescue } from '../safekeeping/backlog.ts';
import type { Keeper } from '../sweeps/keeper.ts';
import { BadInput } from './exit.ts';
import { note, print } from './terminal.ts';

/** The one that `--archive` chose, or else the window's. */
export const archiveFor = (chosen: string | undefined): Archive => new Archive(archivePath(chosen), note);

export function noteNews(news: ArchiveNews): void {
  if (news.kind === 'damage') note(news.text);
  else note(`The archive can be used again. Stored as ${news.kind} ${news.kind === 'run' ? news.run.id : news.id}.`);
}

/** Puts the points that the archive could not take into a run file, and says where. */
export async function rescuePoints({ unstored }: Keeper): Promise<void> {
  if (unstored) note(await rescue([unstored], dataFolder()));
}

export async function backup(given: string, options: { archive?: string }): Promise<void> {
  const archive = archiveFor(options.archive);
  if (!existsSync(archive.path)) throw new BadInput(`There is no archive at ${archive.path}.`);
  const target = isFolder(given) ? join(given, backupName(archive.path)) : given;
  if (existsSync(target)) throw new BadInput(`${target} is there already. Give another name, or a folder.`);
  try {
    await backUp(archive, target);
  } catch (error) {
    throw new BadInput(messageOf(error));
  } finally {
    archive.close();
  }
  print(resolve(target));
}
