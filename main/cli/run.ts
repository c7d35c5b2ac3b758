// One run from the command line: load, solve, export, print and store.
import type { ProblemSource } from '../../solver/problem/problem.ts';
import { caveatOf } from '../../solver/report/caveat.ts';
import { recorded } from '../../solver/report/provenance.ts';
import type { AnyResult } from '../../solver/vector/result.ts';
import { archivePath } from '../data-folder.ts';
import { messageOf } from '../error-message.ts';
import type { Service } from '../service.ts';
import { VERSION } from '../version.ts';
import { writeAtomically } from '../write-file.ts';
import { blaming, EXIT } from './exit.ts';
import { checkExports, type Export } from './exports.ts';
import { loadProblem, type Overrides } from './problem.ts';
import { Complaints, note, onInterrupt, print, printJson, ProgressLine } from './terminal.ts';
import { progressText } from './text/progress.ts';

export interface RunOptions extends Overrides {
  json?: boolean;
  save?: boolean;
  archive?: string;
  threads?: number;
}

/** What sets one command apart from another. */
export interface Plan {
  refine: boolean;
  exports: Export[];
  /** Throws for a problem that the command cannot take, before any time is spent on it. */
  admit?(source: ProblemSource): void;
  json(result: AnyResult): object;
  text(result: AnyResult, source: ProblemSource): string;
  converged(result: AnyResult): boolean;
}

const CLIENT = 'command line';

/** The solver falls back on the last minimum, which a script that counts through them must not take for a new one. */
function missingMinimum({ status, minima }: AnyResult, wanted = 1): string | null {
  const found = Math.max(1, minima.length);
  return status === 'converged' && wanted > found
    ? `--minimum: There is no minimum ${wanted}, so the result is minimum ${found}.`
    : null;
}

/** Gives the exit status. Whatever cannot be stored or written, the result is still printed. */
export async function run(service: Service, path: string, options: RunOptions, plan: Plan): Promise<number> {
  const { source, blame } = await loadProblem(path, options);
  await blaming(blame, () => plan.admit?.(source));
  const archive = archivePath(options.archive);
  await checkExports(plan.exports, path, Object.keys(source.files), archive);

  const progress = new ProgressLine();
  const api = service.api(CLIENT, (event) => {
    if (event.kind === 'progress') progress.show(progressText(event.progress));
  });
  const complaints = new Complaints();
  // Said now, while the user can still spare a long run.
  if (options.save) complaints.add((await api.about()).archiveError);

  let interrupted = false;
  onInterrupt(() => {
    interrupted = true;
    service.stopJobs(CLIENT);
  });
  const outcome = await api.solve({
    job: 1,
    source,
    save: Boolean(options.save),
    refine: plan.refine,
    threads: options.threads,
  });
  progress.clear();
  if (outcome.kind === 'bad-input') throw blame(outcome.fault);
  if (outcome.kind === 'failed') {
    note(outcome.message);
    return interrupted ? EXIT.notConverged : EXIT.failed;
  }

  const { result, saved, saveError } = outcome;
  for (const { path: target, csv } of plan.exports) {
    try {
      await writeAtomically(
        target,
        recorded(csv(result, source), { version: VERSION, problems: [source.text], caveat: caveatOf(result) }),
      );
    } catch (error) {
      complaints.add(messageOf(error));
    }
  }
  if (options.json) printJson({ ...plan.json(result), ...(saved && { run: saved.id }) });
  else print(plan.text(result, source));
  complaints.add(missingMinimum(result, options.minimum));
  complaints.add(saveError);
  if (saved) note(`Stored as run ${saved.id} in ${archive}`);
  if (options.archive && !options.save) note('The run was not stored, as --archive needs --save.');
  if (complaints.any) return EXIT.badInput;
  return plan.converged(result) ? EXIT.done : EXIT.notConverged;
}
