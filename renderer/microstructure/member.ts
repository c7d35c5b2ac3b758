// The member of the minimising sequence that is on screen. The window builds it, so that its fineness needs no solve.
import { DEFAULT_TEETH, Sawtooth, type Built, type Fineness } from '../../solver/microstructure/sawtooth.ts';
import type { ProblemSource } from '../../solver/problem/problem.ts';
import { readProblem } from '../../solver/problem/read.ts';
import { readMicrostructure } from '../../solver/problem/settings.ts';
import { readStatement } from '../../solver/problem/statement.ts';
import type { Result } from '../../solver/result.ts';
import type { Answer } from '../workspace/solving.ts';
import { unlessBad } from '../workspace/source.ts';

/** Throws ProblemError. It reads no table, so it keeps up with a slider. */
export function readFineness(text: string): Fineness {
  const { file, names } = readStatement(text);
  const { teeth = DEFAULT_TEETH, epsilon } = readMicrostructure(file.microstructure, names);
  return epsilon === undefined ? { teeth } : { epsilon };
}

/** The fineness that the answer was solved with. */
function solvedFineness({ microstructure }: Result): Fineness {
  const twins = microstructure?.twins;
  return twins ? { epsilon: twins.epsilon } : { teeth: microstructure?.chosen.teeth ?? DEFAULT_TEETH };
}

/** The draft's, unless the draft cannot be read. */
export const finenessOf = (draft: ProblemSource, { result }: Answer<Result>): Fineness =>
  unlessBad(() => readFineness(draft.text)) ?? solvedFineness(result);

function lackOf({ status, warnings }: Result): string {
  if (status !== 'converged') return 'The run did not converge, so no microstructure is built from it.';
  if (warnings.some(({ kind }) => kind === 'breaks')) return 'The body breaks instead of mixing, so it has no twins.';
  return 'This answer has no microstructure: u itself has the relaxed energy.';
}

/** Setting one up takes the envelope afresh, and the last member built is asked for at every edit. */
const builders = new WeakMap<Result, { sawtooth: Sawtooth; last?: { fineness: string; built: Built } }>();

/** Or why there is none. */
export function memberOf({ source, result }: Answer<Result>, fineness: Fineness): Built | { lack: string } {
  if (!result.microstructure) return { lack: lackOf(result) };
  const builder =
    builders.get(result) ?? unlessBad(() => ({ sawtooth: new Sawtooth(readProblem(source), result), last: undefined }));
  if (!builder)
    return { lack: 'This version cannot read the problem of this run, so it cannot build its microstructure.' };
  const key = JSON.stringify(fineness);
  const built = builder.last?.fineness === key ? builder.last.built : builder.sawtooth.build(fineness);
  builders.set(result, { ...builder, last: { fineness: key, built } });
  return built;
}
