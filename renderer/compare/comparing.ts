// The runs that are being compared, and which of them is the reference.
import { get, writable, type Readable } from 'svelte/store';
import type { Api, Run } from '../../main/api.ts';
import type { ComparedRun } from '../../solver/compare/run.ts';
import { titleOf } from '../history/entries.ts';
import type { Notices } from '../workspace/notices.ts';
import type { Answer } from '../workspace/solving.ts';
import { nameOf } from '../workspace/source.ts';

export const MOST_COMPARED = 8;

export interface Chosen extends ComparedRun {
  /** Null for an answer that is not stored. */
  stored: Pick<Run, 'id' | 'createdAt'> | null;
  /** Which colour and dashes it has, for as long as it is compared. */
  slot: number;
}

export interface ComparingState {
  runs: Chosen[];
  /** Its place among the runs. */
  reference: number;
  /** Counts the comparisons begun, so that the page knows when to start from its top. */
  begun: number;
}

type Host = Pick<Api, 'about' | 'loadRun' | 'loadEntries'>;
type Offered = Omit<Chosen, 'slot'>;

const offerOf = ({ id, createdAt, name, appVersion, source, result }: Run): Offered => ({
  handle: `Run ${id}`,
  name: titleOf({ name }),
  appVersion,
  source,
  result,
  stored: { id, createdAt },
});

function checkRoom(count: number): void {
  if (count <= MOST_COMPARED) return;
  throw new Error(`Compare takes up to ${MOST_COMPARED} runs, and this would make ${count}.`);
}

export const holds = ({ runs }: ComparingState, { result, saved }: Pick<Answer, 'result' | 'saved'>): boolean =>
  runs.some((run) => run.result === result || (saved !== null && run.stored?.id === saved.id));

export class Comparing implements Readable<ComparingState> {
  readonly #host: Host;
  readonly #notices: Notices;
  readonly #show: () => void;
  readonly #store = writable<ComparingState>({ runs: [], reference: 0, begun: 0 });
  readonly subscribe = this.#store.subscribe;
  #previews = 0;

  /** `show` turns to the page. */
  constructor(host: Host, notices: Notices, show: () => void) {
    this.#host = host;
    this.#notices = notices;
    this.#show = show;
  }

  /** Compares these stored runs and no others. The first is the reference. */
  open(ids: number[]): Promise<void> {
    return this.#notices.attempt('compare them', async () => {
      checkRoom(ids.length);
      const offers = await this.#load(ids);
      this.#begin(offers);
      this.#show();
    });
  }

  add(ids: number[]): Promise<void> {
    return this.#notices.attempt('add to the comparison', async () => {
      const { runs } = get(this.#store);
      const missing = ids.filter((id) => !runs.some(({ stored }) => stored?.id === id));
      checkRoom(runs.length + missing.length);
      this.#append(await this.#load(missing));
      this.#show();
    });
  }

  /** Gives its handle, if it was added. One that is not stored is kept here until it is removed or the window closes. */
  async addAnswer(answer: Answer): Promise<string | undefined> {
    let handle: string | undefined;
    await this.#notices.attempt('add to the comparison', async () => {
      const { source, result, saved } = answer;
      const { version: appVersion } = await this.#host.about();
      if (holds(get(this.#store), answer)) return;
      checkRoom(get(this.#store).runs.length + 1);
      const offer = saved
        ? offerOf({ ...saved, source, result })
        : { handle: `Preview ${++this.#previews}`, name: nameOf(source), appVersion, source, result, stored: null };
      this.#append([offer]);
      handle = offer.handle;
    });
    return handle;
  }

  remove(place: number): void {
    this.#store.update(({ runs, reference, begun }) => ({
      begun,
      runs: runs.toSpliced(place, 1),
      reference: reference === place ? 0 : reference - Number(reference > place),
    }));
  }

  clear(): void {
    this.#begin([]);
  }

  setReference(reference: number): void {
    this.#store.update((state) => ({ ...state, reference }));
  }

  /** Takes up the names that the runs have been given since. */
  async refreshNames(): Promise<void> {
    const items = get(this.#store).runs.flatMap(({ stored }) =>
      stored ? [{ type: 'run' as const, id: stored.id }] : [],
    );
    // The old names still serve if the archive cannot be read.
    const entries = items.length > 0 ? await this.#host.loadEntries(items).catch(() => []) : [];
    const state = get(this.#store);
    const runs = state.runs.map((run) => {
      const name = titleOf(entries.find(({ id }) => id === run.stored?.id) ?? run);
      return name === run.name ? run : { ...run, name };
    });
    if (runs.some((run, k) => run !== state.runs[k])) this.#store.set({ ...state, runs });
  }

  /** Offers the last comparison back if it was cleared, or held an answer that is stored nowhere else. */
  #begin(offers: Offered[]): void {
    const last = get(this.#store);
    const show = (state: Omit<ComparingState, 'begun'>): void =>
      this.#store.update(({ begun }) => ({ ...state, begun: begun + 1 }));
    show({ runs: offers.map((offer, slot) => ({ ...offer, slot })), reference: 0 });
    if (offers.length > 0 && last.runs.every(({ stored }) => stored)) return;
    this.#notices.post({
      text: offers.length > 0 ? 'The last comparison had an answer that is not stored.' : 'Cleared the comparison.',
      action: { label: 'Bring it back', run: () => show(last) },
    });
  }

  /** Oldest first, but the points of one sweep in its own order, which is not that in which they were solved. */
  async #load(ids: number[]): Promise<Offered[]> {
    const runs = await this.#notices.during('Loading the runs…', Promise.all(ids.map((id) => this.#host.loadRun(id))));
    const entries = await this.#host.loadEntries(ids.map((id) => ({ type: 'run', id })));
    const points = new Map(entries.map((entry) => [entry.id, entry.type === 'run' ? entry.point : null]));
    const isOneSweep = new Set(ids.map((id) => points.get(id)?.sweep)).size === 1;
    const position = ({ id }: Run): number => (isOneSweep ? (points.get(id)?.position ?? 0) : 0);
    return runs
      .sort((a, b) => position(a) - position(b) || a.createdAt.localeCompare(b.createdAt) || a.id - b.id)
      .map(offerOf);
  }

  #append(offers: Offered[]): void {
    const state = get(this.#store);
    const runs = [...state.runs];
    for (const offer of offers) {
      if (runs.some(({ handle }) => handle === offer.handle)) continue;
      let slot = 0;
      while (runs.some((run) => run.slot === slot)) slot++;
      runs.push({ ...offer, slot });
    }
    checkRoom(runs.length);
    this.#store.set({ ...state, runs });
  }
}
