// `twinwell runs export` and `twinwell runs import`
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import type { Archive } from '../../../db/archive.ts';
import { messageOf } from '../../error-message.ts';
import type { EntryRef, ImportReport } from '../../history/api.ts';
import { exportRunFile } from '../../history/export.ts';
import { importRunFile } from '../../history/import.ts';
import { holdsOtherData } from '../../history/run-file/read.ts';
import { RUN_FILE_EXTENSION } from '../../history/run-file/records.ts';
import { isFolder } from '../../paths.ts';
import { missingTasks, RESULTS } from '../../sweeps/slurm/folder.ts';
import { BadInput, EXIT } from '../exit.ts';
import { inert, note, print, printJson } from '../terminal.ts';
import { counted } from '../text/layout.ts';
import { IDS_SHOWN, idText } from './choice.ts';

/** "2 runs and 1 sweep", less those of which there are none. */
const inWords = (counts: Record<string, number>): string =>
  new Intl.ListFormat('en-GB').format(
    Object.entries(counts).flatMap(([noun, count]) => (count > 0 ? counted(count, noun) : [])),
  );

function countsOf(items: EntryRef[]): { run: number; sweep: number } {
  const run = items.filter(({ type }) => type === 'run').length;
  return { run, sweep: items.length - run };
}

export const itemsInWords = (items: EntryRef[]): string => inWords(countsOf(items));

export async function exportRuns(archive: Archive, path: string, items: EntryRef[], json: boolean): Promise<void> {
  if (holdsOtherData(path))
    throw new BadInput(`${path} is not a run file, and would be overwritten. Give another name.`);
  await exportRunFile(archive, path, items).catch((error: unknown) => {
    throw new BadInput(messageOf(error));
  });
  if (json) printJson({ file: path, items });
  else print(`Exported ${itemsInWords(items)} to ${path}`);
}

/** Those in the folder itself, and where a Slurm array writes them. A task that is still writing has a hidden name. */
function runFilesIn(folder: string): string[] {
  try {
    return [folder, join(folder, RESULTS)].filter(isFolder).flatMap((each) =>
      readdirSync(each)
        .filter((name) => !name.startsWith('.') && name.toLowerCase().endsWith(`.${RUN_FILE_EXTENSION}`))
        .sort(new Intl.Collator('en', { numeric: true }).compare)
        .map((name) => join(each, name)),
    );
  } catch (error) {
    throw new BadInput(`${folder} cannot be read: ${messageOf(error)}.`);
  }
}

export function importRuns(archive: Archive, paths: string[], json: boolean): number {
  const reports: ImportReport[] = [];
  const errors: string[] = [];
  const missing: string[] = [];
  for (const path of paths) {
    const files = isFolder(path) ? runFilesIn(path) : [path];
    const own = files.map((file) => importRunFile(archive, file, file));
    reports.push(...own);
    if (!isFolder(path)) continue;
    try {
      const unreadable = own.flatMap(({ fileName, error }) => (error === null ? [] : fileName));
      const tasks = missingTasks(path, unreadable);
      missing.push(...tasks);
      if (files.length + tasks.length === 0)
        errors.push(`${path} has no run files, whose names end in .${RUN_FILE_EXTENSION}.`);
    } catch (error) {
      errors.push(messageOf(error));
    }
  }
  errors.push(...reports.flatMap(({ error }) => error ?? []));

  const total = (count: (report: ImportReport) => number): number =>
    reports.reduce((sum, report) => sum + count(report), 0);
  const [runs, sweeps, points] = (['runs', 'sweeps', 'points'] as const).map((key) => total(({ added }) => added[key]));
  const [present, restored] = [total((report) => report.present), total((report) => report.restored)];
  const items = [...new Map(reports.flatMap((report) => report.items).map((item) => [idText(item), item])).values()];
  if (json) printJson({ added: { runs, sweeps, points }, present, restored, items, errors, missing });
  else if (items.length > 0 || errors.length === 0) {
    const sentences = [
      `Added ${inWords({ run: runs, sweep: sweeps, 'sweep point': points }) || 'nothing'}.`,
      present > 0 && `The archive already had ${counted(present, 'run')}.`,
      restored > 0 && `Restored ${restored} from the deleted.`,
      items.length > 0 &&
        items.length <= IDS_SHOWN &&
        `See \`twinwell runs show ID\` for ${items.map(idText).join(', ')}.`,
    ];
    print(sentences.filter(Boolean).join(' '));
  }
  for (const line of errors) note(line);
  for (const line of missing) process.stderr.write(`${inert(line)}\n`);
  return errors.length > 0 ? EXIT.badInput : missing.length > 0 ? EXIT.notConverged : EXIT.done;
}
