// The rows that are ticked. They stay ticked through a new search, so that runs can be gathered from several.
import type { EntryRef, HistoryEntry } from '../../main/api.ts';
import { keyOf, refOf } from './entries.ts';
import type { Row } from './listing.ts';

export interface Ticked extends EntryRef {
  /** A sweep's point is deleted only with its sweep. */
  isPoint?: boolean;
}

export type Ticks = ReadonlyMap<string, Ticked>;

export const NO_TICKS: Ticks = new Map();

export const tickOf = (entry: HistoryEntry): Ticked => ({
  ...refOf(entry),
  isPoint: entry.type === 'run' && entry.point !== null,
});

export function withTicks(ticks: Ticks, items: Ticked[], isOn: boolean): Ticks {
  const next = new Map(ticks);
  for (const item of items) {
    if (isOn) next.set(keyOf(item), item);
    else next.delete(keyOf(item));
  }
  return next;
}

/** Both ends count, in either order. */
export const ticksBetween = (rows: Row[], a: number, b: number): Ticked[] =>
  rows.slice(Math.min(a, b), Math.max(a, b) + 1).flatMap(({ entry }) => (entry ? [tickOf(entry)] : []));
