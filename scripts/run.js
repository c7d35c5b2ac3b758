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
const recent = Number.parseInt(process.versions.node) >= 24;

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

/** @param {string} command */
function npm(command) {
  // Standard output is kept for results.
  const { status } = spawnSync(`npm ${command} --loglevel=error`, { cwd: root, shell: true, stdio: ['ignore', 2, 2] });
  if (status !== 0) throw new Error('The install failed, for the reason that npm gives above.');
}

const lacksNode = () => !recent && !existsSync(ownNode);

function install() {
  if (!isInstalled()) {
    console.error('Installing what Twinwell needs. This happens once.');
    // Some versions of npm would run node-gyp for better-sqlite3, which comes built, and fail without a compiler.
    npm('install --no-save --include=dev --ignore-scripts --no-audit --no-fund');
  }
  if (lacksNode()) npm('rebuild node --ignore-scripts=false');
}

function runOnOwnNode() {
  if (lacksNode()) throw new Error('Node 24 did not install. Use Node 24 or later.');
  const child = spawn(ownNode, [...process.execArgv, ...process.argv.slice(1)], { stdio: 'inherit' });
  for (const signal of /** @type {const} */ (['SIGINT', 'SIGTERM'])) process.on(signal, () => child.kill(signal));
  child.on('exit', (code, signal) => process.exit(signal ? 128 + constants.signals[signal] : code));
}

const script = resolve(root, process.argv[2]);
process.argv[2] = script;
try {
  if (!isInstalled() || lacksNode()) await exclusively(join(modules, '.twinwell-lock'), install);
  if (!recent) runOnOwnNode();
} catch (error) {
  console.error(/** @type {Error} */ (error).message);
  process.exit(1);
}
if (recent) {
  process.argv.splice(1, 1);
  await import(pathToFileURL(script).href);
}
