// Calls as they arrive from a window, which is trusted with nothing: a method's name and one payload.
import { z } from 'zod';
import { LIMITS } from '../solver/problem/limits.ts';
import type { Api, Files, Reply } from './api.ts';
import { messageOf } from './error-message.ts';
import { HISTORY_CALLS, RUN_FILE_CALLS } from './history/calls.ts';
import { nothing, source } from './payloads.ts';
import { SAFEKEEPING_CALLS } from './safekeeping/calls.ts';
import { SWEEP_CALLS } from './sweeps/calls.ts';

/** A schema for each method's payload, tied to the method's own type. */
type Schemas<Methods> = {
  [Name in keyof Methods]: Methods[Name] extends () => unknown
    ? z.ZodType
    : Methods[Name] extends (payload: infer Payload) => unknown
      ? z.ZodType<Payload>
      : never;
};

export const API_CALLS: Schemas<Api> = {
  about: nothing,
  solve: z.strictObject({
    job: z.int(),
    source,
    save: z.boolean(),
    refine: z.boolean().optional(),
    threads: z.int().min(1).max(LIMITS.threads).optional(),
  }),
  stop: z.int(),
  listRuns: nothing,
  loadRun: z.int(),
  ...HISTORY_CALLS,
  ...SAFEKEEPING_CALLS,
  ...SWEEP_CALLS,
};

export const FILE_CALLS: Schemas<Files> = {
  ...RUN_FILE_CALLS,
  openProblem: nothing,
  saveProblem: z.strictObject({ source, suggestedName: z.string(), handle: z.string().nullable() }),
  chooseTable: nothing,
  exportFile: z.strictObject({
    suggestedName: z.string(),
    kind: z.enum(['csv', 'png', 'svg']),
    bytes: z.instanceof(Uint8Array),
  }),
};

/** Checks a call and makes it. Never rejects. */
export async function answer<Methods>(
  schemas: Schemas<Methods>,
  methods: Methods,
  name: unknown,
  payload: unknown,
): Promise<Reply> {
  if (typeof name !== 'string' || !Object.hasOwn(schemas, name)) return { error: 'There is no such call.' };
  const key = name as keyof Methods;
  const checked = (schemas[key] as z.ZodType).safeParse(payload);
  if (!checked.success) {
    const [{ path, message }] = checked.error.issues;
    return { error: `A malformed call was refused: ${[name, ...path.map(String)].join('.')}: ${message}.` };
  }
  try {
    return { value: await (methods[key] as (payload: unknown) => Promise<unknown>)(checked.data) };
  } catch (error) {
    return { error: messageOf(error) };
  }
}
