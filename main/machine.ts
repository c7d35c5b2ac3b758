// What this process may use of the machine.
import { totalmem } from 'node:os';

/** In bytes. A container or a batch system may allow less than the machine has. */
export const MEMORY = Math.min(totalmem(), process.constrainedMemory() || Infinity);

/** A pass over a plate is bound by memory, so more threads than this gain little. */
export const MOST_THREADS = 8;
