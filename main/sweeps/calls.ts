// The payloads of the sweeps' calls.
import { z } from 'zod';

const source = z.strictObject({ text: z.string(), files: z.record(z.string(), z.string()) });
const axes = z.array(z.strictObject({ name: z.string(), values: z.array(z.number()) }));

export const SWEEP_CALLS = {
  runSweep: z.strictObject({
    job: z.int(),
    sweep: z.union([z.int(), z.strictObject({ source, axes, done: z.array(z.int()).optional() })]),
  }),
  stopSweep: z.int(),
  loadSweep: z.int(),
};
