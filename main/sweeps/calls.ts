// The payloads of the sweeps' calls.
import { z } from 'zod';
import { axes, source } from '../payloads.ts';

export const SWEEP_CALLS = {
  runSweep: z.strictObject({
    job: z.int(),
    sweep: z.union([z.int(), z.strictObject({ source, axes, done: z.array(z.int()).optional() })]),
  }),
  stopSweep: z.int(),
  loadSweep: z.int(),
};
