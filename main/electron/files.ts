// The user's files, through native dialogs. A path comes only from a dialog or from Open Recent, never from the page.
import { randomUUID } from 'node:crypto';
import { basename, join } from 'node:path';
import { app, dialog, type BrowserWindow, type FileFilter } from 'electron';
import type { ProblemSource } from '../../solver/problem/problem.ts';
import type { Files, OpenedProblem } from '../api.ts';
import { fileNameFor } from '../file-name.ts';
import { RUN_FILE_EXTENSION } from '../history/run-file/records.ts';
import type { HistoryService } from '../history/service.ts';
import { decodeFile, loadProblemFile } from '../problem-files.ts';
import { saveProblemFile } from '../save-problem.ts';
import { writeAtomically } from '../write-file.ts';
import type { Places, Purpose } from './places.ts';

const PROBLEMS = { name: 'Twinwell problem', extensions: ['toml'] };
const TABLES = { name: 'Table', extensions: ['csv', 'tsv', 'txt', 'dat', 'xlsx', 'xlsm'] };
const RUNS = { name: 'Twinwell runs', extensions: [RUN_FILE_EXTENSION] };
const ANY = { name: 'All files', extensions: ['*'] };
const EXPORTS = {
  csv: { name: 'CSV table', extensions: ['csv'] },
  png: { name: 'PNG image', extensions: ['png'] },
  svg: { name: 'SVG drawing', extensions: ['svg'] },
};

export interface NativeFiles extends Files {
  openPath(path: string): Promise<OpenedProblem>;
}

export function nativeFiles(
  window: BrowserWindow,
  places: Places,
  onRecentChange: () => void,
  history: HistoryService,
): NativeFiles {
  const handles = new Map<string, { path: string; source: ProblemSource }>();
  const folder = (purpose: Purpose): string => places.folder(purpose) ?? app.getPath('documents');

  async function askToOpen(purpose: Purpose, filter: FileFilter, several = false): Promise<string[]> {
    const { canceled, filePaths } = await dialog.showOpenDialog(window, {
      defaultPath: folder(purpose),
      filters: [filter, ANY],
      properties: several ? ['openFile', 'multiSelections'] : ['openFile'],
    });
    return canceled ? [] : filePaths;
  }

  async function askToSave(purpose: Purpose, filter: FileFilter, suggestedName: string): Promise<string | undefined> {
    const { canceled, filePath } = await dialog.showSaveDialog(window, {
      defaultPath: join(folder(purpose), fileNameFor(suggestedName, filter.extensions)),
      filters: [filter],
      properties: ['createDirectory', 'showOverwriteConfirmation'],
    });
    return canceled ? undefined : filePath;
  }

  async function opened(path: string, source: ProblemSource): Promise<OpenedProblem> {
    const handle = randomUUID();
    handles.set(handle, { path, source });
    await places.visit('problem', path);
    onRecentChange();
    return { source, fileName: basename(path), handle };
  }

  const openPath = async (path: string): Promise<OpenedProblem> => opened(path, await loadProblemFile(path));

  return {
    openPath,
    async openProblem() {
      const path = (await askToOpen('problem', PROBLEMS)).at(0);
      return path ? openPath(path) : null;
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
