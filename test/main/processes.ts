// Watching the processes that a test has started.
import { spawnSync } from 'node:child_process';
import type { Readable } from 'node:stream';

/** The first text on the stream that fits the pattern. */
export function firstMatch(stream: Readable, pattern: RegExp): Promise<string> {
  return new Promise((resolve, reject) => {
    let text = '';
    stream.on('data', (chunk) => {
      const match = pattern.exec((text += String(chunk)));
      if (match) resolve(match[0]);
    });
    stream.on('end', () => reject(new Error(`Nothing fits ${pattern} in: ${text}`)));
  });
}

export function childrenOf(pid: number): number[] {
  const { stdout } =
    process.platform === 'win32'
      ? spawnSync('powershell', [
          '-Command',
          `(Get-CimInstance Win32_Process -Filter ParentProcessId=${pid}).ProcessId`,
        ])
      : spawnSync('pgrep', ['-P', String(pid)]);
  return (String(stdout).match(/\d+/g) ?? []).map(Number);
}
