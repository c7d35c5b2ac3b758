// Names for files that are not yet whole, and for copies. Nothing here needs SQLite.
import { randomUUID } from 'node:crypto';
import { dirname, join } from 'node:path';

/** For a file's name: 20260131T094500123Z. */
export const timeStamp = (): string => new Date().toISOString().replace(/[-:.]/g, '');

/** A hidden name in the same folder, from which a rename is atomic. */
export const draftBeside = (path: string): string => join(dirname(path), `.twinwell-${randomUUID()}.tmp`);

export const isDraftName = (name: string): boolean => /^\.twinwell-[\da-f-]{36}\.tmp$/.test(name);
