// A damaged archive is renamed, never deleted or repaired in place. A new one takes its name, with all that can be read.
import { closeSync, existsSync, openSync, readSync, realpathSync, renameSync, statSync } from 'node:fs';
import { count } from '../solver/problem/wording.ts';
import { isSound, reading, removeDatabase } from './backup.ts';
import { draftBeside, timeStamp } from './draft.ts';
import { causeOf, isDamage, SIDE_FILES } from './fault.ts';
import { APPLICATION_ID, checkVersion } from './migrations.ts';
import { openDatabase } from './open.ts';
import { salvage, type Salvaged } from './salvage.ts';

const SQLITE_HEADER = { magic: 'SQLite format 3\0', versionAt: 60, idAt: 68, bytes: 72 };

/**
 * Whether a file that does not open was an archive. One with no header is judged by its name, as a slip in `--archive`
 * must not rename the user's notes. Closing the file drops this process's locks on it, so no connection may be open.
 */
export function wasArchive(path: string): boolean {
  const { magic, versionAt, idAt, bytes } = SQLITE_HEADER;
  const header = Buffer.alloc(bytes);
  const file = openSync(path, 'r');
  let length;
  try {
    length = readSync(file, header);
  } finally {
    closeSync(file);
  }
  if (length < bytes || header.toString('latin1', 0, magic.length) !== magic) return /\.(sqlite3?|db)$/i.test(path);
  if (header.readInt32BE(idAt) !== APPLICATION_ID) return false;
  checkVersion(header.readInt32BE(versionAt));
  return true;
}

/** A fault of one query must not cost the user a sound archive. */
export function failsCheck(path: string): boolean {
  try {
    return !reading(path, isSound);
  } catch (error) {
    return isDamage(error);
  }
}

const counted = (whole: number, noun: string): string => `${count(whole)} ${noun}${whole === 1 ? '' : 's'}`;

function inWords({ runs, sweeps, lost }: Salvaged): string {
  if (runs + sweeps === 0) return 'No run could be read from it, so the new archive is empty.';
  const kept = counted(runs, 'run') + (sweeps > 0 ? ` and ${counted(sweeps, 'sweep')}` : '');
  return `The new archive has the ${kept} that could be read${lost > 0 ? `, and lacks ${counted(lost, 'run')}` : ''}.`;
}

function salvageInto(draft: string, path: string): string {
  // SQLite deletes the log of an empty file as it opens it.
  if (statSync(path).size === 0) return inWords({ runs: 0, sweeps: 0, lost: 0 });
  try {
    const db = openDatabase(draft);
    try {
      return inWords(reading(path, (damaged) => salvage(damaged, db)));
    } finally {
      db.close();
    }
  } catch (error) {
    removeDatabase(draft);
    return `The new archive is empty, as no runs could be copied to it: ${causeOf(error, draft)}.`;
  }
}

/**
 * Gives the sentences that tell the user, or null if another process has done it meanwhile. `isStillThere` says that
 * the file is the one that was found damaged, and `close` closes the connection to it.
 */
export function setAside(given: string, isStillThere: () => boolean, close: () => void): string | null {
  const path = realpathSync(given);
  const [draft, aside] = [draftBeside(path), `${path}.${timeStamp()}.damaged`];
  try {
    // The new archive is whole before anything is moved, so a crash here changes nothing.
    const outcome = salvageInto(draft, path);
    if (!isStillThere()) return null;
    // Windows renames no open file. Elsewhere, closing it later keeps SQLite from writing its log into it.
    if (process.platform === 'win32') close();
    // The log goes first, as SQLite would delete one that it found alone.
    for (const ending of [...SIDE_FILES, '']) if (existsSync(path + ending)) renameSync(path + ending, aside + ending);
    if (existsSync(draft)) renameSync(draft, path);
    return `The archive was damaged, and has been set aside as ${aside}. ${outcome}`;
  } finally {
    close();
    removeDatabase(draft);
  }
}
