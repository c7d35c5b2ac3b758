// A job array's folder: what stands where in it, and which of its tasks have left no results.
import { existsSync, readFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { z } from 'zod';
import { list } from '../../../solver/problem/wording.ts';
import { messageOf } from '../../error-message.ts';
import { RUN_FILE_EXTENSION } from '../../history/run-file/records.ts';
import { axes, source } from '../../payloads.ts';
import { arrayText, shellWord } from './script.ts';

export const [PLAN, SCRIPT, PROGRAM, RESULTS] = ['sweep.json', 'sweep.sbatch', 'program', 'results'];

const plan = z.object({
  format: z.literal(1),
  uuid: z.uuid(),
  createdAt: z.string(),
  name: z.string(),
  source,
  axes,
  /** The positions that each task solves. */
  tasks: z.array(z.array(z.int().min(0))),
});
export type ArrayPlan = z.infer<typeof plan>;

export function readPlan(folder: string): ArrayPlan {
  const path = join(folder, PLAN);
  try {
    return plan.parse(JSON.parse(readFileSync(path, 'utf8')));
  } catch (cause) {
    const isDamaged = cause instanceof z.ZodError || cause instanceof SyntaxError;
    throw new Error(`${path} cannot be read: ${isDamaged ? 'it is not the plan of a sweep' : messageOf(cause)}.`, {
      cause,
    });
  }
}

export const resultPath = (folder: string, task: number): string =>
  join(folder, RESULTS, `task-${String(task).padStart(3, '0')}.${RUN_FILE_EXTENSION}`);

export const submission = (folder: string, tasks?: number[]): string =>
  ['sbatch', ...(tasks ? [`--array=${arrayText(tasks)}`] : []), shellWord(join(folder, SCRIPT))].join(' ');

/**
 * Lines that name the tasks whose file is missing, or among the `unreadable`, and the command that runs them again.
 * None if all are there, or if `path` is neither a job array's folder nor its results.
 */
export function missingTasks(path: string, unreadable: string[] = []): string[] {
  const folder = basename(resolve(path)) === RESULTS && !existsSync(join(path, SCRIPT)) ? dirname(resolve(path)) : path;
  if (![PLAN, SCRIPT].every((name) => existsSync(join(folder, name)))) return [];
  const { tasks } = readPlan(folder);
  const spoilt = new Set(unreadable.map((file) => resolve(file)));
  const missing = [...tasks.keys()].filter((task) => {
    const file = resolve(resultPath(folder, task));
    return !existsSync(file) || spoilt.has(file);
  });
  if (missing.length === 0) return [];
  const named = `${missing.length === 1 ? 'task' : 'tasks'} ${list(arrayText(missing).split(','))}`;
  const points = missing.flatMap((task) => tasks[task]).length;
  return [
    `Missing: ${named}, with ${points} of the ${tasks.flat().length} points. Unless still queued or running, resubmit with:`,
    submission(folder, missing),
  ];
}
