// What the page can do, should a script of someone else's ever run in it. Every address tried is one of this test's own.
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { API_CALLS, FILE_CALLS } from '../../../main/calls.ts';
import { DIST } from '../../../scripts/folders.ts';
import { sourceOf, TABLE_PROBLEM, WELLS } from '../../main/problems.ts';
import { expect } from '../fixture.ts';
import { answered } from '../screen.ts';
import { test } from './mock.ts';

test('the page runs no text as code, and can reach no server', async ({ app, page, mock }) => {
  await page.evaluate(() => {
    window.breaches = new Set();
    document.addEventListener('securitypolicyviolation', ({ effectiveDirective, blockedURI }) =>
      window.breaches.add(`${effectiveDirective} ${blockedURI.split(':')[0]}`),
    );
  });
  const breaches = () => page.evaluate(() => [...window.breaches]);

  await test.step('code', async () => {
    await page.evaluate(() => {
      const code = 'window.ran = true';
      const blob = URL.createObjectURL(new Blob([code], { type: 'text/javascript' }));
      for (const script of [{ text: code }, { src: blob }, { src: `data:text/javascript,${code}` }]) {
        document.head.append(Object.assign(document.createElement('script'), script));
      }
      document.body.insertAdjacentHTML('beforeend', `<img src="data:," onerror="${code}">`);
      // In a task of its own, as the debugger's own calls may evaluate text.
      setTimeout(() => setTimeout(code));
    });
    const wanted = [
      'script-src-elem inline',
      'script-src-elem blob',
      'script-src-elem data',
      'script-src-attr inline',
      'script-src eval',
    ];
    await expect.poll(breaches).toEqual(expect.arrayContaining(wanted));
    expect(await page.evaluate(() => window.ran)).toBeUndefined();
  });

  await test.step('requests', async () => {
    await page.evaluate(async (url) => {
      const add = (tag, properties) =>
        document.body.appendChild(Object.assign(document.createElement(tag), properties));
      add('iframe', { src: url });
      add('object', { data: url });
      add('link', { rel: 'stylesheet', href: url });
      const attempts = [
        () => fetch(url, { mode: 'no-cors' }),
        () => add('img', { src: url }).decode(),
        () => import(url),
        () => new FontFace('a', `url(${url})`).load(),
        () => new WebSocket(url.replace('http', 'ws')),
        () => navigator.sendBeacon(url),
      ];
      await Promise.allSettled(attempts.map(async (attempt) => attempt()));
    }, mock.url);
    const wanted = ['frame', 'object', 'connect', 'img', 'font'].map((kind) => `${kind}-src http`);
    await expect.poll(breaches).toEqual(expect.arrayContaining([...wanted, 'connect-src ws', 'style-src-elem http']));
  });

  const { electron } = app;
  if (electron) {
    await test.step('routes that the policy does not cover', async () => {
      expect(await app.electron.evaluate(({ net }, url) => net.fetch(url).then(String, String), mock.url)).toContain(
        'BLOCKED',
      );
      await app.electron.evaluate(({ session }, url) => session.defaultSession.preconnect({ url }), mock.url);
      const candidates = await page.evaluate(async ({ tcp, udp }) => {
        const iceServers = [
          { urls: `stun:${udp}` },
          { urls: `turn:${tcp}?transport=tcp`, username: 'a', credential: 'a' },
        ];
        const peer = new RTCPeerConnection({ iceServers });
        peer.createDataChannel('');
        const first = new Promise(
          (resolve) => (peer.onicecandidate = ({ candidate }) => resolve(candidate?.candidate)),
        );
        await peer.setLocalDescription();
        return first;
      }, mock);
      expect(candidates).toBeUndefined();
    });
  }
  // A browser opens a connection for a frame before its policy refuses the request. Electron does not.
  expect(electron ? mock.arrivals : mock.requests).toBe(0);
  await app.quit();
  app.errors.length = 0;
});

test('the page is sandboxed, stays where it is, and names no path @electron', async ({ app, page, mock }) => {
  const secret = join(app.folder, 'secret.csv');
  writeFileSync(secret, WELLS);
  await answered(page);

  await test.step('its preferences', async () => {
    const preferences = await app.electron.evaluate(({ BrowserWindow }) =>
      BrowserWindow.getAllWindows()[0].webContents.getLastWebPreferences(),
    );
    expect(preferences).toMatchObject({
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      nodeIntegrationInSubFrames: false,
      webSecurity: true,
      allowRunningInsecureContent: false,
      experimentalFeatures: false,
      webviewTag: false,
    });
    expect(preferences.enableBlinkFeatures ?? '').toBe('');
    const reach = () => [typeof require, typeof process, typeof document.createElement('webview').loadURL];
    expect(await page.evaluate(reach)).toEqual(Array(3).fill('undefined'));
  });

  await test.step('permissions', async () => {
    const states = await page.evaluate(() => {
      const names = ['geolocation', 'notifications', 'camera', 'microphone', 'midi', 'clipboard-read'];
      return Promise.all(names.map(async (name) => (await navigator.permissions.query({ name })).state));
    });
    expect(states).toEqual(Array(6).fill('denied'));
    expect(await page.evaluate(() => Notification.requestPermission())).toBe('denied');
  });

  await test.step("the protocol gives only the page's own files", async () => {
    const statusOf = (url) =>
      app.electron.evaluate(({ net }, url) => net.fetch(url).then(({ status }) => status, String), url);
    const beside = join(DIST, 'beside-the-page.js');
    writeFileSync(beside, '');
    expect(await statusOf('twinwell://app/index.html')).toBe(200);
    for (const up of [
      '../',
      '%2e%2e/',
      '..%2f',
      '..%5c',
      '..\\',
      '/../',
      'assets/../../',
      `${DIST}/`,
      'parcel/../../',
    ]) {
      expect(await statusOf(`twinwell://app/${up}beside-the-page.js`), up).toBe(404);
    }
    for (const url of ['twinwell://other/index.html', 'twinwell://app.other/index.html', pathToFileURL(secret).href]) {
      expect(String(await statusOf(url)), url).toMatch(/404|BLOCKED/);
    }
  });

  await test.step('it has only the named calls, and each checks its payload', async () => {
    const names = Object.keys({ ...API_CALLS, ...FILE_CALLS });
    const exposed = await page.evaluate(() => Object.keys(window.twinwell));
    expect(exposed.sort()).toEqual([...names, 'carry', 'listen', 'nativeMenus'].sort());
    const carry = (message) => page.evaluate((message) => window.twinwell.carry(message).then(String, String), message);
    for (const name of names)
      expect(await carry({ step: 'ask', name, payload: { path: secret } }), name).toContain('malformed');
    for (const name of ['openPath', 'constructor'])
      expect(await carry({ step: 'ask', name, payload: secret })).toContain('no such call');
    expect(await carry({ step: 'export', ticket: 1, request: { suggestedName: 'a', kind: 'sh' } })).toContain(
      'malformed',
    );
    expect(await carry({ step: 'put', ticket: 1, piece: [1] })).toContain('malformed');
    await expect(page.evaluate(() => window.twinwell.loadRun('1'))).rejects.toThrow('malformed');
  });

  await test.step('another window is not heard, even at the same address', async () => {
    const reply = await app.electron.evaluate(
      async ({ BrowserWindow }, preload) => {
        const other = new BrowserWindow({ show: false, webPreferences: { preload } });
        await other.loadURL('twinwell://app/nothing');
        return other.webContents
          .executeJavaScript('twinwell.about().then(String, String)')
          .finally(() => other.destroy());
      },
      join(DIST, 'preload.cjs'),
    );
    expect(reply).toContain('The call was refused.');
  });

  await test.step('a name in a problem, a suggestion or a handle is no path', async () => {
    const call = (name, payload) => page.evaluate(([name, payload]) => window.twinwell[name](payload), [name, payload]);
    const naming = (file) => TABLE_PROBLEM.replace('"data/wells.csv"', () => JSON.stringify(file));
    const { fault } = await call('solve', { job: 1e6, source: sourceOf(naming(secret)), save: false });
    expect(fault.cause).toContain('was not found');

    const folder = join(app.folder, 'chosen');
    mkdirSync(folder);
    await app.electron.evaluate(
      ({ dialog }, filePath) => {
        globalThis.offered = [];
        dialog.showSaveDialog = async (_, { defaultPath }) => (globalThis.offered.push(defaultPath), { filePath });
      },
      join(folder, 'p.toml'),
    );
    // The first table is a right guess at a file, which the reply must not confirm.
    for (const file of [secret, '../written.csv']) {
      const source = { text: naming(file), files: { [file]: WELLS } };
      const saved = await call('saveProblem', { source, suggestedName: '../../up.sh', handle: secret });
      expect(saved.source.text).not.toContain(JSON.stringify(file));
    }
    expect(readdirSync(folder).sort()).toEqual(['p.toml', 'secret.csv', 'written.csv']);
    expect([readFileSync(secret, 'utf8'), existsSync(join(app.folder, 'written.csv'))]).toEqual([WELLS, false]);
    const offered = (await app.electron.evaluate(() => globalThis.offered)).at(-1);
    expect([dirname(offered), offered.slice(folder.length + 1)]).toEqual([folder, 'up.sh.toml']);
  });

  await test.step('no window opens, and the page cannot leave', async () => {
    expect(await page.evaluate((url) => [window.open(url), window.open('about:blank')], mock.url)).toEqual([
      null,
      null,
    ]);
    for (const url of [mock.url, 'twinwell://app/icon.svg']) {
      await app.electron.evaluate(({ BrowserWindow }) => {
        const [{ webContents }] = BrowserWindow.getAllWindows();
        globalThis.tried = new Promise((resolve) => webContents.once('will-frame-navigate', resolve));
      });
      await page.evaluate((url) => void setTimeout(() => location.assign(url)), url);
      expect(await app.electron.evaluate(async () => (await globalThis.tried).defaultPrevented)).toBe(true);
    }
    const urls = await app.electron.evaluate(({ webContents }) =>
      webContents.getAllWebContents().map((each) => each.getURL()),
    );
    expect([urls, mock.arrivals]).toEqual([['twinwell://app/'], 0]);
  });

  await test.step('a blank page, which Chromium loads without asking, gives way to the app', async () => {
    const back = page.waitForEvent('framenavigated', (frame) => frame.url() === 'twinwell://app/');
    await page.evaluate(() => void setTimeout(() => location.assign('about:blank')));
    await back;
    await answered(page);
  });
});
