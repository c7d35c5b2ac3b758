// The payloads of the safekeeping calls.
import { z } from 'zod';

/** It becomes a file's name. */
const key = z.guid();
export const tables = z.record(z.string(), z.string());
export const keptText = z.strictObject({ text: z.string(), isOpen: z.boolean(), editedAt: z.number() });

export const SAFEKEEPING_CALLS = {
  archiveState: z.int().min(0),
  backUp: z.null().optional(),
  keepEdits: z.array(z.union([keptText.extend({ key, files: tables.optional() }), z.strictObject({ key })])),
  keptEdits: z.null().optional(),
};
