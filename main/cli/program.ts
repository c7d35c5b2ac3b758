// The commands and their flags. These are public: add to them, but never rename one.
import { join } from 'node:path';
import { Command, InvalidArgumentError } from 'commander';
import type { Column } from '../../solver/table/columns.ts';
import { archivePath } from '../data-folder.ts';
import { childSolver } from '../jobs/child-process.ts';
import { Service } from '../service.ts';
import { VERSION } from '../version.ts';
import { envelope, type EnvelopeOptions } from './envelope.ts';
import { serve, USUAL_PORT } from './serve.ts';
import { solve, type SolveOptions } from './solve.ts';
import { note } from './terminal.ts';

function wholeNumber(text: string): number {
  if (text.trim() === '' || !Number.isInteger(Number(text))) throw new InvalidArgumentError('Give a whole number.');
  return Number(text);
}

function port(text: string): number {
  const value = wholeNumber(text);
  if (value < 0 || value > 65535) throw new InvalidArgumentError('Give a port from 1 to 65535, or 0 for any.');
  return value;
}

function fileName(text: string): string {
  // `--csv --json` must not write a file named "--json".
  if (text === '' || text.startsWith('-')) throw new InvalidArgumentError('Give the name of a file.');
  return text;
}

function assignment(text: string, earlier: [string, string][] = []): [string, string][] {
  const match = /^([^=]+)=(.*\S.*)$/s.exec(text);
  if (!match) throw new InvalidArgumentError('Write NAME=VALUE, as in T=300.');
  return [...earlier, [match[1].trim(), match[2]]];
}

function columnPair(text: string): Column[] {
  const names = text.split(',').map((name) => name.trim());
  if (names.length !== 2 || names.some((name) => /^(0*|-\d+)$/.test(name))) {
    throw new InvalidArgumentError('Give two columns, by name or by number from 1, as in 1,3.');
  }
  return names.map((name) => (/^\d+$/.test(name) ? Number(name) : name));
}

/** `built` is the folder that holds the solver's script and the page. */
export function program(built: string): Command {
  async function withService(archive: string | undefined, work: (service: Service) => Promise<number>): Promise<void> {
    const service = new Service(archivePath(archive), childSolver(join(built, 'solver.cjs')));
    try {
      process.exitCode = await work(service);
    } finally {
      await service.close();
    }
  }

  const twinwell = new Command('twinwell')
    .description('Relax a nonconvex energy, minimise it, and see where microstructure forms.')
    .version(VERSION)
    .addHelpText('afterAll', '\nExit status: 0 converged, 2 bad input, 3 not converged, 1 any other failure.')
    .configureOutput({ outputError: note })
    .exitOverride();

  twinwell
    .command('solve')
    .description('solve a problem file')
    .argument('<PROBLEM>', 'a problem file, in TOML')
    .option('--json', 'print the result as JSON')
    .option('--csv <FILE>', 'write the solution and its measure, a row for each cell', fileName)
    .option('--intervals-csv <FILE>', 'write the intervals with microstructure', fileName)
    .option('--history-csv <FILE>', 'write the energy and residuals by iteration', fileName)
    .option('--set <NAME=VALUE>', 'give a parameter another number or formula; may be repeated', assignment)
    .option('--cells <N>', 'the number of cells', wholeNumber)
    .option('--method <M>', 'auto or paper')
    .option('--save', 'store the run in the archive')
    .option('--archive <FILE>', "the archive for --save (default: the window's)", fileName)
    .action((path: string, options: SolveOptions) =>
      withService(options.archive, (service) => solve(service, path, options)),
    );

  twinwell
    .command('envelope')
    .description("find the common tangents of a problem's W, or of a table")
    .argument('<PROBLEM-OR-TABLE>', 'a problem file, or a table of slopes and energies')
    .option('--json', 'print the result as JSON')
    .option('--set <NAME=VALUE>', "give a problem's parameter another number or formula; may be repeated", assignment)
    .option('--columns <A,B>', "a table's columns of slope and energy (default: the first two)", columnPair)
    .action((path: string, options: EnvelopeOptions) => envelope(path, options));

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
