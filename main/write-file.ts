import { constants, rmSync } from 'node:fs';
import { access, chmod, open, readdir, realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { draftBeside, isDraftName } from '../db/draft.ts';
import { messageOf } from './error-message.ts';

type Contents = string | Uint8Array | Iterable<string> | AsyncIterable<Uint8Array>;

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
/** A Slurm task's draft may go untouched for as long as one point takes. */
const ABANDONED_MILLISECONDS = 14 * 86_400_000;

/** The hidden files that this process is writing. */
const drafts = new Set<string>();

/** For a process that is about to end. */
export function removeDrafts(): void {
  for (const draft of drafts) rmSync(draft, { force: true });
}

/** Unless something else listens for the signal, it ends the process as it would have. */
function endCleanly(signal: NodeJS.Signals): void {
  if (process.listenerCount(signal) > 1) return;
  removeDrafts();
  process.off(signal, endCleanly).kill(process.pid, signal);
}

function track(draft: string, isOpen: boolean): void {
  if (isOpen) drafts.add(draft);
  else drafts.delete(draft);
  // Electron turns these signals into a quit.
  if ('electron' in process.versions) return;
  for (const signal of SIGNALS) {
    if (drafts.size === 0) process.off(signal, endCleanly);
    else if (!process.listeners(signal).includes(endCleanly)) process.on(signal, endCleanly);
  }
}

/** Those of a process that was killed. */
async function removeAbandoned(folder: string): Promise<void> {
  for (const name of (await readdir(folder)).filter(isDraftName)) {
    const path = join(folder, name);
    if (Date.now() - (await stat(path)).mtimeMs > ABANDONED_MILLISECONDS) await rm(path);
  }
}

async function replace(target: string, contents: Contents, mode: number | undefined): Promise<void> {
  await removeAbandoned(dirname(target)).catch(() => undefined);
  const draft = draftBeside(target);
  track(draft, true);
  try {
    const file = await open(draft, 'wx');
    try {
      await writeFile(file, contents);
      await file.sync();
    } finally {
      await file.close();
    }
    if (mode !== undefined) await chmod(draft, mode);
    await rename(draft, target);
  } catch (error) {
    await rm(draft, { force: true }).catch(() => undefined);
    throw error;
  } finally {
    track(draft, false);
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
