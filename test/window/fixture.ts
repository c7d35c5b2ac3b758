// `test` here gives each test the running app, on the project's host, with a data folder of its own.
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { test as base, chromium, expect, type Browser, type Page } from '@playwright/test';
import { findChromium } from '../../scripts/runtimes.ts';
import { clickMenu, startBrowser, startElectron, type Action, type Host } from './hosts.ts';

export { expect };

/** Chromium would otherwise look up its maker's services at every start. */
const OFFLINE = ['--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'];

export interface Options {
  host: 'electron' | 'chromium';
}

export class App {
  /** For the test's own files. It is removed afterwards. */
  readonly folder = mkdtempSync(join(tmpdir(), 'twinwell-test-'));
  readonly home = join(this.folder, 'home');
  readonly archive = join(this.home, 'archive.sqlite');
  /** Uncaught errors and breaches of the content security policy. Any that are left at the end fail the test. */
  readonly errors: string[] = [];
  /** For Electron's next start. */
  switches: string[] = [];
  readonly #browser: Browser | null;
  #host: Host | undefined;

  constructor(browser: Browser | null) {
    this.#browser = browser;
  }

  get page() {
    return this.#host!.page;
  }

  /** Undefined on the browser host. */
  get electron() {
    return this.#host!.electron;
  }

  /** Quits, does `meanwhile`, and starts again on the same data folder. */
  async restart(meanwhile?: () => unknown): Promise<Page> {
    await this.quit();
    await meanwhile?.();
    const { home, folder } = this;
    this.#host = await (this.#browser
      ? startBrowser(this.#browser, home, folder)
      : startElectron(home, folder, this.switches));
    this.page.setDefaultTimeout(30_000);
    this.page.on('pageerror', (error) => this.errors.push(error.stack ?? error.message));
    this.page.on('console', (message) => {
      if (/Content.Security.Policy/.test(message.text())) this.errors.push(message.text());
    });
    return this.page;
  }

  async quit() {
    await this.#host?.close();
    this.#host = undefined;
  }

  /** Ends the app as a crash would. `restart` starts it again. */
  async kill() {
    await this.#host!.kill();
    this.#host = undefined;
  }

  /** Does something that exports or saves a file, and gives the file. */
  async exported(action: Action) {
    const path = await this.#host!.catchFile(action);
    const bytes = readFileSync(path);
    return { path, name: basename(path), bytes, text: bytes.toString('utf8') };
  }

  /** Does something that asks for a file, and answers with these. */
  choose(paths: string | string[], action: Action) {
    return this.#host!.chooseFiles([paths].flat(), action);
  }

  /** Electron only: a key that Playwright presses never reaches a native menu. */
  menu(id: Parameters<typeof clickMenu>[1]) {
    return clickMenu(this.electron!, id);
  }

  resize(width: number, height: number) {
    return this.#host!.resize(width, height);
  }

  async killSolver() {
    await expect.poll(() => this.#host!.solverPids(), 'the solver has a process').toHaveLength(1);
    for (const pid of await this.#host!.solverPids()) process.kill(pid, 'SIGKILL');
  }
}

export const test = base.extend<{ app: App }, Options & { hostBrowser: Browser | null }>({
  host: ['chromium', { option: true, scope: 'worker' }],
  hostBrowser: [
    async ({ host }, use) => {
      const browser =
        host === 'chromium' ? await chromium.launch({ executablePath: await findChromium(), args: OFFLINE }) : null;
      await use(browser);
      await browser?.close();
    },
    { scope: 'worker' },
  ],
  app: async ({ hostBrowser }, use, info) => {
    const app = new App(hostBrowser);
    await app.restart();
    await use(app);
    if (info.status !== info.expectedStatus) {
      await app.page.screenshot({ path: info.outputPath('failure.png'), timeout: 5000 }).catch(() => undefined);
    }
    await app.quit();
    rmSync(app.folder, { recursive: true, force: true, maxRetries: 5 });
    expect(app.errors, 'errors in the page').toEqual([]);
  },
  page: ({ app }, use) => use(app.page),
  // Playwright's own `browser` would be one that it has to download.
  context: ({ app }, use) => use(app.page.context()),
});
