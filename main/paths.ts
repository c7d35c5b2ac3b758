// What a path that the user gave stands for.
import { existsSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Archive } from '../db/archive.ts';
import { SIDE_FILES } from '../db/fault.ts';
import { Refusal } from '../db/refusal.ts';

/** The same for two paths to one file, whatever links or letter case lie between. */
export function identityOf(path: string): string {
  try {
    const { dev, ino } = statSync(path, { bigint: true });
    return `${dev}:${ino}`;
  } catch {
    return resolve(path);
  }
}

export const isFolder = (path: string): boolean => existsSync(path) && statSync(path).isDirectory();

/** A slip in a path must not cost the user the archive. */
export function refuseArchive(archive: Archive, path: string): void {
  const own = ['', ...SIDE_FILES].map((ending) => identityOf(archive.path + ending));
  if (own.includes(identityOf(path))) throw new Refusal(`${path} is the archive, and would be overwritten.`);
}
