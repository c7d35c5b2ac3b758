// The user's files in a browser: uploads and downloads.
import type { Files, HistoryApi, ImportReport, RunFiles } from '../../main/api.ts';
import { tableFilesOf } from '../../solver/problem/read.ts';
import { baseName, heldTables, withTablesBeside } from '../../solver/table/files.ts';
import { withOwnTables } from '../workspace/tables.ts';
import { readFile, textOf } from './file-text.ts';
import { fetchRunFile, importRunFile, RUN_FILE_EXTENSION } from './run-files.ts';

/** A browser needs the address until it has begun the download, and does not say when that is. */
const DOWNLOAD_MILLISECONDS = 60_000;

function askForFiles(multiple: boolean): Promise<File[]> {
  const input = Object.assign(document.createElement('input'), { type: 'file', multiple });
  return new Promise((resolve) => {
    input.onchange = input.oncancel = () => resolve([...(input.files ?? [])]);
    input.click();
  });
}

/** The browser itself makes the name safe. */
function download(name: string, contents: BlobPart): string {
  const href = URL.createObjectURL(new Blob([contents], { type: 'application/octet-stream' }));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_MILLISECONDS);
  return name;
}

const ending = (name: string, extension: string): string =>
  name.toLowerCase().endsWith(`.${extension}`) ? name : `${name || 'untitled'}.${extension}`;

export const browserRunFiles = (api: HistoryApi): RunFiles => ({
  exportRuns: async ({ items, suggestedName }) =>
    download(ending(suggestedName, RUN_FILE_EXTENSION), await fetchRunFile(api, items)),
  async importRuns() {
    const reports: ImportReport[] = [];
    for (const file of await askForFiles(true)) reports.push(await importRunFile(api, file));
    return reports.length > 0 ? reports : null;
  },
});

export const browserFiles: Omit<Files, keyof RunFiles> = {
  /** A page cannot look beside a file, so a problem's tables come only if they are chosen too. */
  async openProblem() {
    const chosen = await askForFiles(true);
    const problem = chosen.find(({ name }) => /\.toml$/i.test(name)) ?? chosen.at(0);
    if (!problem) return null;
    const text = await textOf(problem, 'problem');
    const named = new Set(tableFilesOf(text).map(baseName));
    const tables = await Promise.all(
      chosen.filter(({ name }) => named.has(name)).map((file) => readFile(file, 'table')),
    );
    return { source: withOwnTables(text, tables), fileName: problem.name, handle: null };
  },
  saveProblem({ source: given, suggestedName }) {
    const source = withTablesBeside(given);
    const fileName = download(ending(suggestedName, 'toml'), source.text);
    for (const table of heldTables(source)) download(table, source.files[table]);
    return Promise.resolve({ source, fileName, handle: null });
  },
  async chooseTable() {
    const file = (await askForFiles(false)).at(0);
    return file ? readFile(file, 'table') : null;
  },
  async exportFile({ suggestedName, kind, bytes }) {
    const parts: Uint8Array[] = [];
    for await (const part of bytes instanceof Uint8Array ? [bytes] : bytes) parts.push(part);
    return download(ending(suggestedName, kind), new Blob(parts as Uint8Array<ArrayBuffer>[]));
  },
};
