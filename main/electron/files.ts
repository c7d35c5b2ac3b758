// The user's files, through native dialogs. A path comes only from a dialog or from Open Recent, never from the page.
import { randomUUID } from 'node:crypto';
import { basename, extname, join } from 'node:path';
import { app, dialog, type BrowserWindow, type FileFilter } from 'electron';
import type { ProblemSource } from '../../solver/problem/problem.ts';
import type { Api, Files, HostEvent, OpenedProblem } from '../api.ts';
import { fileNameFor } from '../file-name.ts';
import { RUN_FILE_EXTENSION } from '../history/run-file/records.ts';
import { refuseArchive } from '../paths.ts';
import { decodeFile, loadProblemFile } from '../problem-files.ts';
import { backUp, backupName } from '../safekeeping/back-up.ts';
import { saveProblemFile } from '../save-problem.ts';
import type { Service } from '../service.ts';
import { writeAtomically } from '../write-file.ts';
import type { Places, Purpose } from './places.ts';

const PROBLEMS = { name: 'Twinwell problem', extensions: ['toml'] };
const TABLES = { name: 'Table', extensions: ['csv', 'tsv', 'txt', 'dat', 'xlsx', 'xlsm'] };
const RUNS = { name: 'Twinwell runs', extensions: [RUN_FILE_EXTENSION] };
const ARCHIVES = { name: 'Twinwell archive', extensions: ['sqlite'] };
const ANY = { name: 'All files', extensions: ['*'] };
const EXPORTS = {
  csv: { name: 'CSV table', extensions: ['csv'] },
  png: { name: 'PNG image', extensions: ['png'] },
  svg: { name: 'SVG drawing', extensions: ['svg'] },
};

export interface NativeFiles extends Files, Pick<Api, 'backUp'> {
  /** Opens a problem, a table or a run file, and gives the event that tells the page. */
  openPath(path: string): Promise<HostEvent>;
}

export function nativeFiles(
  window: BrowserWindow,
  places: Places,
  onRecentChange: () => void,
  { history, safekeeping: { archive } }: Service,
): NativeFiles {
  const handles = new Map<string, { path: string; source: ProblemSource }>();
  const folder = (purpose: Purpose): string => places.folder(purpose) ?? app.getPath('documents');

  async function askToOpen(purpose: Purpose, filter: FileFilter, several = false): Promise<string[]> {
    const { canceled, filePaths } = await dialog.showOpenDialog(window, {
      title: 'Open',
      defaultPath: folder(purpose),
      filters: [filter, ANY],
      properties: several ? ['openFile', 'multiSelections'] : ['openFile'],
    });
    return canceled ? [] : filePaths;
  }

  async function askToSave(purpose: Purpose, filter: FileFilter, suggestedName: string): Promise<string | undefined> {
    const { canceled, filePath } = await dialog.showSaveDialog(window, {
      title: 'Save As',
      defaultPath: join(folder(purpose), fileNameFor(suggestedName, filter.extensions)),
      filters: [filter],
      properties: ['createDirectory', 'showOverwriteConfirmation'],
    });
    if (canceled || !filePath) return undefined;
    refuseArchive(archive, filePath);
    return filePath;
  }

  async function opened(path: string, source: ProblemSource): Promise<OpenedProblem> {
    const handle = randomUUID();
    handles.set(handle, { path, source });
    await places.visit('problem', path);
    onRecentChange();
    return { source, fileName: basename(path), handle };
  }

  const readProblem = async (path: string): Promise<OpenedProblem> => opened(path, await loadProblemFile(path));

  return {
    async openPath(path) {
      const [name, extension] = [basename(path), extname(path).slice(1).toLowerCase()];
      if (extension === RUN_FILE_EXTENSION) return { kind: 'imported', report: history.importFrom(path, name) };
      // A problem may have been saved under any name.
      const isTable = TABLES.extensions.includes(extension) && !places.recent.includes(path);
      if (isTable) return { kind: 'table', table: { name, ...(await decodeFile(path)) } };
      return { kind: 'opened', problem: await readProblem(path) };
    },
    async backUp() {
      const path = await askToSave('backup', ARCHIVES, backupName(archive.path));
      if (!path) return null;
      await backUp(archive, path);
      await places.visit('backup', path);
      return path;
    },
    async openProblem() {
      const path = (await askToOpen('problem', PROBLEMS)).at(0);
      return path ? readProblem(path) : null;
    },
    async saveProblem({ source, suggestedName, handle }) {
      // A handle from before a restart is unknown, so the user is asked.
      const known = handle === null ? undefined : handles.get(handle);
      const path = known?.path ?? (await askToSave('problem', PROBLEMS, suggestedName));
      if (!path) return null;
      return opened(path, await saveProblemFile(path, source, known?.source));
    },
    async chooseTable() {
      const path = (await askToOpen('table', TABLES)).at(0);
      if (!path) return null;
      await places.visit('table', path);
      return { name: basename(path), ...(await decodeFile(path)) };
    },
    async exportRuns({ items, suggestedName }) {
      const path = await askToSave('runs', RUNS, suggestedName);
      if (!path) return null;
      await history.exportTo(path, items);
      await places.visit('runs', path);
      return basename(path);
    },
    async importRuns() {
      const paths = await askToOpen('runs', RUNS, true);
      if (paths.length === 0) return null;
      await places.visit('runs', paths[0]);
      return paths.map((path) => history.importFrom(path, basename(path)));
    },
    async exportFile({ suggestedName, kind, bytes }) {
      const path = await askToSave('export', EXPORTS[kind], suggestedName);
      if (!path) return null;
      await writeAtomically(path, bytes);
      await places.visit('export', path);
      return basename(path);
    },
  };
}
