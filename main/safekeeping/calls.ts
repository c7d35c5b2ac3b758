// The payloads of the safekeeping calls.
import { z } from 'zod';
import { nothing, tables } from '../payloads.ts';

/** It becomes a file's name. */
const key = z.guid();
export const keptText = z.strictObject({
  text: z.string(),
  fileName: z.string().optional(),
  isOpen: z.boolean(),
  editedAt: z.number(),
});

export const SAFEKEEPING_CALLS = {
  archiveState: z.int().min(0),
  backUp: nothing,
  keepEdits: z.array(z.union([keptText.extend({ key, files: tables.optional() }), z.strictObject({ key })])),
  keptEdits: nothing,
};
