// The one window, joined to the service, the user's files and the menu.
import { existsSync } from 'node:fs';
import { BrowserWindow, dialog, ipcMain, Menu, nativeTheme, screen } from 'electron';
import type { Api, Files, HostEvent, Reply } from '../api.ts';
import { answer, API_CALLS, FILE_CALLS } from '../calls.ts';
import { messageOf } from '../error-message.ts';
import type { Service } from '../service.ts';
import { CALL_CHANNEL, EVENT_CHANNEL } from './channels.ts';
import { nativeFiles } from './files.ts';
import type { Launches } from './launch.ts';
import { menuTemplate, type MenuActions } from './menu.ts';
import { Parcels } from './parcels.ts';
import type { Places } from './places.ts';
import { isOwn, PAGE_URL } from './policy.ts';

const CLIENT = 'window';
/** Room for the title bar and the menus. */
const FRAME_HEIGHT = 64;

function createWindow(preload: string): BrowserWindow {
  const room = screen.getPrimaryDisplay().workAreaSize;
  const window = new BrowserWindow({
    title: 'Twinwell',
    width: Math.min(1440, room.width),
    height: Math.min(900, room.height - FRAME_HEIGHT),
    minWidth: 1100,
    minHeight: 700,
    useContentSize: true,
    // Hidden until its first paint, so that it never flashes white.
    show: false,
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#15181d' : '#f6f7f9',
    webPreferences: { preload, sandbox: true, contextIsolation: true, nodeIntegration: false, spellcheck: false },
  });
  window.once('ready-to-show', () => {
    window.show();
  });
  window.webContents.on('context-menu', (_, { isEditable, selectionText }) => {
    if (!isEditable && selectionText === '') return;
    const roles = isEditable ? (['cut', 'copy', 'paste', 'selectAll'] as const) : (['copy'] as const);
    Menu.buildFromTemplate(roles.map((role) => ({ role }))).popup({ window });
  });
  // The page objects to closing while it holds unsaved work, and Electron would then ignore the user in silence.
  window.webContents.on('will-prevent-unload', (event) => {
    const choice = dialog.showMessageBoxSync(window, {
      type: 'question',
      message: 'Close without saving?',
      detail: 'A run in progress will be stopped. Results and edits that could not be stored may be lost.',
      buttons: ['Close', 'Cancel'],
      defaultId: 1,
      cancelId: 1,
    });
    if (choice === 0) event.preventDefault();
  });
  return window;
}

/** Every call passes here, and only the app's own page in the top frame of its window is heard. */
function answerCalls(window: BrowserWindow, methods: Api & Files): void {
  const whole = (name: unknown, payload: unknown): Promise<Reply> =>
    answer({ ...API_CALLS, ...FILE_CALLS }, methods, name, payload);
  const parcels = new Parcels(whole, methods);
  window.webContents.on('did-navigate', () => {
    parcels.clear();
  });
  ipcMain.handle(CALL_CHANNEL, async ({ senderFrame }, name: unknown, payload: unknown): Promise<Reply> => {
    const own = !window.isDestroyed() && senderFrame === window.webContents.mainFrame && isOwn(senderFrame.url);
    if (!own) return { error: 'The call was refused.' };
    return name === 'carry' ? parcels.carry(payload) : whole(name, payload);
  });
}

export async function openWindow(service: Service, places: Places, launches: Launches, preload: string): Promise<void> {
  const window = createWindow(preload);
  const emit = (event: HostEvent): void => {
    if (!window.isDestroyed()) window.webContents.send(EVENT_CHANNEL, event);
  };
  const api = service.api(CLIENT, emit);
  const files = nativeFiles(window, places, showMenu, service);

  async function openPath(path: string): Promise<void> {
    try {
      emit(await files.openPath(path));
    } catch (error) {
      if (!existsSync(path)) await setRecent(places.recent.filter((other) => other !== path));
      await dialog.showMessageBox(window, { type: 'error', message: `Cannot open ${path}`, detail: messageOf(error) });
    }
  }

  async function setRecent(paths: string[]): Promise<void> {
    await places.setRecent(paths);
    showMenu();
  }

  async function about(): Promise<void> {
    const { version, archivePath, archiveError } = await api.about();
    const detail = archiveError ?? `Runs are kept in ${archivePath}`;
    await dialog.showMessageBox(window, { type: 'info', message: `Twinwell ${version}`, detail });
  }

  function showMenu(): void {
    const actions: MenuActions = {
      command: (command) => {
        emit({ kind: 'command', command });
      },
      openRecent: (path) => void openPath(path),
      clearRecent: () => void setRecent([]),
      about: () => void about(),
    };
    Menu.setApplicationMenu(
      Menu.buildFromTemplate(menuTemplate(actions, places.recent, process.platform === 'darwin')),
    );
  }

  async function offerReload(): Promise<void> {
    const { response } = await dialog.showMessageBox(window, {
      type: 'error',
      message: 'The window has stopped working.',
      detail: 'Saved runs are safe in the archive.',
      buttons: ['Reload', 'Quit'],
      cancelId: 1,
    });
    if (response === 0) window.reload();
    else window.destroy();
  }

  // A page that has gone can no longer stop its jobs.
  window.webContents.on('did-navigate', () => {
    service.stopJobs(CLIENT);
  });
  window.webContents.on('render-process-gone', (_, { reason }) => {
    service.stopJobs(CLIENT);
    if (reason !== 'clean-exit' && !window.isDestroyed()) void offerReload();
  });
  answerCalls(window, { ...api, ...files });
  showMenu();
  await window.loadURL(PAGE_URL);

  async function answerLaunch(paths: string[]): Promise<void> {
    if (window.isDestroyed()) return;
    if (window.isMinimized()) window.restore();
    window.focus();
    for (const path of paths) await openPath(path);
  }
  // Only now does the page listen.
  launches.listen((paths) => void answerLaunch(paths));
}
