// `twinwell sweep` on this machine: solve, store, export and print.
import type { Archive } from '../../../db/archive.ts';
import { loadRun } from '../../../db/runs.ts';
import type { StoredSweep } from '../../../db/sweep-store.ts';
import { recorded } from '../../../solver/report/provenance.ts';
import { parametersAt } from '../../../solver/sweep/axes.ts';
import { sweepCsv } from '../../../solver/sweep/csv.ts';
import { failureJson, pointJson, type PointJson } from '../../../solver/sweep/json.ts';
import { settingText } from '../../../solver/sweep/plan.ts';
import type { SweepPoint } from '../../../solver/sweep/point.ts';
import { convergedAmong, pointsText, progressText, sweepCaveat } from '../../../solver/sweep/standing.ts';
import { messageOf } from '../../error-message.ts';
import { Keeper } from '../../sweeps/keeper.ts';
import type { Pool } from '../../sweeps/pool.ts';
import { shellWord } from '../../sweeps/slurm/script.ts';
import { solvedIn, type Sweep } from '../../sweeps/sweep.ts';
import { VERSION } from '../../version.ts';
import { writeAtomically } from '../../write-file.ts';
import { rescuePoints } from '../archive.ts';
import { EXIT } from '../exit.ts';
import { checkExports } from '../exports.ts';
import { Complaints, note, onInterrupt, print, printJson, ProgressLine } from '../terminal.ts';
import { sweepText } from './text.ts';

export interface LocalOptions {
  json?: boolean;
  csv?: string;
  save?: boolean;
  archive?: string;
  threads?: number;
}

interface Work {
  sweep: Sweep;
  /** If it is resumed. */
  stored?: StoredSweep;
  /** Of the problem, if it is not. */
  path?: string;
  archive: Archive;
  pool: Pool;
}

export const archiveFlag = (path: string | undefined): string => (path ? ` --archive ${shellWord(path)}` : '');

/** Points that were solved before a resume are read back from the archive. */
function listOf({ sweep, archive }: Work, points: SweepPoint[], fresh: Map<number, PointJson>): object[] {
  return points.map(({ position, run, summary, error }) => {
    const solved = (): object | undefined =>
      fresh.get(position) ??
      (summary && run !== null ? pointJson(archive.use((db) => loadRun(db, run)).result, summary) : undefined);
    return {
      parameters: parametersAt(sweep.axes, position),
      ...(solved() ?? failureJson(error ?? '')),
      ...(run !== null && { run }),
    };
  });
}

/** Gives the exit status. Whatever cannot be stored or written, the results are still printed. */
export async function sweepHere(work: Work, options: LocalOptions): Promise<number> {
  const { sweep, stored, path, archive, pool } = work;
  if (options.csv !== undefined) {
    const tables = path === undefined ? [] : Object.keys(sweep.source.files);
    await checkExports([{ flag: '--csv', path: options.csv }], path ?? archive.path, tables, archive.path);
  }
  const complaints = new Complaints();
  const byPosition = new Map(stored?.points.map((point) => [point.position, point]));
  const positions = sweep.positionsBut(solvedIn(stored?.points ?? []));
  const [fresh, progress, began] = [new Map<number, PointJson>(), new ProgressLine(), performance.now()];
  let done = 0;
  const keeper = new Keeper(sweep, options.save || stored ? archive : null, stored?.id ?? null, (points) => {
    for (const point of points) byPosition.set(point.position, point);
    done += points.length;
    progress.show(progressText(sweep.count, positions.length - done, done / (performance.now() - began)));
  });
  await keeper.flushInTurn();
  // Said now, while the user can still spare a long sweep.
  complaints.add(keeper.saveError);
  onInterrupt(() => pool.close());
  const wanted = { result: keeper.wantsResults, json: Boolean(options.json) };
  try {
    await sweep.solve(pool, { positions, wanted, cores: options.threads }, (point) => {
      if ('json' in point && point.json) fresh.set(point.position, point.json);
      keeper.add(point);
    });
  } finally {
    await keeper.flushInTurn();
    progress.clear();
    complaints.add(keeper.saveError);
    await rescuePoints(keeper);
  }

  const points = [...byPosition.values()].sort((a, b) => a.position - b.position);
  if (options.csv !== undefined) {
    const provenance = { version: VERSION, problems: [sweep.source.text], caveat: sweepCaveat(points, sweep.count) };
    await writeAtomically(options.csv, recorded(sweepCsv(sweep, points), provenance)).catch((error: unknown) =>
      complaints.add(messageOf(error)),
    );
  }
  if (options.json) printJson(listOf(work, points, fresh));
  else print(sweepText(sweep, points, { tabulated: options.csv === undefined || complaints.any }));

  const failures = points.filter(({ error }) => error !== null);
  if (failures.length > 0) {
    const [{ position, error }] = failures;
    const first = `${failures.length > 1 ? ', the first' : ''} at ${settingText(sweep.axes, position)}`;
    note(`${pointsText(failures.length)} failed${first}: ${error}`);
  }
  if (keeper.isStoring) note(`Stored as sweep s${keeper.id} in ${archive.path}`);
  else if (options.archive && !options.save && !stored) note('The sweep was not stored, as --archive needs --save.');
  if (points.length < sweep.count) {
    const advice =
      keeper.id === null
        ? 'A sweep can be resumed only if it is stored, with --save.'
        : `Go on with: twinwell sweep --resume s${keeper.id}${archiveFlag(options.archive)}`;
    note(`Stopped after ${progressText(sweep.count, sweep.count - points.length, 0)}. ${advice}`);
  }
  if (complaints.any || failures.length === sweep.count) return EXIT.badInput;
  return convergedAmong(points) === sweep.count ? EXIT.done : EXIT.notConverged;
}
