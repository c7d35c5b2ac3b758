import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { ROOT } from '../../scripts/folders.ts';
import { firstMatch } from './processes.ts';
import { scratch } from './scratch.ts';

// Other systems always have a display.
test.runIf(process.platform === 'linux')('with no display, `npm start` says so and serves the app', async () => {
  const { DISPLAY: _x, WAYLAND_DISPLAY: _wayland, ...env } = process.env;
  const child = spawn(process.execPath, [join(ROOT, 'scripts/run.js'), 'scripts/start.ts', '--port', '0'], {
    env: { ...env, TWINWELL_HOME: scratch()('home') },
  });
  const exited = once(child, 'exit');
  onTestFinished(async () => {
    child.kill();
    await exited;
  });
  const [reason, address] = await Promise.all([firstMatch(child.stderr, /.*\n/), firstMatch(child.stdout, /http:\S+/)]);
  expect(reason).toMatch(/^There is no display/);
  expect(await (await fetch(address)).text()).toContain('<title>Twinwell</title>');
});
