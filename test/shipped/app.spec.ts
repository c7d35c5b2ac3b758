// The packaged app, fuses and all. Run it as `.ci/offline xvfb-run -a npx playwright test -c test/shipped app`.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { networkInterfaces, tmpdir } from 'node:os';
import { join } from 'node:path';
import { listPackage } from '@electron/asar';
import { FuseV1Options, getCurrentFuseWire } from '@electron/fuses';
import { chromium, expect, test } from '@playwright/test';
import { ROOT } from '../../scripts/folders.ts';
import { firstMatch } from '../main/processes.ts';
import { answered, button, energy, exportCsv, openBar, openExample, rowsOf, storeRun } from '../window/screen.ts';

const folder = mkdtempSync(join(tmpdir(), 'twinwell-shipped-'));
const program = join(folder, 'app', 'twinwell-app');
const running = new Set<ReturnType<typeof spawn>>();

test.beforeAll(() => {
  execFileSync('npm', ['run', '--silent', 'package', '--', '--linux', 'dir'], { cwd: ROOT, stdio: 'inherit' });
  cpSync(join(ROOT, 'release', 'linux-unpacked'), join(folder, 'app'), { recursive: true });
});
test.afterAll(() => {
  for (const child of running) child.kill('SIGKILL');
  rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
});

/** With the inspector's fuse off, only the page can be driven. */
async function launch() {
  const { DISPLAY, XAUTHORITY } = process.env;
  const child = spawn(program, ['--no-sandbox', '--remote-debugging-port=0'], {
    cwd: folder,
    // With its fuse on, this would start Node in place of the app.
    env: { DISPLAY, XAUTHORITY, HOME: folder, ELECTRON_RUN_AS_NODE: '1' },
  });
  running.add(child);
  const browser = await chromium.connectOverCDP(await firstMatch(child.stderr, /ws:\S+/), { noDefaults: true });
  const [context] = browser.contexts();
  const page = context.pages()[0] ?? (await context.waitForEvent('page'));
  page.setDefaultTimeout(30_000);
  await answered(page);
  const quit = async () => {
    const exited = once(child, 'exit');
    await page.close();
    expect(await exited).toEqual([0, null]);
  };
  return { page, quit };
}

/** Types a path into the system's own Save dialog. */
async function saveAs(name: string) {
  const path = join(folder, name);
  const xdotool = (...args: string[]) => execFileSync('xdotool', args, { encoding: 'utf8', timeout: 30_000 }).trim();
  const dialog = xdotool('search', '--sync', '--onlyvisible', '--name', 'Save');
  xdotool('windowfocus', '--sync', dialog, 'sleep', '0.5', 'key', 'ctrl+a', 'type', path);
  xdotool('sleep', '0.3', 'key', 'Return');
  await expect.poll(() => existsSync(path), `${name} is written`).toBe(true);
  // A window manager would give the focus back.
  xdotool('search', '--onlyvisible', '--name', ' Twinwell$', 'windowfocus', '--sync');
  return { text: readFileSync(path, 'utf8') };
}

test('it holds only what runs, and its fuses are set', async () => {
  const files = listPackage(join(folder, 'app/resources/app.asar'), { isPack: false });
  expect(
    files.filter((file) => !/^\/(dist|package\.json|node_modules$|node_modules\/better-sqlite3)/.test(file)),
  ).toEqual([]);
  expect(files.filter((file) => /\.(ts|map|c|cpp|h)$|twinwell\.cjs/.test(file))).toEqual([]);
  expect(readFileSync(join(folder, 'app/resources/NOTICES.txt'), 'utf8')).toMatch(/^mathjs .*Apache/m);

  const wire = await getCurrentFuseWire(program);
  const isOn = (name) => String.fromCharCode(wire[FuseV1Options[name]]) === '1';
  expect(['RunAsNode', 'EnableNodeOptionsEnvironmentVariable', 'EnableNodeCliInspectArguments'].filter(isOn)).toEqual(
    [],
  );
  expect(['OnlyLoadAppFromAsar', 'EnableEmbeddedAsarIntegrityValidation'].every(isOn)).toBe(true);
});

test('with no network it solves a line and a plate, exports them, and finds both after a restart', async () => {
  const routes = Object.values(networkInterfaces()).flat();
  expect(
    routes.filter((route) => !route!.internal),
    'networks other than loopback',
  ).toEqual([]);

  const { page, quit } = await launch();
  await openBar(page);
  await storeRun(page, 1);
  await exportCsv(page, 'Intervals');
  expect(rowsOf(await saveAs('intervals.csv'))).toMatchObject([{ fraction_high: expect.closeTo(0.75, 9) }]);

  await openExample(page, 'Two materials');
  await storeRun(page, 2);
  const plateEnergy = await energy(page);
  expect(plateEnergy).toBeCloseTo(-0.01118, 5);
  await exportCsv(page, 'Solution');
  expect(rowsOf(await saveAs('plate.csv')).length).toBeGreaterThan(10_000);
  await quit();

  const again = await launch();
  await button(again.page, 'History').click();
  await expect(again.page.getByRole('row', { name: /Bar/ })).toBeVisible();
  await again.page
    .getByRole('button', { name: /^Two materials/ })
    .first()
    .click();
  await expect.poll(() => energy(again.page)).toBe(plateEnergy);
  expect(existsSync(join(folder, '.local/share/twinwell/archive.sqlite'))).toBe(true);
  await again.quit();
});
