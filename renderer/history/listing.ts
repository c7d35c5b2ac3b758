// The rows of the history that have been read so far: a page at first, and more as they are asked for.
import { writable, type Readable } from 'svelte/store';
import type { Api, HistoryEntry, HistoryFilter, HistorySort, Page, PointEntry } from '../../main/api.ts';
import { messageOf } from '../workspace/notices.ts';
import { keyOf } from './entries.ts';

export type Row = { key: string } & (
  | { kind: 'entry'; entry: HistoryEntry; isOpen: boolean }
  | { kind: 'point'; entry: PointEntry['run']; point: PointEntry; sweep: number }
  /** Stands for the points of a sweep that are not read yet. */
  | { kind: 'more'; entry: null; sweep: number }
);

export interface Query {
  filter: HistoryFilter;
  sort: HistorySort;
}

export interface ListingState {
  /** What the rows answer. Null until the first have come. */
  query: Query | null;
  rows: Row[];
  hasMore: boolean;
  failure: string | null;
}

/** More than a full HD screen shows. Each key typed in the search box waits for this many. */
export const PAGE = 25;
const LARGEST_PAGE = 1000;

interface Contents {
  query: Query;
  top: Page<HistoryEntry>;
  /** Of the sweeps that are unfolded. */
  points: Map<number, Page<PointEntry>>;
}

type Ask<T> = (page: { after: string | null; limit: number }) => Promise<Page<T>>;

/** Reads on from `sofar`, or from the start, until there are `count` entries or no more. */
async function readUpTo<T>(ask: Ask<T>, count: number, sofar?: Page<T>): Promise<Page<T>> {
  let page = sofar ?? (await ask({ after: null, limit: Math.min(count, LARGEST_PAGE) }));
  while (page.next !== null && page.entries.length < count) {
    const { entries, next } = await ask({
      after: page.next,
      limit: Math.min(count - page.entries.length, LARGEST_PAGE),
    });
    page = { entries: [...page.entries, ...entries], next };
  }
  return page;
}

function rowsOf({ top, points }: Contents): Row[] {
  // A run that is renamed between two pages can be on both.
  const entries = new Map(top.entries.map((entry) => [keyOf(entry), entry]));
  return [...entries].flatMap(([key, entry]): Row[] => {
    const page = entry.type === 'sweep' ? points.get(entry.id) : undefined;
    const sweep = entry.id;
    const under = (page?.entries ?? []).map((point): Row => {
      const key = point.run ? keyOf(point.run) : `point ${sweep} ${point.position}`;
      return { key, kind: 'point', entry: point.run, point, sweep };
    });
    if (page?.next) under.push({ key: `more ${sweep}`, kind: 'more', entry: null, sweep });
    return [{ key, kind: 'entry', entry, isOpen: page !== undefined }, ...under];
  });
}

export class Listing implements Readable<ListingState> {
  readonly #api: Pick<Api, 'listHistory' | 'listPoints'>;
  readonly #store = writable<ListingState>({ query: null, rows: [], hasMore: false, failure: null });
  readonly subscribe = this.#store.subscribe;
  #contents: Contents | null = null;
  #wanted: Query | null = null;
  #isDue = false;
  /** Changes take turns, so that each starts from what the last left. */
  #turn: Promise<void> = Promise.resolve();

  constructor(api: Pick<Api, 'listHistory' | 'listPoints'>) {
    this.#api = api;
  }

  /** Reads afresh. For the query at hand, that is as much as had been read, so that the user keeps their place. */
  load(query: Query): Promise<void> {
    this.#wanted = query;
    if (this.#isDue) return this.#turn;
    this.#isDue = true;
    return this.#inTurn(async (old) => {
      this.#isDue = false;
      const wanted = this.#wanted ?? query;
      const isSame = JSON.stringify(wanted) === JSON.stringify(old?.query);
      const count = ({ entries }: Page<unknown>): number => (isSame ? Math.max(PAGE, entries.length) : PAGE);
      const top = await readUpTo(this.#entries(wanted), old ? count(old.top) : PAGE);
      const points: Contents['points'] = new Map();
      for (const [sweep, page] of old?.points ?? []) {
        if (!top.entries.some(({ type, id }) => type === 'sweep' && id === sweep)) continue;
        points.set(sweep, await readUpTo(this.#points(wanted, sweep), count(page)));
      }
      return { query: isSame && old ? old.query : wanted, top, points };
    });
  }

  /** Reads on, unless there are more than `read` rows by the time that its turn comes. */
  more(read: number): Promise<void> {
    return this.#inTurn(async (old) => {
      if (!old?.top.next || rowsOf(old).length > read) return old;
      // Pages grow, so that the end of a long history is a few calls away.
      const count = Math.ceil(1.5 * old.top.entries.length) + PAGE;
      return { ...old, top: await readUpTo(this.#entries(old.query), count, old.top) };
    });
  }

  /** Shows a sweep's first points, or more of them. */
  unfold(sweep: number): Promise<void> {
    return this.#inTurn(async (old) => {
      if (!old) return old;
      const sofar = old.points.get(sweep);
      const page = await readUpTo(this.#points(old.query, sweep), 2 * (sofar?.entries.length ?? 0) + PAGE, sofar);
      return { ...old, points: new Map(old.points).set(sweep, page) };
    });
  }

  fold(sweep: number): Promise<void> {
    return this.#inTurn(
      async (old) => old && { ...old, points: new Map([...old.points].filter(([id]) => id !== sweep)) },
    );
  }

  #entries(query: Query): Ask<HistoryEntry> {
    return (page) => this.#api.listHistory({ ...query, ...page });
  }

  #points({ filter }: Query, sweep: number): Ask<PointEntry> {
    return (page) => this.#api.listPoints({ filter, sweep, ...page });
  }

  #inTurn(change: (old: Contents | null) => Promise<Contents | null>): Promise<void> {
    this.#turn = this.#turn.then(async () => {
      try {
        const contents = await change(this.#contents);
        if (!contents || contents === this.#contents) return;
        this.#contents = contents;
        this.#store.set({
          query: contents.query,
          rows: rowsOf(contents),
          hasMore: contents.top.next !== null,
          failure: null,
        });
      } catch (error) {
        this.#store.update((state) => ({ ...state, failure: messageOf(error) }));
      }
    });
    return this.#turn;
  }
}
