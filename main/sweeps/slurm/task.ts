// One task of a job array: its points, solved into a run file of its own. It opens no database.
import { mkdir } from 'node:fs/promises';
import { dirname } from 'node:path';
import { Readable } from 'node:stream';
import type { RunFileRecord } from '../../history/run-file/records.ts';
import { writeRunFile } from '../../history/run-file/write.ts';
import type { DonePoint } from '../messages.ts';
import type { Pool } from '../pool.ts';
import { pointRecord, Sweep } from '../sweep.ts';
import { readPlan, resultPath } from './folder.ts';

/** Gives a line for the log. The file appears whole or not at all, so a task that is cut short counts as missing. */
export async function runTask(folder: string, task: number, pool: Pool, cores: number): Promise<string> {
  const plan = readPlan(folder);
  if (!(task in plan.tasks)) throw new Error(`The tasks of this sweep are 0 to ${plan.tasks.length - 1}.`);
  const [sweep, positions] = [new Sweep(plan), plan.tasks[task]];
  let [done, failed] = [0, 0];

  // Results wait in memory only while the disk is behind, and then no more points are dealt.
  const points = new Readable({ objectMode: true, highWaterMark: 2, read: () => pool.pause(false) });
  async function* records(): AsyncGenerator<RunFileRecord> {
    yield { type: 'sweep', ...sweep.record, name: plan.name, uuid: plan.uuid, createdAt: plan.createdAt };
    sweep
      .solve(pool, { positions, wanted: { result: true, json: false }, cores }, (point) => {
        if (!points.push(point)) pool.pause(true);
      })
      .then(
        () => points.push(null),
        (error: unknown) => points.destroy(error as Error),
      );
    for await (const point of points as AsyncIterable<DonePoint>) {
      done++;
      if ('error' in point) failed++;
      yield pointRecord(sweep.stored(point));
    }
    if (done < positions.length) throw new Error('the task was stopped before its end');
  }

  const path = resultPath(folder, task);
  await mkdir(dirname(path), { recursive: true });
  await writeRunFile(path, records());
  return `${done - failed} solved, ${failed} failed.`;
}
