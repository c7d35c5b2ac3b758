// A problem file, as the command's flags change it.
import { setValue } from '../../solver/problem/edit.ts';
import { lineOf } from '../../solver/problem/locate.ts';
import { setParameter } from '../../solver/problem/parameters.ts';
import type { Fault } from '../../solver/problem/problem-error.ts';
import type { ProblemSource } from '../../solver/problem/problem.ts';
import { loadProblemFile } from '../problem-files.ts';
import { BadInput, blaming, faultIn, faultLoading } from './exit.ts';

export interface Overrides {
  set?: [name: string, value: string][];
  cells?: number;
  method?: string;
}

export interface GivenProblem {
  /** With the flags written into its text, so that a stored run can be solved again from the text alone. */
  source: ProblemSource;
  /** Points at what the user typed: the flag, or the line of the file as it is on the disk. */
  blame: (fault: Fault) => BadInput;
}

export async function loadProblem(path: string, { set = [], cells, method }: Overrides): Promise<GivenProblem> {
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

  for (const [name, value] of set) {
    await apply(`--set ${name}`, `parameters.${name}`, () => setParameter(text, name, value));
  }
  if (cells !== undefined) await apply('--cells', 'domain.cells', () => setValue(text, ['domain', 'cells'], cells));
  if (method !== undefined)
    await apply('--method', 'solver.method', () => setValue(text, ['solver', 'method'], method));
  return { source: { ...original, text }, blame };
}
