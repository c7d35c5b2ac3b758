// `npm run cli`: the built command line, as if it were installed.
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { bundle } from './bundle.ts';
import { DIST } from './folders.ts';

await bundle(process.argv[2] === 'serve' ? ['cli', 'page'] : ['cli']);
// npm runs a script in the project's root, and the user's paths are relative to where they typed the command.
process.chdir(process.env.INIT_CWD ?? '.');
createRequire(import.meta.url)(join(DIST, 'twinwell.cjs'));
