// From launch to the first plot, against the first frame of an empty Electron window.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { bundle } from '../scripts/bundle.ts';
import { DIST } from '../scripts/folders.ts';
import { findElectron, hasDisplay } from '../scripts/runtimes.ts';
import { judge, median, milliseconds } from './timing.ts';

const ROUNDS = 7;
const MARK = 'It is on the screen.';

/** A main script that runs `start`, and says when a frame has been drawn in which the page's `condition` holds. */
function watching(start: string, condition: string): string {
  const wait = `(async () => {
    const frame = () => new Promise(requestAnimationFrame);
    do await frame(); while (!(${condition}));
    await frame();
  })()`;
  return `const { app, BrowserWindow } = require('electron');
    app.setPath('userData', process.env.TWINWELL_HOME);
    app.once('web-contents-created', (_, page) => page.once('dom-ready', async () => {
      await page.executeJavaScript(${JSON.stringify(wait)});
      console.log(${JSON.stringify(MARK)});
      setTimeout(() => app.quit(), 500);
    }));
    ${start}`;
}

const SCRIPTS = {
  empty: watching(
    `app.whenReady().then(() => new BrowserWindow({ width: 1440, height: 900 }).loadURL('data:text/html,<p>Empty'));`,
    'true',
  ),
  twinwell: watching(
    `require(${JSON.stringify(join(DIST, 'electron.cjs'))});`,
    `document.querySelector('[aria-roledescription=plot]')?.clientWidth > 0`,
  ),
};

async function secondsToShow(electron: string, script: string, home: string): Promise<number> {
  const began = performance.now();
  const child = spawn(electron, [script, ...(process.getuid?.() === 0 ? ['--no-sandbox'] : [])], {
    env: { ...process.env, TWINWELL_HOME: home },
    stdio: ['ignore', 'pipe', 'ignore'],
    timeout: 30_000,
  });
  let seconds = NaN;
  child.stdout.on('data', (text) => {
    if (String(text).includes(MARK)) seconds = (performance.now() - began) / 1000;
  });
  await once(child, 'close');
  if (Number.isNaN(seconds)) throw new Error(`${script} showed nothing.`);
  return seconds;
}

export async function launch(): Promise<void> {
  const electron = findElectron();
  if (!electron || !hasDisplay()) return console.log('Left out: this needs Electron and a display, such as xvfb-run.');
  await bundle();
  const folder = mkdtempSync(join(tmpdir(), 'twinwell-bench-'));
  const entrants = Object.entries(SCRIPTS).map(([name, text]) => {
    const script = join(folder, `${name}.cjs`);
    writeFileSync(script, text);
    return { script, home: mkdtempSync(join(folder, name)), times: [] as number[] };
  });
  try {
    for (let round = 0; round <= ROUNDS; round++)
      for (const { script, home, times } of entrants) times.push(await secondsToShow(electron, script, home));
  } finally {
    rmSync(folder, { recursive: true, maxRetries: 5 });
  }
  const [empty, ours] = entrants.map(({ times: [first, ...later] }) => ({
    first,
    median: median(later),
  }));
  console.log(`With a new profile: an empty window ${milliseconds(empty.first)}, Twinwell ${milliseconds(ours.first)}`);
  console.log(`After that: an empty window ${milliseconds(empty.median)}, Twinwell ${milliseconds(ours.median)}`);
  judge('First plot / empty window', ours.median / empty.median, 'at most', 2);
}
