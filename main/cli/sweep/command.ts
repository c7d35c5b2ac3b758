// `twinwell sweep`: its flags, which are public, and the sweep that they ask for.
import { join } from 'node:path';
import { InvalidArgumentError, Option, type Command } from 'commander';
import type { Archive } from '../../../db/archive.ts';
import { loadToResume, type StoredSweep } from '../../../db/sweep-store.ts';
import { spellOut } from '../../../solver/formula/greek.ts';
import { readDocument } from '../../../solver/problem/document.ts';
import type { Fault } from '../../../solver/problem/problem-error.ts';
import { readReadySweep, type ReadyAxis } from '../../../solver/problem/ready-sweep.ts';
import { idleWarning, readAxis } from '../../../solver/sweep/plan.ts';
import { messageOf } from '../../error-message.ts';
import { childSolver } from '../../jobs/child-process.ts';
import { Pool } from '../../sweeps/pool.ts';
import { MOST_TASKS, USUAL_TASKS } from '../../sweeps/slurm/write.ts';
import { Sweep } from '../../sweeps/sweep.ts';
import { archiveFor } from '../archive.ts';
import { BadInput, blaming } from '../exit.ts';
import { loadProblem, withOverrides, type Overrides } from '../problem.ts';
import { note } from '../terminal.ts';
import { fileName, threadCount, wholeNumber } from '../values.ts';
import { sweepHere, type LocalOptions } from './local.ts';
import { sweepOnSlurm, type SlurmOptions } from './slurm.ts';

interface SweepOptions extends Overrides, LocalOptions, SlurmOptions {
  vary?: ReadyAxis[];
  resume?: number;
  slurm?: string;
}

function variation(text: string, earlier: ReadyAxis[] = []): ReadyAxis[] {
  const match = /^([^=]+)=(.*)$/s.exec(text);
  if (!match) throw new InvalidArgumentError('Write NAME=FROM:TO:COUNT or NAME=A,B,C, as in T=280:340:13.');
  return [...earlier, { name: match[1].trim(), values: match[2] }];
}

function taskCount(text: string): number {
  const value = wholeNumber(text);
  if (value < 1 || value > MOST_TASKS) throw new InvalidArgumentError(`Give a number from 1 to ${MOST_TASKS}.`);
  return value;
}

function sweepId(text: string): number {
  const match = /^s?(\d{1,15})$/i.exec(text.trim());
  if (!match) throw new InvalidArgumentError("Give a sweep's id, as in s12: `twinwell runs list` shows them.");
  return Number(match[1]);
}

const matching =
  (pattern: RegExp, advice: string) =>
  (text: string): string => {
    if (!pattern.test(text)) throw new InvalidArgumentError(advice);
    return text;
  };
const partition = matching(/^\w[\w.,+-]*$/, 'Give the name of a partition.');
const timeLimit = matching(/^(\d+-)?\d+(:\d+){0,2}$/, 'Give a time as Slurm writes it: 30, 2:00:00 or 1-12.');

async function newSweep(path: string, options: SweepOptions): Promise<Sweep> {
  const { source, blame } = await loadProblem(path, options);
  const { vary, set = [] } = options;
  const isSet = ({ name }: ReadyAxis): boolean => set.some(([other]) => spellOut(other) === spellOut(name));
  const both = vary?.find(isSet);
  if (both) throw new BadInput(`--vary ${both.name}: --set gives it a single value. Use one or the other.`);

  const reword = (fault: Fault): BadInput => {
    const [, name] = /^sweep(?:\.|$)(.*)/s.exec(fault.place) ?? [];
    const isFlag = vary && fault.line === undefined && name !== undefined;
    return isFlag ? new BadInput(`${`--vary ${name}`.trim()}: ${fault.cause}`) : blame(fault);
  };
  return blaming(reword, () => {
    const axes = vary ?? readReadySweep(readDocument(source.text)).filter((axis) => !isSet(axis));
    if (axes.length === 0) {
      throw new BadInput(`${path}: Nothing is varied. Give --vary NAME=FROM:TO:COUNT, or a [sweep] in the problem.`);
    }
    return new Sweep({ source, axes: axes.map(readAxis) });
  });
}

function storedSweep(archive: Archive, id: number): { sweep: Sweep; stored: StoredSweep } {
  try {
    const stored = archive.use((db) => loadToResume(db, id));
    return { sweep: new Sweep(stored), stored };
  } catch (error) {
    throw new BadInput(`--resume: ${messageOf(error)}`);
  }
}

async function sweepCommand(built: string, path: string | undefined, options: SweepOptions): Promise<number> {
  const { resume, slurm } = options;
  const stray = slurm === undefined && (['tasks', 'partition', 'time'] as const).find((flag) => flag in options);
  if (stray) throw new BadInput(`--${stray} needs --slurm DIR.`);
  const archive = archiveFor(options.archive);
  const pool = new Pool(childSolver(join(built, 'solver.cjs')));
  try {
    let asked: { sweep: Sweep; stored?: StoredSweep };
    if (path !== undefined && resume === undefined) asked = { sweep: await newSweep(path, options) };
    else if (path === undefined && resume !== undefined) asked = storedSweep(archive, resume);
    else throw new BadInput('Give either a problem file, or --resume ID for a stored sweep.');

    const { sweep, stored } = asked;
    const idle = idleWarning(sweep.source.text, sweep.axes);
    if (idle) note(idle);
    return await (slurm === undefined
      ? sweepHere({ sweep, stored, path, archive, pool }, options)
      : sweepOnSlurm({ sweep, stored, folder: slurm, built }, options));
  } finally {
    pool.close();
    archive.close();
  }
}

/** `built` is the folder that holds the solver's script. */
export function addSweepCommand(twinwell: Command, built: string): void {
  withOverrides(twinwell.command('sweep'))
    .description('solve a problem over a grid of one or two parameters')
    .argument('[PROBLEM]', 'a problem file, in TOML')
    .option('--vary <NAME=VALUES>', "FROM:TO:COUNT or A,B,C; once or twice (default: the problem's [sweep])", variation)
    .option('--json', 'print the results as a JSON list')
    .addOption(new Option('--csv <FILE>', 'write a row for each point').argParser(fileName).conflicts('slurm'))
    .addOption(
      new Option('--threads <N>', 'the most cores to use (default: all)').argParser(threadCount).conflicts('slurm'),
    )
    .option('--save', 'store the sweep and its runs in the archive')
    .option('--archive <FILE>', "the archive for --save and --resume (default: the window's)", fileName)
    .addOption(
      new Option('--resume <ID>', 'solve the points that a stored sweep lacks, in place of PROBLEM')
        .argParser(sweepId)
        .conflicts(['vary', 'set', 'cells', 'method', 'search']),
    )
    .option('--slurm <DIR>', 'solve nothing here: write a job array for sbatch into this folder', fileName)
    .option('--tasks <N>', `the array's number of tasks (default: one a point, up to ${USUAL_TASKS})`, taskCount)
    .option('--partition <NAME>', "the array's partition", partition)
    .option('--time <LIMIT>', 'the time limit of each task, as in 2:00:00', timeLimit)
    .action(async (path: string | undefined, options: SweepOptions) => {
      process.exitCode = await sweepCommand(built, path, options);
    });
}
