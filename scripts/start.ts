// `npm start`: opens the app in Electron, or says why it cannot and serves it to a browser.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { bundle } from './bundle.ts';
import { runCommandLine } from './command-line.ts';
import { DIST, TYPED_IN } from './folders.ts';
import { fetchElectron, hasDisplay } from './runtimes.ts';

/** What Electron prints when the machine will not let it start, and the reason in our words. */
const OBSTACLES: [RegExp, string][] = [
  [/error while loading shared libraries/, 'Electron lacks a system library'],
  [/SUID sandbox helper|No usable sandbox/, "This system does not allow Electron's sandbox"],
  [/Missing X server|cannot open display|platform failed to initialize/, 'The display cannot be opened'],
];
const LOG_CHARACTERS = 4000;

const args = process.argv.slice(2);

/** Settles when the app has closed, with the reason if it could not start. */
async function runElectron(program: string): Promise<string | undefined> {
  // An editor that is itself built on Electron sets this in its terminals.
  const { ELECTRON_RUN_AS_NODE: _, ...env } = process.env;
  // Chromium refuses to start its sandbox as root.
  const switches = process.getuid?.() === 0 ? ['--no-sandbox'] : [];
  const child = spawn(program, [...switches, join(DIST, 'electron.cjs'), ...args], {
    cwd: TYPED_IN,
    env,
    stdio: ['ignore', 'inherit', 'pipe'],
  });
  let interrupted = false;
  for (const signal of ['SIGINT', 'SIGTERM'] as const) process.on(signal, () => (interrupted = child.kill(signal)));
  // Chromium's remarks on drivers and buses are shown only if it fails.
  let log = '';
  child.stderr.on('data', (chunk) => (log = (log + String(chunk)).slice(-LOG_CHARACTERS)));
  const [code] = await once(child, 'close');
  if (code === 0 || interrupted) return undefined;
  const obstacle = OBSTACLES.find(([pattern]) => pattern.test(log));
  if (obstacle) return obstacle[1];
  console.error(`${log}Twinwell ended unexpectedly. \`npm run cli -- serve\` serves it to a browser instead.`);
  process.exitCode = 1;
  return undefined;
}

async function openWindow(): Promise<string | undefined> {
  if (!hasDisplay()) return 'There is no display';
  const electron = fetchElectron();
  if (!electron) return 'Electron could not be downloaded';
  await bundle();
  return runElectron(electron);
}

const obstacle = await openWindow();
if (obstacle) {
  console.error(`${obstacle}, so Twinwell is served to your browser instead.`);
  await runCommandLine(['serve', ...args]);
}
