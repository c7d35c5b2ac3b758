// The entry point of a Slurm task: `node FOLDER/program/sweep-task.cjs TASK CORES`.
import { dirname, join } from 'node:path';
import { note, onInterrupt, print } from '../../cli/terminal.ts';
import { messageOf } from '../../error-message.ts';
import { childSolver } from '../../jobs/child-process.ts';
import { Pool } from '../pool.ts';
import { runTask } from './task.ts';

const [task, cores] = process.argv.slice(2).map(Number);
const pool = new Pool(childSolver(join(import.meta.dirname, 'solver.cjs')));
onInterrupt(() => pool.close());

runTask(dirname(import.meta.dirname), task, pool, cores >= 1 ? cores : 1)
  .then((line) => print(`Task ${task}: ${line}`))
  .catch((error: unknown) => {
    note(`Task ${task}: ${messageOf(error)}`);
    process.exitCode = 1;
  })
  .finally(() => pool.close());
