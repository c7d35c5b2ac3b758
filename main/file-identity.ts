import { statSync } from 'node:fs';
import { resolve } from 'node:path';

/** The same for two paths to one file, whatever links or letter case lie between. */
export function identityOf(path: string): string {
  try {
    const { dev, ino } = statSync(path, { bigint: true });
    return `${dev}:${ino}`;
  } catch {
    return resolve(path);
  }
}
