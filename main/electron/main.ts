// The entry point of the Electron host.
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { app, dialog } from 'electron';
import { archivePath, dataFolder } from '../data-folder.ts';
import { messageOf } from '../error-message.ts';
import { Service } from '../service.ts';
import { confineApp, confineSession } from './confine.ts';
import { Places } from './places.ts';
import { utilitySolver } from './utility-process.ts';
import { openWindow } from './window.ts';

const built = (name: string): string => join(import.meta.dirname, name);

function useProfileFolder(): void {
  const profile = join(dataFolder(), 'window');
  try {
    mkdirSync(profile, { recursive: true });
    app.setPath('userData', profile);
  } catch {
    // Electron's own folder will do. The window says what is wrong with the archive's.
  }
}

async function start(): Promise<void> {
  await app.whenReady();
  // Not strict, as Chromium has switches of its own.
  const { archive } = parseArgs({
    args: process.argv.slice(1),
    options: { archive: { type: 'string' } },
    strict: false,
  }).values;
  const service = new Service(
    archivePath(typeof archive === 'string' ? archive : undefined),
    utilitySolver(built('solver.cjs')),
  );
  app.once('will-quit', (event) => {
    event.preventDefault();
    void service.close().finally(() => {
      app.exit();
    });
  });
  confineSession(built('page'));
  await openWindow(service, new Places(join(app.getPath('userData'), 'places.json')), built('preload.cjs'));
}

app.setName('Twinwell');
useProfileFolder();
confineApp();
// Two windows cannot share one profile. The first comes to the front.
if (app.requestSingleInstanceLock()) {
  start().catch((error: unknown) => {
    dialog.showErrorBox('Twinwell cannot start', messageOf(error));
    app.exit(1);
  });
} else {
  console.log('Twinwell is already open.');
  app.quit();
}
