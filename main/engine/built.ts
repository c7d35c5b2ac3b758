// The engine of the built app, whose kernels and worker lie beside its bundles.
import { readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import type { Engine } from '../../solver/plate/engine.ts';
import { MOST_THREADS } from '../machine.ts';
import { createEngine } from './engine.ts';

export const builtEngine = (threads = Math.min(availableParallelism(), MOST_THREADS)): Engine =>
  createEngine({
    threads,
    kernels: readFileSync(join(__dirname, 'kernels.wasm')),
    workerFile: join(__dirname, 'worker.cjs'),
  });
