import { resolve } from 'node:path';

export const ROOT = resolve(import.meta.dirname, '..');

/** Where the build goes. */
export const DIST = resolve(ROOT, process.env.TWINWELL_DIST || 'dist');

/** npm runs a script in the project's root, and the user's paths are relative to where they typed the command. */
export const TYPED_IN = resolve(process.env.INIT_CWD ?? '.');
