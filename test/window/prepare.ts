// Runs once before the window tests: builds the app, and gives Electron a display where there is none.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { ROOT } from '../../scripts/folders.ts';
import { findElectron, findOnPath, hasDisplay } from '../../scripts/runtimes.ts';

export default async function prepare() {
  const build = spawn(process.execPath, [join(ROOT, 'scripts/run.js'), 'scripts/build.ts'], { stdio: 'inherit' });
  const [code] = await once(build, 'exit');
  if (code !== 0) throw new Error('The app does not build.');

  const xvfb = findOnPath('Xvfb');
  if (hasDisplay() || !findElectron() || !xvfb) return undefined;
  // Without -noreset it would turn clients away for a moment each time that its last one leaves.
  const server = spawn(xvfb, ['-displayfd', '1', '-screen', '0', '1920x1200x24', '-nolisten', 'tcp', '-noreset'], {
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  const [display] = await once(server.stdout, 'data');
  process.env.DISPLAY = `:${String(display).trim()}`;
  return () => void server.kill();
}
