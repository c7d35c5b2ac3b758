// The two hosts behind one face, so that a test is written once.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { _electron, expect, type Browser, type ElectronApplication, type Page } from '@playwright/test';
import type { Command } from '../../main/api.ts';
import { DIST } from '../../scripts/folders.ts';
import { findElectron } from '../../scripts/runtimes.ts';
import { childrenOf, firstMatch } from '../main/processes.ts';

export type Action = () => Promise<unknown>;

export interface Host {
  page: Page;
  electron?: ElectronApplication;
  /** Does something that writes a file, and gives the file's path. */
  catchFile(action: Action): Promise<string>;
  /** Does something that asks for a file, and answers. Electron's dialog takes only the first. */
  chooseFiles(paths: string[], action: Action): Promise<void>;
  resize(width: number, height: number): Promise<void>;
  solverPids(): Promise<number[]>;
  /** Of the process that has the archive open. */
  pid: number;
  /** Ends that process with SIGKILL. */
  kill(): Promise<void>;
  close(): Promise<void>;
}

export async function clickMenu(electron: ElectronApplication, id: Command | (string & {})) {
  await electron.evaluate(({ Menu }, id) => void Menu.getApplicationMenu()!.getMenuItemById(id)!.click(), id);
}

export function electronCommand(home: string) {
  const executablePath = findElectron();
  if (!executablePath) throw new Error('There is no Electron. `npm test` fetches it, or says how to.');
  const { ELECTRON_RUN_AS_NODE: _, ...env } = process.env;
  return { executablePath, args: [join(DIST, 'electron.cjs')], env: { ...env, TWINWELL_HOME: home } };
}

export async function startElectron(home: string, folder: string, switches: string[] = []): Promise<Host> {
  const { args, ...command } = electronCommand(home);
  const electron = await _electron.launch({ ...command, args: [...args, ...switches] });
  const page = await electron.firstWindow();
  // Electron answers `beforeunload` itself, and Playwright fails if it tries to as well.
  page.on('dialog', () => undefined);
  await page.waitForURL('twinwell://app/');
  const pid = await electron.evaluate(() => process.pid);
  return {
    page,
    electron,
    pid,
    async kill() {
      const exited = once(electron.process(), 'exit');
      process.kill(pid, 'SIGKILL');
      await exited;
    },
    async catchFile(action) {
      const target = mkdtempSync(join(folder, 'saved-'));
      await electron.evaluate(({ dialog }, target) => {
        dialog.showSaveDialog = (_window: unknown, options?: { defaultPath?: string }) =>
          Promise.resolve({ canceled: false, filePath: `${target}/${options?.defaultPath?.split(/[\\/]/).pop()}` });
      }, target);
      await action();
      // A problem's table is written before the problem.
      const written = () => readdirSync(target).filter((name) => !name.startsWith('.'));
      await expect.poll(written, 'a file is written').not.toEqual([]);
      await expect.poll(() => readdirSync(target).length - written().length).toBe(0);
      return join(target, written().find((name) => name.endsWith('.toml')) ?? written()[0]);
    },
    async chooseFiles(filePaths, action) {
      await electron.evaluate(({ dialog }, filePaths) => {
        dialog.showOpenDialog = () => Promise.resolve({ canceled: filePaths.length === 0, filePaths });
      }, filePaths);
      await action();
    },
    async resize(width, height) {
      await electron.evaluate(
        ({ BrowserWindow }, [w, h]) => BrowserWindow.getAllWindows()[0].setContentSize(w, h),
        [width, height],
      );
      await page.waitForFunction((width) => innerWidth === width, width);
    },
    solverPids: () =>
      electron.evaluate(({ app }) =>
        app
          .getAppMetrics()
          .filter(({ name, serviceName }) => name === 'Twinwell solver' || serviceName?.includes('NodeService'))
          .map(({ pid }) => pid),
      ),
    async close() {
      await electron.evaluate(({ dialog }) => void (dialog.showMessageBoxSync = () => 0));
      await electron.close();
    },
  };
}

/** Each start is a new browser profile, as each `twinwell serve` is at a new address. */
export async function startBrowser(browser: Browser, home: string, folder: string): Promise<Host> {
  const server = spawn(process.execPath, [join(DIST, 'twinwell.cjs'), 'serve', '--port', '0'], {
    env: { ...process.env, TWINWELL_HOME: home },
  });
  const exited = once(server, 'exit');
  const url = await firstMatch(server.stdout, /http:\S+/);
  const context = await browser.newContext({ viewport: { width: 1440, height: 900 } });
  const page = await context.newPage();
  await page.goto(url);
  return {
    page,
    pid: server.pid!,
    async kill() {
      server.kill('SIGKILL');
      await exited;
      await context.close();
    },
    async catchFile(action) {
      const [download] = await Promise.all([page.waitForEvent('download'), action()]);
      const path = join(mkdtempSync(join(folder, 'saved-')), download.suggestedFilename());
      await download.saveAs(path);
      return path;
    },
    async chooseFiles(paths, action) {
      const [chooser] = await Promise.all([page.waitForEvent('filechooser'), action()]);
      await chooser.setFiles(paths);
    },
    resize: (width, height) => page.setViewportSize({ width, height }),
    solverPids: () => Promise.resolve(childrenOf(server.pid!)),
    async close() {
      await context.close();
      server.kill();
      await exited;
    },
  };
}
