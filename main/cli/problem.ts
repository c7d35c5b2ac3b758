// A problem file, as the command's flags change it.
import { Option, type Command } from 'commander';
import { setValue, type TomlValue } from '../../solver/problem/edit.ts';
import { lineOf } from '../../solver/problem/locate.ts';
import { setParameter } from '../../solver/problem/parameters.ts';
import type { Fault } from '../../solver/problem/problem-error.ts';
import type { ProblemSource } from '../../solver/problem/problem.ts';
import { loadProblemFile } from '../problem-files.ts';
import { BadInput, blaming, faultIn, faultLoading } from './exit.ts';
import { assignment, cellCounts } from './values.ts';

export interface Overrides {
  set?: [name: string, value: string][];
  cells?: number | number[];
  method?: string;
  minimum?: number;
  /** False for --no-search. */
  search?: boolean;
  teeth?: number;
  epsilon?: number;
}

/** The flags for the overrides that `solve`, `refine` and `sweep` all take. */
export const withOverrides = (command: Command): Command =>
  command
    .option('--set <NAME=VALUE>', 'give a parameter another number or formula; may be repeated', assignment)
    .option('--cells <N>', 'the number of cells; for a plate, N each way or NXxNY', cellCounts)
    .option('--method <M>', 'auto, paper or pontryagin')
    .addOption(new Option('--no-search', 'descend from the start, and look for no other minimum').conflicts('minimum'));

export interface GivenProblem {
  /** With the flags written into its text, so that a stored run can be solved again from the text alone. */
  source: ProblemSource;
  /** Points at what the user typed: the flag, or the line of the file as it is on the disk. */
  blame: (fault: Fault) => BadInput;
}

interface Key {
  flag: string;
  place: string;
  value: TomlValue | undefined;
  /** A key of the file that would otherwise win over the flag. */
  removes?: string;
}

function keysOf({ cells, method, minimum, search, teeth, epsilon }: Overrides): Key[] {
  const keys: Key[] = [
    { flag: '--cells', place: 'domain.cells', value: cells },
    { flag: '--method', place: 'solver.method', value: method },
    { flag: '--minimum', place: 'solver.minimum', value: minimum },
    { flag: '--no-search', place: 'solver.search', value: search ? undefined : search, removes: 'solver.minimum' },
    { flag: '--teeth', place: 'microstructure.teeth', value: teeth, removes: 'microstructure.epsilon' },
    { flag: '--epsilon', place: 'microstructure.epsilon', value: epsilon },
  ];
  return keys.filter(({ value }) => value !== undefined);
}

export async function loadProblem(path: string, overrides: Overrides): Promise<GivenProblem> {
  const original = await blaming(
    (fault) => faultLoading(path, fault),
    () => loadProblemFile(path),
  );
  const flags = new Map<string, string>();
  let { text } = original;

  function blame(fault: Fault): BadInput {
    const flag = flags.get(fault.place);
    if (flag !== undefined) return new BadInput(`${flag}: ${fault.cause}`);
    return faultIn(path, text === original.text ? fault : { ...fault, line: lineOf(original.text, fault.place) });
  }

  async function apply(flag: string, place: string, edit: () => string): Promise<void> {
    text = await blaming((fault) => (fault.line ? blame(fault) : new BadInput(`${flag}: ${fault.cause}`)), edit);
    flags.set(place, flag);
  }

  for (const [name, value] of overrides.set ?? []) {
    await apply(`--set ${name}`, `parameters.${name}`, () => setParameter(text, name, value));
  }
  for (const { flag, place, value, removes } of keysOf(overrides)) {
    await apply(flag, place, () => setValue(text, place.split('.'), value));
    if (removes) text = setValue(text, removes.split('.'), undefined);
  }
  return { source: { ...original, text }, blame };
}
