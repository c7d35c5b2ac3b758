// `twinwell sweep --slurm`
import { join } from 'node:path';
import { newIdentity } from '../../../db/identity.ts';
import type { StoredSweep } from '../../../db/sweep-store.ts';
import { pointsText } from '../../../solver/sweep/standing.ts';
import { messageOf } from '../../error-message.ts';
import { SCRIPT, submission } from '../../sweeps/slurm/folder.ts';
import { shellWord, type Settings } from '../../sweeps/slurm/script.ts';
import { shareOut, USUAL_TASKS, writeArray } from '../../sweeps/slurm/write.ts';
import { solvedIn, type Sweep } from '../../sweeps/sweep.ts';
import { BadInput, EXIT } from '../exit.ts';
import { note, print, printJson } from '../terminal.ts';
import { counted } from '../text/layout.ts';
import { archiveFlag } from './local.ts';

export interface SlurmOptions extends Settings {
  tasks?: number;
  json?: boolean;
  save?: boolean;
  archive?: string;
}

export async function sweepOnSlurm(
  { sweep, stored, folder, built }: { sweep: Sweep; stored?: StoredSweep; folder: string; built: string },
  options: SlurmOptions,
): Promise<number> {
  const positions = sweep.positionsBut(solvedIn(stored?.points ?? []));
  if (positions.length === 0) throw new BadInput('--resume: Every point of that sweep is solved already.');
  const tasks = shareOut(positions, options.tasks ?? USUAL_TASKS);
  // With the stored sweep's identity, the results join it when they are imported.
  const { uuid, createdAt, name } = stored ?? { ...sweep.record, ...newIdentity() };
  const plan = { format: 1 as const, uuid, createdAt, name, source: sweep.source, axes: sweep.axes, tasks };
  await writeArray(folder, built, plan, options).catch((error: unknown) => {
    throw new BadInput(`--slurm: ${messageOf(error)}`);
  });

  const [submit, gather] = [
    submission(folder),
    `twinwell runs import ${shellWord(folder)}${archiveFlag(options.archive)}`,
  ];
  if (options.json)
    printJson({ script: join(folder, SCRIPT), points: positions.length, tasks: tasks.length, submit, gather });
  else {
    print(
      `Wrote ${pointsText(positions.length)} as a job array of ${counted(tasks.length, 'task')}. Submit it with:\n  ${submit}`,
    );
    print(`Then gather the results with:\n  ${gather}`);
  }
  if (options.save) note('Nothing is stored until the results are gathered.');
  return EXIT.done;
}
