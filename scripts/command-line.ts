import { createRequire } from 'node:module';
import { join } from 'node:path';
import { bundle } from './bundle.ts';
import { DIST, TYPED_IN } from './folders.ts';

/** Builds the command line, and becomes it as if it were installed. */
export async function runCommandLine(args: string[]): Promise<void> {
  await bundle(args[0] === 'serve' ? ['cli', 'page'] : ['cli']);
  process.chdir(TYPED_IN);
  process.argv.splice(2, Infinity, ...args);
  createRequire(import.meta.url)(join(DIST, 'twinwell.cjs'));
}
