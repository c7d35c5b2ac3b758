// The built command line under a real cap on its memory. Only Linux counts all of a process's writable pages against it.
import { spawnSync, type SpawnSyncReturns } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { DIST } from '../../scripts/folders.ts';
import type { Job } from './cases.ts';

export const CAN_CAP = process.platform === 'linux';

/**
 * The command that starts Node under RLIMIT_DATA, which each child inherits. RLIMIT_AS would count the gigabytes that V8
 * reserves and never uses. Even this counts the 512 MB that Node 24 sets aside for compiled code.
 */
export const cappedNode = (gigabytes = 1): string[] => [
  'sh',
  '-c',
  `ulimit -d ${gigabytes * 2 ** 20} && exec "$@"`,
  'sh',
  process.execPath,
];

/** The seconds run from the program's start to its exit. */
export function runJob({ command, files }: Job, gigabytes = 1): SpawnSyncReturns<string> & { seconds: number } {
  const cwd = mkdtempSync(join(tmpdir(), 'twinwell-limits-'));
  try {
    for (const [name, contents] of Object.entries(files)) writeFileSync(join(cwd, name), contents);
    const [program, ...args] = [...cappedNode(gigabytes), join(DIST, 'twinwell.cjs'), ...command.split(' ')];
    const env = { ...process.env, TWINWELL_HOME: join(cwd, 'home') };
    const start = performance.now();
    const ended = spawnSync(program, args, { cwd, env, encoding: 'utf8', maxBuffer: Infinity, timeout: 100_000 });
    return { ...ended, seconds: (performance.now() - start) / 1000 };
  } finally {
    rmSync(cwd, { recursive: true, force: true });
  }
}
