// What SQLite's errors mean for an archive, in words.
import { accessSync, constants, existsSync } from 'node:fs';
import { dirname } from 'node:path';
import { getSystemErrorMap } from 'node:util';

/** The files that SQLite keeps beside a database are named by these endings. */
export const SIDE_FILES = ['-wal', '-shm', '-journal'];

export const codeOf = (error: unknown): string => (error instanceof Error && 'code' in error ? String(error.code) : '');

export const isDamage = (error: unknown): boolean => /^SQLITE_(CORRUPT|NOTADB)/.test(codeOf(error));

export const isBusy = (error: unknown): boolean => codeOf(error).startsWith('SQLITE_BUSY');

/** After one of these a connection may stay read-only, or keep the room of a write that failed. */
export const isOfTheDisk = (error: unknown): boolean => /^SQLITE_(FULL|IOERR|READONLY|CANTOPEN)/.test(codeOf(error));

/** For damage that we find and SQLite does not. */
export const damage = (message: string): Error => Object.assign(new Error(message), { code: 'SQLITE_CORRUPT' });

function isReadOnly(path: string): boolean {
  try {
    accessSync(path, constants.W_OK);
    return false;
  } catch {
    return existsSync(path);
  }
}

function readOnlyPart(path: string): string | undefined {
  if (isReadOnly(dirname(path))) return 'its folder';
  if (isReadOnly(path)) return 'the file';
  return SIDE_FILES.map((ending) => path + ending).find(isReadOnly);
}

/** Why the database at `path` could not be used, to follow a colon. */
export function causeOf(error: unknown, path: string): string {
  if (!(error instanceof Error)) return String(error);
  const code = codeOf(error);
  if (isBusy(error)) return 'another program has been writing to it for too long';
  if (code === 'SQLITE_FULL' || code === 'ENOSPC') return 'the disk is full';
  const readOnly = isOfTheDisk(error) && readOnlyPart(path);
  if (readOnly) return `${readOnly} is read-only`;
  if (/^SQLITE_IOERR_(WRITE|SHMSIZE|TRUNCATE|FSYNC)/.test(code)) {
    return 'the disk takes no more. It is full, over a quota or failing';
  }
  if (code === 'EROFS' || code === 'EACCES') return 'its folder is read-only';
  return ('errno' in error && getSystemErrorMap().get(Number(error.errno))?.[1]) || error.message;
}
