import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { ENDLESS, sourceOf } from '../../main/problems.ts';
import { expect, test } from '../fixture.ts';
import { electronCommand } from '../hosts.ts';
import { BAR, sentence } from '../screen.ts';

test('quitting stores a run as far as it got @electron', async ({ app, page }) => {
  await expect(page.locator('canvas').first()).toBeVisible();
  await page.evaluate(
    (source) =>
      new Promise((resolve) => {
        window.twinwell.listen((event) => event.job === -1 && resolve());
        void window.twinwell.solve({ job: -1, source, save: true });
      }),
    sourceOf(ENDLESS),
  );
  await app.restart();
  expect(await app.page.evaluate(() => window.twinwell.listRuns())).toMatchObject([{ status: 'stopped' }]);
});

test('a second launch focuses the first, which opens its files @electron', async ({ app, page }) => {
  await expect(page.locator('canvas').first()).toBeVisible();
  // With no window manager nothing has the focus, so the request for it is what can be seen.
  await app.electron.evaluate(({ BrowserWindow }) => {
    BrowserWindow.getAllWindows()[0].focus = () => (globalThis.wasFocused = true);
  });
  writeFileSync(join(app.folder, 'my bar.toml'), BAR);
  writeFileSync(join(app.folder, 'bad.twinwell'), 'No runs.');
  const { executablePath, args, env } = electronCommand(app.home);
  const second = spawn(executablePath, ['--no-sandbox', ...args, 'my bar.toml', 'bad.twinwell'], {
    cwd: app.folder,
    env,
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  const [stdout, [status]] = await Promise.all([text(second.stdout), once(second, 'exit')]);
  expect([stdout.trim(), status]).toEqual(['Twinwell is already open.', 0]);
  await expect(page.getByRole('banner')).toContainText('my bar.toml');
  await expect(sentence(page)).toContainText('25% and 75%');
  await expect(page.getByRole('alert')).toContainText('Could not import. bad.twinwell');
  expect(await app.electron.evaluate(() => globalThis.wasFocused)).toBe(true);
});

test('a page that objects to closing gets the user asked, who may stay @electron', async ({ app, page }) => {
  await page.evaluate(() => addEventListener('beforeunload', (event) => void (event.returnValue = 'unsaved')));
  await page.mouse.click(2, 2);
  const question = await app.electron.evaluate(
    ({ BrowserWindow, dialog }) =>
      new Promise((resolve) => {
        dialog.showMessageBoxSync = (_, { message, cancelId }) => (resolve(message), cancelId);
        BrowserWindow.getAllWindows()[0].close();
      }),
  );
  expect(question).toBe('Close without saving?');
  expect(await app.electron.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows().length)).toBe(1);
});
