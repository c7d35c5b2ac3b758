// `twinwell runs`. Its commands and flags are public: add to them, but never rename one.
import { existsSync } from 'node:fs';
import type { Database } from 'better-sqlite3';
import { InvalidArgumentError, Option, type Command } from 'commander';
import type { Archive } from '../../../db/archive.ts';
import { DAYS_KEPT, deleteEntries, purgeEntries, purgeExpired, restoreEntries } from '../../../db/history/deletion.ts';
import { labelEntries } from '../../../db/history/labels.ts';
import { findHistory } from '../../../db/history/list.ts';
import { loadEntries } from '../../../db/history/rows.ts';
import { Refusal } from '../../../db/refusal.ts';
import { messageOf } from '../../error-message.ts';
import type { EntryRef, HistoryFilter, LabelChange } from '../../history/api.ts';
import { archiveFor } from '../archive.ts';
import { BadInput, EXIT } from '../exit.ts';
import { print, printJson } from '../terminal.ts';
import { collect, fileName, wholeNumber } from '../values.ts';
import { filterOf, IDS_SHOWN, idText, isId, itemOf, withFilters, type FilterOptions } from './choice.ts';
import { exportRuns, importRuns, itemsInWords } from './exchange.ts';
import { entriesTable } from './layout.ts';
import { list, type ListOptions } from './list.ts';
import { show, type ShowOptions } from './show.ts';

interface Options extends FilterOptions {
  archive?: string;
  json?: boolean;
}

const ID = '12 for a run, s3 for a sweep, or a uuid';

function positive(text: string): number {
  if (wholeNumber(text) < 1) throw new InvalidArgumentError('Give a number from 1 up.');
  return Number(text);
}

/** `absent` says what becomes of an archive that is not there. */
async function using(
  options: Options,
  work: (archive: Archive, exists: boolean) => unknown,
  absent: 'refuse' | 'make' | 'pass' = 'refuse',
): Promise<void> {
  const archive = archiveFor(options.archive);
  const exists = existsSync(archive.path);
  if (!exists && absent === 'refuse') throw new BadInput(`There is no archive at ${archive.path}.`);
  try {
    if (exists || absent === 'make') archive.use(() => null);
  } catch (error) {
    throw new BadInput(messageOf(error));
  }
  try {
    const status = await work(archive, exists);
    process.exitCode = typeof status === 'number' ? status : EXIT.done;
  } catch (error) {
    throw error instanceof Refusal ? new BadInput(error.message) : error;
  } finally {
    archive.close();
  }
}

/** By ids or by filters, but not by both. With neither, `otherwise` filters, or the command is refused. */
function chosen(
  db: Database,
  ids: string[],
  options: Options,
  { otherwise, always }: Record<string, HistoryFilter | undefined> = {},
): EntryRef[] {
  const filter = filterOf(options);
  if (ids.length > 0 && filter) throw new Refusal('Give ids or filters, not both.');
  if (ids.length > 0) return [...new Map(ids.map((id) => itemOf(db, id)).map((item) => [idText(item), item])).values()];
  const wanted = filter ?? otherwise;
  if (!wanted) throw new Refusal(`Say which: give ids (${ID}), or filters such as --tag.`);
  const items = findHistory(db, { ...wanted, ...always });
  if (items.length === 0) throw new Refusal(filter ? 'Nothing matches.' : 'The archive has no runs.');
  return items;
}

/** Makes a change, and shows its outcome. `act` may give a sentence to print in place of the rows. */
const changing = (
  ids: string[],
  options: Options,
  act: (db: Database, items: EntryRef[]) => string | void,
  always?: HistoryFilter,
): Promise<void> =>
  using(options, (archive) => {
    const { entries, sentence } = archive.use((db) => {
      const items = chosen(db, ids, options, { always });
      return { sentence: act(db, items), entries: loadEntries(db, items) };
    });
    if (options.json) printJson(entries);
    else print(sentence ?? entriesTable(entries, []).join('\n'));
  });

const labelling = (ids: string[], options: Options, change: LabelChange): Promise<void> =>
  changing(ids, options, (db, items) => labelEntries(db, items, change));

export function addRunsCommand(twinwell: Command): void {
  const runs = twinwell
    .command('runs')
    .description('find, show, label, delete, export and import stored runs and sweeps');
  const command = (name: string, description: string): Command =>
    runs
      .command(name)
      .description(description)
      .option('--json', 'print the result as JSON')
      .option('--archive <FILE>', "the archive (default: the window's)", fileName);
  const choosing = (name: string, description: string): Command =>
    withFilters(command(name, description)).argument('[ID...]', ID);

  withFilters(command('list', 'list runs and sweeps, newest first'))
    .argument('[WORD...]', 'as --search')
    .option('--sort <KEY>', 'date, name, tag, status, energy, or the name of a parameter')
    .option('--reverse', 'in the opposite order')
    .option('--limit <N>', 'at most this many (default: 50, or all with --json or --csv)', positive)
    .option('--points', "list a sweep's points in place of the sweep")
    .option('--csv <FILE>', 'write the list', fileName)
    .action((words: string[], options: Options & ListOptions) =>
      using(options, (archive, exists) => list(archive, exists, words, options), 'pass'),
    );

  command('show', "show a run's answer, or a sweep's points")
    .argument('<ID>', ID)
    .option('--csv <FILE>', "write a run's solution, or a sweep's points", fileName)
    .addOption(new Option('--problem', "print only the problem's text").conflicts('json'))
    .option('--save-problem <FILE>', 'write the problem, with its tables beside it', fileName)
    .action((id: string, options: Options & ShowOptions) => using(options, (archive) => show(archive, id, options)));

  withFilters(command('export', 'write runs and sweeps to one file: those chosen, or else all'))
    .usage('FILE [ID...] [options]')
    .argument('[FILE-AND-IDS...]', `the file to write, such as runs.twinwell, and ids: ${ID}`)
    .option('-o, --output <FILE>', 'the file to write, if its name could pass for an id', fileName)
    .action((given: string[], options: Options & { output?: string }) => {
      const files = options.output === undefined ? given.filter((text) => !isId(text)) : [options.output];
      if (files.length !== 1)
        throw new BadInput(`Give one file to write, and any ids, as in \`twinwell runs export runs.twinwell 12 s3\`.`);
      const ids = options.output === undefined ? given.filter(isId) : given;
      return using(options, (archive) =>
        exportRuns(
          archive,
          files[0],
          archive.use((db) => chosen(db, ids, options, { otherwise: {} })),
          options.json ?? false,
        ),
      );
    });

  command('import', "add the runs in run files, or in a Slurm array's folder")
    .argument('<FILE-OR-DIR...>', 'each file is imported whole or not at all, and nothing is added twice')
    .action((paths: string[], options: Options) =>
      using(options, (archive) => importRuns(archive, paths, options.json ?? false), 'make'),
    );

  command('rename', 'give a run or a sweep another name')
    .argument('<ID>', ID)
    .argument('<NAME>')
    .action((id: string, name: string, options: Options) => labelling([id], options, { name }));

  command('annotate', 'write a note on a run or a sweep, in place of the last')
    .argument('<ID>', ID)
    .argument('<TEXT>', 'an empty one removes the note')
    .action((id: string, annotation: string, options: Options) => labelling([id], options, { annotation }));

  choosing('tag', 'add and remove tags')
    .option('--add <TAG>', 'may be repeated', collect)
    .option('--remove <TAG>', 'may be repeated', collect)
    .action((ids: string[], options: Options & { add?: string[]; remove?: string[] }) => {
      if (!options.add && !options.remove)
        throw new BadInput('Give --add TAG or --remove TAG, as in `twinwell runs tag 12 --add paper`.');
      return labelling(ids, options, { addTags: options.add, removeTags: options.remove });
    });

  choosing('star', 'add or remove a star')
    .option('--remove', 'remove the star')
    .action((ids: string[], options: Options & { remove?: boolean }) =>
      labelling(ids, options, { starred: !options.remove }),
    );

  choosing('delete', `delete runs and sweeps, which can be restored for ${DAYS_KEPT} days`).action(
    (ids: string[], options: Options) =>
      changing(ids, options, (db, items) => {
        deleteEntries(db, items);
        // No other command does this: what `list --deleted` has shown must still be there for `restore`.
        purgeExpired(db);
        const which = items.length > IDS_SHOWN ? 'ID…' : items.map(idText).join(' ');
        return `Deleted ${itemsInWords(items)}. For ${DAYS_KEPT} days, \`twinwell runs restore ${which}\` undoes that.`;
      }),
  );

  choosing('restore', 'bring back deleted runs and sweeps; with --deleted, all of them').action(
    (ids: string[], options: Options) =>
      changing(ids, options, (db, items) => void restoreEntries(db, items), { deleted: true }),
  );

  command('purge', 'remove all that is deleted for good, and give its space back').action((options: Options) =>
    using(options, (archive) => {
      const removed = archive.use((db) => purgeEntries(db, null));
      if (options.json) printJson({ removed });
      else print(removed > 0 ? `Removed ${removed} for good.` : 'Nothing is deleted.');
    }),
  );
}
