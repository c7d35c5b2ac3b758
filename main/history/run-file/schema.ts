// A run file's records as they are stored, with each table named by its number.
import { z } from 'zod';
import { LABEL_LIMITS } from '../../../db/history/labels.ts';
import { isName } from '../../../solver/formula/tokens.ts';
import { LIMITS } from '../../../solver/problem/limits.ts';
import { countOf, MOST_AXES, MOST_POINTS } from '../../../solver/sweep/axes.ts';
import { listOf } from './list-of.ts';
import { resultSchema } from './result-schema.ts';
import { shapeFaults } from './result-shape.ts';

/** For one run. A problem names one for W, and at most one for each parameter. */
const MOST_TABLES = 1000;

const allDiffer = (items: unknown[]): boolean => new Set(items).size === items.length;
const text = z.string().max(LIMITS.problemBytes);
const tag = z
  .string()
  .max(LABEL_LIMITS.tag)
  .regex(/[^\s\p{Cc}]/u, 'expected a tag');

const portable = {
  uuid: z.guid().toLowerCase(),
  createdAt: z.iso
    .datetime({ precision: 3 })
    .refine((date) => date >= '1970' && date < '2200', 'expected a date from 1970 to 2199'),
  name: text,
  appVersion: z.string().regex(/^\w[\w.+-]{0,63}$/, 'expected a version'),
  problem: text,
  tables: listOf(z.tuple([z.string().max(4096), z.int().min(0)]), 0, MOST_TABLES).refine(
    (tables) => allDiffer(tables.map(([name]) => name)),
    'a table is named twice',
  ),
  labels: z
    .object({
      starred: z.boolean(),
      annotation: z.string().max(LABEL_LIMITS.annotation),
      tags: listOf(tag, 0, LABEL_LIMITS.tags),
    })
    .optional(),
};

const run = {
  ...portable,
  result: resultSchema.pipe(
    z.transform((result, context) => {
      const fault = shapeFaults(result).next().value;
      if (fault) context.issues.push({ code: 'custom', input: result, path: [fault[0]], message: fault[1] });
      return result;
    }),
  ),
};

const axis = z.object({
  name: z.string().refine(isName, 'expected the name of a parameter'),
  values: listOf(z.number(), 1).refine(allDiffer, 'a value comes twice'),
});

const axes = listOf(axis, 1, MOST_AXES)
  .refine((axes) => allDiffer(axes.map(({ name }) => name)), 'a parameter varies twice')
  .refine(
    (axes) => countOf(axes) <= MOST_POINTS,
    `the limit of a sweep is ${MOST_POINTS.toLocaleString('en-US')} runs`,
  );

export const storedRecord = z.discriminatedUnion('type', [
  z.object({ type: z.literal('table'), bytes: z.instanceof(Uint8Array) }),
  z.object({ type: z.literal('run'), ...run }),
  z.object({ type: z.literal('sweep'), ...portable, axes }),
  z.object({
    type: z.literal('point'),
    position: z.int().min(0),
    run: z.object(run).optional(),
    error: text.optional(),
  }),
  z.object({ type: z.literal('end'), records: z.int() }),
]);

export type StoredRecord = z.infer<typeof storedRecord>;
export type StoredPortable = z.infer<z.ZodObject<typeof portable>>;

/** A frame's head: its data as JSON, and the names and sizes of the arrays that follow. */
export const frameHead = z.tuple([z.string(), listOf(z.tuple([z.string(), z.int().min(0)]))]);
