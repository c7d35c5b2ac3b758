// Where Twinwell keeps its own files. The window and the command line both ask here, so they share one archive.
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';

export function dataFolder(env = process.env, platform = process.platform, home = homedir()): string {
  if (env.TWINWELL_HOME) return resolve(env.TWINWELL_HOME);
  if (platform === 'win32') return join(env.LOCALAPPDATA || join(home, 'AppData', 'Local'), 'Twinwell');
  if (platform === 'darwin') return join(home, 'Library', 'Application Support', 'Twinwell');
  return join(env.XDG_DATA_HOME || join(home, '.local', 'share'), 'twinwell');
}

/** The archive that the user chose, or else the usual one. */
export function archivePath(chosen?: string): string {
  return chosen === undefined ? join(dataFolder(), 'archive.sqlite') : resolve(chosen);
}
