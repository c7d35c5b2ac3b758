// `node scripts/run.js SCRIPT [ARGUMENTS]` installs what is missing, then runs a TypeScript script on Node 24.
// It is plain JavaScript with no dependencies, because in a fresh clone it runs on whatever Node the machine has.
import { spawn, spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { constants } from 'node:os';
import { join, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { exclusively } from './lock.js';

const root = fileURLToPath(new URL('..', import.meta.url));
const modules = join(root, 'node_modules');
const ownNode = join(modules, 'node', 'bin', process.platform === 'win32' ? 'node.exe' : 'node');

/**
 * @param {string} lockFile
 * @returns {Partial<Record<string, { version?: string, optional?: boolean }>>}
 */
function packagesIn(lockFile) {
  return existsSync(lockFile) ? JSON.parse(readFileSync(lockFile, 'utf8')).packages : {};
}

/** npm writes its record of `node_modules` last, so an install that was cut short does not count. */
function isInstalled() {
  const present = packagesIn(join(modules, '.package-lock.json'));
  return Object.entries(packagesIn(join(root, 'package-lock.json'))).every(
    ([path, wanted]) => path === '' || wanted?.optional || present[path]?.version === wanted?.version,
  );
}

function install() {
  if (isInstalled()) return;
  console.error('Installing what Twinwell needs. This happens once.');
  // Standard output is kept for results.
  const { status } = spawnSync('npm install --no-save --include=dev --no-audit --no-fund --loglevel=error', {
    cwd: root,
    shell: true,
    stdio: ['ignore', 2, 2],
    env: { ...process.env, TWINWELL_INSTALLING: '1' },
  });
  if (status !== 0) throw new Error('The install failed, for the reason that npm gives above.');
}

function runOnOwnNode() {
  if (!existsSync(ownNode))
    throw new Error('Node 24 did not install. Run `npm rebuild node`, or use Node 24 or later.');
  const child = spawn(ownNode, [...process.execArgv, ...process.argv.slice(1)], { stdio: 'inherit' });
  for (const signal of /** @type {const} */ (['SIGINT', 'SIGTERM'])) process.on(signal, () => child.kill(signal));
  child.on('exit', (code, signal) => process.exit(signal ? 128 + constants.signals[signal] : code));
}

// npm runs `prepare` inside our own install, and whatever asked for that install builds what it needs.
if (process.env.TWINWELL_INSTALLING) process.exit();

const script = resolve(root, process.argv[2]);
process.argv[2] = script;
const recent = Number.parseInt(process.versions.node) >= 24;
try {
  if (!isInstalled()) await exclusively(join(modules, '.twinwell-lock'), install);
  if (!recent) runOnOwnNode();
} catch (error) {
  console.error(/** @type {Error} */ (error).message);
  process.exit(1);
}
if (recent) {
  process.argv.splice(1, 1);
  await import(pathToFileURL(script).href);
}
