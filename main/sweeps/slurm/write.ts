// Writes a sweep as a job array, with a copy of the solver, so that the folder can be taken to any cluster.
import { existsSync } from 'node:fs';
import { chmod, copyFile, mkdir, rm } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { messageOf } from '../../error-message.ts';
import { writeAtomically } from '../../write-file.ts';
import { PLAN, PROGRAM, RESULTS, SCRIPT, type ArrayPlan } from './folder.ts';
import { batchScript, type Settings } from './script.ts';

/** Slurm's MaxArraySize is 1001 unless a site changes it. */
export const MOST_TASKS = 1000;
/** Few enough for the limit that many sites put on a user's queued jobs. */
export const USUAL_TASKS = 100;

const PROGRAM_FILES = ['sweep-task.cjs', 'solver.cjs', 'worker.cjs', 'kernels.wasm'];

/** Neighbours stay together, as they may share an envelope. */
export function shareOut(positions: number[], most: number): number[][] {
  const count = Math.min(most, positions.length);
  const start = (task: number): number => Math.floor((task * positions.length) / count);
  return Array.from({ length: count }, (_, task) => positions.slice(start(task), start(task + 1)));
}

/** `built` is the folder of the bundles. It never writes over a file, and leaves nothing of its own if it fails. */
export async function writeArray(folder: string, built: string, plan: ArrayPlan, settings: Settings): Promise<void> {
  const names = [PLAN, SCRIPT, PROGRAM, RESULTS];
  const taken = names.find((name) => existsSync(join(folder, name)));
  if (taken) throw new Error(`${join(folder, taken)} is there already. Choose a new folder.`);
  try {
    for (const name of [PROGRAM, RESULTS]) await mkdir(join(folder, name), { recursive: true });
    for (const name of PROGRAM_FILES) await copyFile(join(built, name), join(folder, PROGRAM, name));
    await writeAtomically(join(folder, PLAN), `${JSON.stringify(plan)}\n`);
    await writeAtomically(join(folder, SCRIPT), batchScript(resolve(folder), plan.uuid, plan.tasks.length, settings));
    await chmod(join(folder, SCRIPT), 0o755);
  } catch (cause) {
    await Promise.allSettled(names.map((name) => rm(join(folder, name), { recursive: true })));
    throw new Error(`${folder} cannot be written: ${messageOf(cause)}.`, { cause });
  }
}
