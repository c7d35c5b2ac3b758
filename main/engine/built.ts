// The engine of the built app, whose kernels and worker lie beside its bundles.
import { readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import type { Engine } from '../../solver/plate/engine.ts';
import { createEngine } from './engine.ts';

/** A sweep is bound by memory, so more threads than this gain little. */
const MOST_THREADS = 8;

export const builtEngine = (threads = Math.min(availableParallelism(), MOST_THREADS)): Engine =>
  createEngine({
    threads,
    kernels: readFileSync(join(__dirname, 'kernels.wasm')),
    workerFile: join(__dirname, 'worker.cjs'),
  });
