import { once } from 'node:events';
import { createServer } from 'node:http';
import { expect, test } from '../fixture.ts';

test('the page can reach no server, by any route', async ({ app, page }) => {
  let connections = 0;
  const server = createServer((_, response) => response.end()).on('connection', () => connections++);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const url = `http://127.0.0.1:${server.address().port}/`;
  try {
    const reached = await page.evaluate(async (url) => {
      const image = Object.assign(new Image(), { src: url });
      const attempts = await Promise.allSettled([fetch(url, { mode: 'no-cors' }), image.decode(), import(url)]);
      return attempts.filter(({ status }) => status === 'fulfilled').length;
    }, url);
    // Electron's session refuses as well, should the page's own policy ever fail.
    const fromSession = await app.electron?.evaluate(({ net }, url) => net.fetch(url).then(String, String), url);
    expect(fromSession ?? 'BLOCKED').toContain('BLOCKED');
    expect([reached, connections]).toEqual([0, 0]);
    await expect.poll(() => app.errors.join()).toContain(url);
    await app.quit();
    app.errors.length = 0;
  } finally {
    server.close();
  }
});

test('the app asks only for its own files', async ({ page }) => {
  const urls = [];
  // While the first example is still solving, leaving the page would ask first.
  await expect(page.locator('canvas').first()).toBeVisible();
  page.on('request', (request) => urls.push(request.url()));
  await page.reload();
  await expect(page.locator('canvas').first()).toBeVisible();
  expect(urls.length).toBeGreaterThan(1);
  expect(urls.filter((url) => !url.startsWith(page.url()) && !url.startsWith('data:'))).toEqual([]);
});

test('the page is sandboxed and isolated, and has only the named calls @electron', async ({ app, page }) => {
  const preferences = await app.electron.evaluate(({ BrowserWindow }) =>
    BrowserWindow.getAllWindows()[0].webContents.getLastWebPreferences(),
  );
  expect(preferences).toMatchObject({ sandbox: true, contextIsolation: true, nodeIntegration: false });
  expect(await page.evaluate(() => [typeof require, typeof process])).toEqual(['undefined', 'undefined']);
  await expect(page.evaluate(() => window.twinwell.loadRun('1'))).rejects.toThrow('malformed');
  const asking = () => window.twinwell.exportFile({ suggestedName: 'a', kind: 'sh', bytes: new Uint8Array(1) });
  await expect(page.evaluate(asking)).rejects.toThrow('malformed');
});

test('the page can open no window and gets no permission @electron', async ({ page }) => {
  expect(await page.evaluate(() => window.open('about:blank'))).toBeNull();
  expect(await page.evaluate(() => Notification.requestPermission())).toBe('denied');
});
