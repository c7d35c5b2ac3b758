// The payloads of the history's calls.
import { z } from 'zod';
import { PAGE } from '../../db/history/list.ts';
import { nothing } from '../payloads.ts';

/** A filter's part of a query cannot outgrow what SQLite takes. */
const MOST_TERMS = 50;

const items = z.array(z.strictObject({ type: z.enum(['run', 'sweep']), id: z.int() }));
const bound = z.union([z.number(), z.literal([Infinity, -Infinity])]).optional();
const range = { min: bound, max: bound };
const instant = z
  .string()
  .refine((text) => !Number.isNaN(Date.parse(text)), 'expected a date')
  .optional();

export const STATUSES = ['converged', 'stopped', 'iteration-limit', 'time-limit', 'stalled', 'failed'] as const;

export const SORTS = ['date', 'name', 'tag', 'status', 'energy'] as const;

const filter = z.strictObject({
  text: z.string().optional(),
  name: z.string().optional(),
  tags: z.array(z.string()).max(MOST_TERMS).optional(),
  starred: z.boolean().optional(),
  statuses: z.array(z.enum(STATUSES)).max(MOST_TERMS).optional(),
  since: instant,
  before: instant,
  parameters: z
    .array(z.strictObject({ name: z.string(), ...range }))
    .max(MOST_TERMS)
    .optional(),
  energy: z.strictObject(range).optional(),
  deleted: z.boolean().optional(),
});

const page = {
  filter: filter.optional(),
  after: z.string().nullish(),
  limit: z.int().min(1).max(PAGE.most).optional(),
};

const sort = z.union([
  z.strictObject({ by: z.enum(SORTS), descending: z.boolean() }),
  z.strictObject({ by: z.literal('parameter'), name: z.string(), descending: z.boolean() }),
]);

const change = z.strictObject({
  name: z.string().optional(),
  starred: z.boolean().optional(),
  annotation: z.string().optional(),
  addTags: z.array(z.string()).optional(),
  removeTags: z.array(z.string()).optional(),
});

export const HISTORY_CALLS = {
  listHistory: z.strictObject({ ...page, sort: sort.optional() }),
  listPoints: z.strictObject({ ...page, sweep: z.int() }),
  findHistory: filter,
  loadEntries: items,
  historyFacets: nothing,
  labelEntries: z.strictObject({ items, change }),
  deleteEntries: items,
  restoreEntries: items,
  purgeEntries: items.nullable(),
  sendRunFile: z.strictObject({
    transfer: z.guid(),
    name: z.string(),
    bytes: z.instanceof(Uint8Array),
    last: z.boolean(),
  }),
  fetchRunFile: z.strictObject({ transfer: z.guid(), items }),
};

export const RUN_FILE_CALLS = {
  exportRuns: z.strictObject({ items, suggestedName: z.string() }),
  importRuns: nothing,
};
