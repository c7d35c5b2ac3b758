// The commands and their flags. These are public: add to them, but never rename one.
import { join } from 'node:path';
import { Command, Option } from 'commander';
import { DEFAULT_TEETH } from '../../solver/microstructure/sawtooth.ts';
import { archivePath, dataFolder } from '../data-folder.ts';
import { childSolver } from '../jobs/child-process.ts';
import { MOST_THREADS } from '../machine.ts';
import { Service } from '../service.ts';
import { VERSION } from '../version.ts';
import { backup, noteNews } from './archive.ts';
import { envelope, type EnvelopeOptions } from './envelope.ts';
import { examples, type ExamplesOptions } from './examples.ts';
import { withOverrides } from './problem.ts';
import { refine, type RefineOptions } from './refine.ts';
import { addRunsCommand } from './runs/commands.ts';
import { serve, USUAL_PORT } from './serve.ts';
import { solve, type SolveOptions } from './solve.ts';
import { addSweepCommand } from './sweep/command.ts';
import { note } from './terminal.ts';
import { assignment, columnPair, fileName, number, port, threadCount, wholeNumber } from './values.ts';

/** A command that solves a problem file, with the flags that all such commands share. */
function solving(command: Command): Command {
  return withOverrides(command)
    .argument('<PROBLEM>', 'a problem file, in TOML')
    .option('--json', 'print the result as JSON')
    .option('--minimum <N>', 'solve for this one of the minima found; 1 is the lowest', wholeNumber)
    .option('--save', 'store the run in the archive')
    .option('--archive <FILE>', "the archive for --save (default: the window's)", fileName);
}

/** `built` is the folder that holds the solver's script, the page and the examples. */
export function program(built: string, startSolver = childSolver(join(built, 'solver.cjs'))): Command {
  async function withService(archive: string | undefined, work: (service: Service) => Promise<number>): Promise<void> {
    const service = new Service(archivePath(archive), startSolver, {
      home: dataFolder(),
      onNews: noteNews,
    });
    try {
      process.exitCode = await work(service);
    } finally {
      const unstored = await service.close();
      if (unstored !== null) note(unstored);
    }
  }

  const twinwell = new Command('twinwell')
    .description('Relax a nonconvex energy, minimise it, and see where microstructure forms.')
    .version(VERSION)
    .addHelpText('afterAll', '\nExit status: 0 converged, 2 bad input, 3 not converged, 1 any other failure.')
    .configureOutput({ outputError: note })
    .exitOverride();

  solving(twinwell.command('solve'))
    .description('solve a problem file')
    .option('--csv <FILE>', 'write the solution and its measure, a row for each cell', fileName)
    .option('--nodes-csv <FILE>', 'write u, a row for each node', fileName)
    .option('--intervals-csv <FILE>', 'write the intervals with microstructure', fileName)
    .option('--regions-csv <FILE>', "write a plate's regions with microstructure", fileName)
    .option('--history-csv <FILE>', 'write the energy and residuals by iteration', fileName)
    .option('--microstructure <FILE>', 'write the sawtooth as CSV, a row for each corner', fileName)
    .option(
      '--threads <N>',
      `the most threads for a plate (default: one for each core, up to ${MOST_THREADS})`,
      threadCount,
    )
    .option('--teeth <N>', `the sawtooth's number of teeth (default: ${DEFAULT_TEETH})`, wholeNumber)
    .addOption(
      new Option('--epsilon <E>', 'estimate the twin spacing for an interface term ε²u″², and space the teeth by it')
        .argParser(number)
        .conflicts('teeth'),
    )
    .action((path: string, options: SolveOptions) =>
      withService(options.archive, (service) => solve(service, path, options)),
    );

  solving(twinwell.command('refine'))
    .description("solve on ever finer grids, and estimate the energy's error")
    .option('--csv <FILE>', 'write the energy and the ends of the intervals, a row for each grid', fileName)
    .action((path: string, options: RefineOptions) =>
      withService(options.archive, (service) => refine(service, path, options)),
    );

  twinwell
    .command('envelope')
    .description("find the common tangents of a problem's W, or of a table")
    .argument('<PROBLEM-OR-TABLE>', 'a problem file, or a table of slopes and energies')
    .option('--json', 'print the result as JSON')
    .option('--set <NAME=VALUE>', "give a problem's parameter another number or formula; may be repeated", assignment)
    .option('--columns <A,B>', "a table's columns of slope and energy (default: the first two)", columnPair)
    .option('--sheet <NAME>', "a workbook's sheet, by name or number (default: the first with a table)")
    .option('--smooth', "join a table's points with a smooth curve")
    .action((path: string, options: EnvelopeOptions) => envelope(path, options));

  addSweepCommand(twinwell, built);
  addRunsCommand(twinwell);

  twinwell
    .command('backup')
    .description('copy the archive to one file, even while it is in use')
    .argument('[FILE-OR-DIR]', 'a new file, or a folder for one named by the date and time', fileName, '.')
    .option('--archive <FILE>', "the archive (default: the window's)", fileName)
    .action(backup);

  twinwell
    .command('examples')
    .description('list the problems that come with Twinwell, or print or copy one')
    .argument('[ID]', 'as in the list')
    .option('--copy [FILE-OR-DIR]', 'write it, or with no ID all of them (default: to this folder)')
    .addOption(new Option('--json', 'print the list as JSON, with the path of each').conflicts('copy'))
    .action((id: string | undefined, options: ExamplesOptions) => examples(join(built, 'examples'), id, options));

  twinwell
    .command('serve')
    .description('serve the app to a browser on this machine')
    .option('--port <N>', `the port on 127.0.0.1 (default: ${USUAL_PORT}, or any free one)`, port)
    .option('--archive <FILE>', "the archive (default: the window's)", fileName)
    .action((options: { port?: number; archive?: string }) =>
      withService(options.archive, (service) => serve(service, join(built, 'page'), options.port)),
    );

  return twinwell;
}
