// The entry point of the Electron host.
import { mkdirSync, mkdtempSync, rmdirSync } from 'node:fs';
import { join } from 'node:path';
import { app, dialog } from 'electron';
import { archivePath, dataFolder } from '../data-folder.ts';
import { messageOf } from '../error-message.ts';
import { Service } from '../service.ts';
import { removeDrafts } from '../write-file.ts';
import { confineApp, confineSession } from './confine.ts';
import { Launches, readLaunch, type Launch } from './launch.ts';
import { Places } from './places.ts';
import { utilitySolver } from './utility-process.ts';
import { openWindow } from './window.ts';

const built = (name: string): string => join(import.meta.dirname, name);

/** Chromium takes a profile that it cannot write to for one that another window has locked. */
function useProfileFolder(): void {
  const choices = [
    () => join(dataFolder(), 'window'),
    () => app.getPath('userData'),
    () => mkdtempSync(join(app.getPath('temp'), 'twinwell-window-')),
  ];
  for (const choose of choices) {
    try {
      const profile = choose();
      mkdirSync(profile, { recursive: true });
      rmdirSync(mkdtempSync(join(profile, 'probe-')));
      app.setPath('userData', profile);
      return;
    } catch {
      // The next will do. The window says what is wrong with the archive's folder.
    }
  }
}

async function quit(service: Service): Promise<void> {
  const message = await service.close();
  if (message !== null)
    dialog.showMessageBoxSync({ type: 'warning', message: 'Some results were not stored.', detail: message });
}

async function start(launch: Launch): Promise<void> {
  const launches = new Launches(launch);
  await app.whenReady();
  const service = new Service(archivePath(launch.archive), utilitySolver(built('solver.cjs')), { home: dataFolder() });
  app.once('will-quit', (event) => {
    event.preventDefault();
    void quit(service).finally(() => {
      removeDrafts();
      app.exit();
    });
  });
  confineSession(built('page'));
  await openWindow(service, new Places(join(app.getPath('userData'), 'places.json')), launches, built('preload.cjs'));
}

app.setName('Twinwell');
useProfileFolder();
confineApp();
const launch = readLaunch();
// Two windows cannot share one profile. The first comes to the front, and opens the files.
if (app.requestSingleInstanceLock({ paths: launch.paths })) {
  start(launch).catch((error: unknown) => {
    dialog.showErrorBox('Twinwell cannot start', messageOf(error));
    app.exit(1);
  });
} else {
  console.log(`Twinwell is already open.${launch.archive ? ' Close it first to use another archive.' : ''}`);
  app.quit();
}
