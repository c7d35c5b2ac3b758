// `twinwell solve`
import { statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import type { ProblemSource } from '../../solver/problem/problem.ts';
import { historyCsv, intervalsCsv, solutionCsv } from '../../solver/report/csv.ts';
import { resultJson } from '../../solver/report/json.ts';
import type { Result } from '../../solver/result.ts';
import { archivePath } from '../data-folder.ts';
import { messageOf } from '../error-message.ts';
import { findTable } from '../problem-files.ts';
import type { Service } from '../service.ts';
import { checkWritable, writeAtomically } from '../write-file.ts';
import { BadInput, EXIT } from './exit.ts';
import { loadProblem, type Overrides } from './problem.ts';
import { note, print, printJson, ProgressLine } from './terminal.ts';
import { resultText } from './text.ts';

export interface SolveOptions extends Overrides {
  json?: boolean;
  csv?: string;
  intervalsCsv?: string;
  historyCsv?: string;
  save?: boolean;
  archive?: string;
}

interface Export {
  flag: string;
  path: string;
  csv: (result: Result) => Iterable<string>;
}

const CLIENT = 'command line';

function exportsOf(options: SolveOptions): Export[] {
  return [
    { flag: '--csv', path: options.csv, csv: solutionCsv },
    { flag: '--intervals-csv', path: options.intervalsCsv, csv: intervalsCsv },
    { flag: '--history-csv', path: options.historyCsv, csv: historyCsv },
  ].filter((each): each is Export => each.path !== undefined);
}

/** The same for two paths to one file, whatever links or letter case lie between. */
function identityOf(path: string): string {
  try {
    const { dev, ino } = statSync(path, { bigint: true });
    return `${dev}:${ino}`;
  } catch {
    return resolve(path);
  }
}

/** Before solving, so that a slip in a path costs neither a long run nor the user's data. */
async function checkExports(path: string, { files }: ProblemSource, options: SolveOptions): Promise<void> {
  const taken = new Map([
    [identityOf(path), 'the problem file'],
    [identityOf(archivePath(options.archive)), 'the archive'],
  ]);
  for (const name of Object.keys(files)) taken.set(identityOf(findTable(dirname(path), name)), "the problem's table");
  for (const { flag, path: target } of exportsOf(options)) {
    const owner = taken.get(identityOf(target));
    if (owner) throw new BadInput(`${flag}: ${target} is ${owner}, and would be overwritten.`);
    taken.set(identityOf(target), `the file for ${flag}`);
    await checkWritable(target).catch((error: unknown) => {
      throw new BadInput(`${flag}: ${messageOf(error)}`);
    });
  }
}

/** Gives the exit status. Whatever cannot be stored or written, the result is still printed. */
export async function solve(service: Service, path: string, options: SolveOptions): Promise<number> {
  const { source, blame } = await loadProblem(path, options);
  await checkExports(path, source, options);

  const progress = new ProgressLine();
  const api = service.api(CLIENT, (event) => {
    if (event.kind === 'progress') progress.show(event.progress);
  });
  let complete = true;
  const complain = (message: string | null): void => {
    if (message === null) return;
    note(message);
    complete = false;
  };
  // Said now, while the user can still spare a long run.
  if (options.save) complain((await api.about()).archiveError);

  // One Ctrl-C can arrive twice, from the terminal and from npm, so a second one must not mean "give up".
  let interrupted = false;
  for (const signal of ['SIGINT', 'SIGTERM']) {
    process.on(signal, () => {
      interrupted = true;
      service.stopJobs(CLIENT);
    });
  }
  const outcome = await api.solve({ job: 1, source, save: Boolean(options.save) && complete });
  progress.clear();
  if (outcome.kind === 'bad-input') throw blame(outcome.fault);
  if (outcome.kind === 'failed') {
    note(outcome.message);
    return interrupted ? EXIT.notConverged : EXIT.failed;
  }

  const { result, saved, saveError } = outcome;
  for (const { path: target, csv } of exportsOf(options)) {
    await writeAtomically(target, csv(result)).catch((error: unknown) => complain(messageOf(error)));
  }
  if (options.json) printJson(saved ? { ...resultJson(result), run: saved.id } : resultJson(result));
  else print(resultText(result));
  complain(saveError);
  if (saved) note(`Stored as run ${saved.id} in ${archivePath(options.archive)}`);
  if (options.archive && !options.save) note('The run was not stored, as --archive needs --save.');
  if (!complete) return EXIT.badInput;
  return result.status === 'converged' ? EXIT.done : EXIT.notConverged;
}
