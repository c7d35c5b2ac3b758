// What npm runs before it packs Twinwell or installs it from git: the command line, its page, and the library.
import { execFileSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'rolldown';
import { bundle } from './bundle.ts';
import { DIST, ROOT } from './folders.ts';
import { writeNotices } from './notices.ts';

const LIBRARY = join(DIST, 'library');

await bundle(['cli', 'page']);
writeNotices();
rmSync(LIBRARY, { recursive: true, force: true });
await build({
  cwd: ROOT,
  input: 'solver/index.ts',
  transform: { target: 'es2022' },
  logLevel: 'warn',
  output: { file: join(LIBRARY, 'index.js'), codeSplitting: false },
});
const declare = ['--noEmit', 'false', '--declaration', '--emitDeclarationOnly', '--noCheck', '--outDir', LIBRARY];
execFileSync(process.execPath, [join(ROOT, 'node_modules/typescript/bin/tsc'), '-p', 'solver', ...declare], {
  cwd: ROOT,
  stdio: ['ignore', 2, 2],
});
