import { resolve } from 'node:path';

export const ROOT = resolve(import.meta.dirname, '..');

/** Where the build goes. */
export const DIST = resolve(ROOT, process.env.TWINWELL_DIST || 'dist');
