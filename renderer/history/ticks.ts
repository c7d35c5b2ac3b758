// The rows that are ticked. They stay ticked through a new search, so that runs can be gathered from several.
import type { EntryRef, HistoryEntry } from '../../main/api.ts';
import { keyOf, refOf } from './entries.ts';
import type { Row } from './listing.ts';

export interface Ticked extends EntryRef {
  /** If it is a sweep's point, which is deleted only with that. */
  sweep?: number;
}

export type Ticks = ReadonlyMap<string, Ticked>;

export const NO_TICKS: Ticks = new Map();

export const tickOf = (entry: HistoryEntry): Ticked => ({
  ...refOf(entry),
  ...(entry.type === 'run' && entry.point && { sweep: entry.point.sweep }),
});

export function withTicks(ticks: Ticks, items: Ticked[], isOn: boolean): Ticks {
  const next = new Map(ticks);
  for (const item of items) {
    if (isOn) next.set(keyOf(item), item);
    else next.delete(keyOf(item));
  }
  return next;
}

/** Without these, and without the points of the sweeps among them. */
export function withoutGone(ticks: Ticks, gone: EntryRef[]): Ticks {
  const keys = new Set(gone.map(keyOf));
  const isGone = (key: string, { sweep }: Ticked): boolean =>
    keys.has(key) || (sweep !== undefined && keys.has(keyOf({ type: 'sweep', id: sweep })));
  return new Map([...ticks].filter(([key, item]) => !isGone(key, item)));
}

/** Both ends count, in either order. */
export const ticksBetween = (rows: Row[], a: number, b: number): Ticked[] =>
  rows.slice(Math.min(a, b), Math.max(a, b) + 1).flatMap(({ entry }) => (entry ? [tickOf(entry)] : []));
