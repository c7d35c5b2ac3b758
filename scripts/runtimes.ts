// Finds what can show the window on this machine.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { ROOT } from './folders.ts';

const ELECTRON = join(ROOT, 'node_modules', 'electron');

export function findOnPath(...names: string[]): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find((path) => existsSync(path));
}

export function hasDisplay(): boolean {
  return process.platform !== 'linux' || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);
}

/** As `require('electron')` does, but without starting a download. */
export function findElectron(): string | undefined {
  const record = join(ELECTRON, 'path.txt');
  const program = existsSync(record) ? readFileSync(record, 'utf8') : 'electron';
  const path = join(process.env.ELECTRON_OVERRIDE_DIST_PATH || join(ELECTRON, 'dist'), program);
  return existsSync(path) ? path : undefined;
}

/** Electron's package holds no program. Its installer fetches one, and does nothing if the right one is there. */
export function fetchElectron(): string | undefined {
  if (!process.env.ELECTRON_OVERRIDE_DIST_PATH && !process.env.ELECTRON_SKIP_BINARY_DOWNLOAD) {
    // Its standard output shows the progress of a slow download. Its errors are stack traces.
    spawnSync(process.execPath, [join(ELECTRON, 'install.js')], { stdio: ['ignore', 'inherit', 'ignore'] });
  }
  return findElectron();
}

export async function findChromium(): Promise<string | undefined> {
  const { chromium } = await import('@playwright/test');
  const programs = [process.env.PROGRAMFILES, process.env['PROGRAMFILES(X86)']].filter((path) => path !== undefined);
  const candidates = process.env.TWINWELL_CHROMIUM
    ? [process.env.TWINWELL_CHROMIUM]
    : [
        findOnPath('chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'microsoft-edge'),
        chromium.executablePath(),
        '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
        ...programs.map((folder) => join(folder, 'Google/Chrome/Application/chrome.exe')),
        ...programs.map((folder) => join(folder, 'Microsoft/Edge/Application/msedge.exe')),
      ];
  return candidates.find((path) => path !== undefined && existsSync(path));
}
