import { randomUUID } from 'node:crypto';
import { constants } from 'node:fs';
import { access, chmod, open, realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { messageOf } from './error-message.ts';

type Contents = string | Uint8Array | Iterable<string> | AsyncIterable<Uint8Array>;

async function replace(target: string, contents: Contents, mode: number | undefined): Promise<void> {
  const draft = join(dirname(target), `.twinwell-${randomUUID()}.tmp`);
  const file = await open(draft, 'wx');
  try {
    try {
      await writeFile(file, contents);
      await file.sync();
    } finally {
      await file.close();
    }
    if (mode !== undefined) await chmod(draft, mode);
    await rename(draft, target);
  } catch (error) {
    await rm(draft, { force: true });
    throw error;
  }
}

async function explaining(path: string, work: () => Promise<void>): Promise<void> {
  try {
    await work();
  } catch (cause) {
    throw new Error(`${path} cannot be written: ${messageOf(cause)}.`, { cause });
  }
}

/** Throws if writing the file is sure to fail. It writes nothing. */
export function checkWritable(path: string): Promise<void> {
  return explaining(path, async () => {
    const existing = await stat(path).catch(() => undefined);
    if (existing?.isDirectory() || /[\\/]$/.test(path)) throw new Error('it is a folder');
    const folder = await stat(dirname(path)).catch(() => undefined);
    if (!folder?.isDirectory()) throw new Error('there is no such folder');
    await access(existing ? path : dirname(path), constants.W_OK);
  });
}

/** Leaves the whole new file or the old one, never a part. A link is followed, and permissions are kept. */
export async function writeAtomically(path: string, contents: Contents): Promise<void> {
  // A rename would replace even a read-only file.
  await checkWritable(path);
  await explaining(path, async () => {
    const existing = await stat(path).catch(() => undefined);
    if (!existing) await replace(path, contents, undefined);
    else if (existing.isFile()) await replace(await realpath(path), contents, existing.mode);
    // A pipe or a device can only be written through.
    else await writeFile(path, contents);
  });
}
